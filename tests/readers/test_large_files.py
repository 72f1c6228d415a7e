"""A file read in pieces, or a table run in blocks, gives what it gives whole."""

import os
import random
import signal
import subprocess
import sys
import time
from functools import partial

import polars as pl
import pytest

import soilexpert

ODD_ROWS = [
    "",
    ",,,,",
    "id,ll,pl,fines,remark",
    "short,40,20",
    "long,40,5,20,90,x",
    '"two\nlines",40,20,90,"a, b"',
    'quoted,"40,5",20,90,"a, b"',
    'inch,40,20,90,3" tube',
    "=1+1, 40 , NP ,<5, padded",
    ",inf,-1,140,",
    "é,33%,N/A,1e1,ü",
    "doubt,30,2,90,",
]
POSIX = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def table(count, odd=()):
    chance = random.Random(1)
    rows = [
        f"S{i},{chance.randint(30, 70)},{chance.randint(10, 29)},{chance.randint(0, 1000) / 10}," for i in range(count)
    ]
    for place, row in enumerate(odd, 1):
        rows.insert(place * 45, row)
    return "\n".join(["id,ll,pl,fines,remark", *rows])


@pytest.mark.parametrize(
    ("newline", "encoding"), [("\n", "utf-8"), ("\r\n", "cp1252"), ("\r", "utf-8"), ("\n", "utf-16")]
)
def test_pieces(run, write, monkeypatch, newline, encoding):
    path = write("a.csv", table(650, ODD_ROWS).replace("\n", newline).encode(encoding))
    options = ("--format", "csv", "--keep-columns", "--system", "uscs")
    whole = run("classify", path, *options)
    monkeypatch.setattr("soilexpert.readers.pieces.HEAD", 200)
    monkeypatch.setattr("soilexpert.readers.pieces.PIECE", 300)
    assert run("classify", path, *options).rows == whole.rows
    assert (len(whole.rows), whole.status) == (659, 1)


@pytest.mark.parametrize(
    "foot",
    [
        "Average,50,20,50,\nNote: tested to ASTM D4318",
        "Checked by:,AB,,,",
        ",0,0,,spare",
        ",,,,End of the results",
        "Samples were taken from the east pit,,,,",
        "id,pl,ll,fines,remark\nZ,20,55,80,",
    ],
)
def test_what_is_at_the_foot_is_read_the_same_at_any_size(run, write, monkeypatch, foot):
    path = write("a.csv", f"{table(100)}\n{foot}\n")
    whole = run("classify", path, "--format", "csv", "--keep-columns")
    monkeypatch.setattr("soilexpert.readers.pieces.HEAD", 200)
    monkeypatch.setattr("soilexpert.readers.pieces.PIECE", 300)
    assert run("classify", path, "--format", "csv", "--keep-columns").rows == whole.rows
    assert [row["id"] for row in whole.rows[99:]] == ["S99", *["Z"] * ("Z" in foot)]


def test_another_table_is_found_even_where_its_header_starts_a_piece(run, write, monkeypatch):
    path = write("a.csv", f"{table(30)}\nid,pl,ll,fines,remark\nZ,20,55,80,\n")
    monkeypatch.setattr("soilexpert.readers.pieces.HEAD", 200)
    monkeypatch.setattr("soilexpert.readers.pieces.PIECE", 1)
    rows = run("classify", path, "--format", "csv").rows
    assert (len(rows), rows[-1]["ll"], rows[-1]["uscs_symbol"]) == (31, "55.0", "CH")


def test_rows_with_few_tests_and_no_name_need_no_careful_reading(run, write, monkeypatch):
    path = write("a.csv", "w,ll,pl,fines\n" + "20,40,20,90\n,,NP,\n,,,12.5\n,NP,NP,60\n" * 30)
    whole = run("classify", path, "--format", "csv")
    monkeypatch.setattr("soilexpert.readers.pieces.HEAD", 200)
    monkeypatch.setattr("soilexpert.readers.pieces.PIECE", 300)
    monkeypatch.setattr("soilexpert.readers.tables.layouts.rows.RowsReader.from_grid", None)
    assert run("classify", path, "--format", "csv").rows == whole.rows
    assert len(whole.rows) == 120


def test_the_columns_of_every_input_are_lined_up(run, write):
    path = write("a.csv", "id,ll,pl,owner\nA,40,20,me\nid,ll,pi,rig\nB,50,20,big\n")
    rows = run("classify", path, "--format", "csv", "--keep-columns").rows
    assert [(row["owner"], row["rig"]) for row in rows] == [("me", ""), ("", "big")]


def test_blocks(write, monkeypatch):
    samples = soilexpert.read(write("a.csv", table(650, ODD_ROWS)))
    texts = pl.DataFrame({name: list(cells) for name, cells in samples.originals.items()})
    whole = [soilexpert.classify_table(given, keep_columns=True) for given in (samples, texts.to_dict(as_series=False))]
    monkeypatch.setattr("soilexpert.jobs.classify.BLOCK", 100)
    assert soilexpert.classify_table(samples, keep_columns=True).equals(whole[0])
    assert soilexpert.classify_table(texts, keep_columns=True).equals(whole[1])


def test_a_cell_past_the_limit(run, write):
    ran = run("classify", write("a.csv", table(40_000) + f"\nlast,40,20,90,{'x' * 200_000}\n"), "--format", "csv")
    assert (ran.status, "line 40002: a cell is over 100,000 characters" in ran.err) == (2, True)


def command(*words, **options):
    return subprocess.Popen([sys.executable, "-m", "soilexpert", *map(str, words)], stderr=subprocess.PIPE, **options)


@POSIX
def test_ctrl_c_leaves_nothing(tmp_path):
    # A test run in the background hands down an ignored Ctrl-C, which a terminal never does.
    heeded = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with command("classify", "-", "-o", tmp_path / "out.csv", stdin=subprocess.PIPE, preexec_fn=heeded) as process:
        process.stdin.write(table(200_000).encode())
        process.stdin.flush()
        while not list(tmp_path.iterdir()):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        said = process.communicate()[1]
    assert (process.returncode, b"Traceback" in said, list(tmp_path.iterdir())) == (130, False, [])


@POSIX
@pytest.mark.parametrize("count", [1000, 15_000])
def test_a_full_disk_leaves_nothing(write, tmp_path, count):
    import resource

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    source = write("a.csv", table(count))
    with command("classify", source, "-o", tmp_path / "out.csv", preexec_fn=small_disk) as process:
        said = process.communicate()[1]
    assert (process.returncode, b"cannot be written" in said, list(tmp_path.iterdir())) == (2, True, [source])


@POSIX
@pytest.mark.parametrize("format", ["csv", "table"])
def test_a_closed_pipe_is_quiet(write, format):
    with command("classify", write("a.csv", table(3000)), "--format", format, stdout=subprocess.PIPE) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert process.stderr.read() == b"%s: not used: remark\n" % process.args[4].encode()
