"""Parsed packs are kept between runs, and a cache in any state changes no answer."""

import json
import os
import subprocess
import sys

import pytest

from soilexpert.errors import PackError
from soilexpert.rulebook.library import Library
from soilexpert.text import cache

PACK = """pack: own
decide:
  symbol:
    - {id: high, when: ll >= 50, then: H}
    - {id: low, when: otherwise, then: L}
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "soilexpert"


def first_rule(text=PACK):
    return Library({"own.yaml": text}).pack("own").facts["symbol"].value.rules[0].written


def test_a_text_is_parsed_once_and_kept_as_json(folder):
    assert cache.cached("test", "a", lambda: {"é": [1]}) == {"é": [1]}
    assert cache.cached("test", "a", pytest.fail) == {"é": [1]}
    (file,) = folder.iterdir()
    assert json.loads(file.read_text())["value"] == {"é": [1]}


def test_an_edited_pack_is_read_again(folder):
    assert first_rule() == ("ll >= 50", "H")
    assert first_rule(PACK.replace("50", "35")) == ("ll >= 35", "H")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: b"\xff\x00",
        lambda data: data[:-40],
        lambda data: data.replace(b">= 50", b">= 60"),
        lambda data: data.replace(b'"format":', b'"format":9').replace(b'"H"', b'"X"'),
    ],
)
def test_a_damaged_file_is_passed_over_and_mended(folder, damage):
    first_rule()
    (file,) = folder.glob("pack-*")
    sound = file.read_bytes()
    file.write_bytes(damage(sound))
    assert first_rule() == ("ll >= 50", "H")
    assert file.read_bytes() == sound


@pytest.mark.parametrize(("name", "value"), [("FORMAT", 0), ("__version__", "0")])
def test_another_versions_file_is_not_read(folder, monkeypatch, name, value):
    cache.cached("test", "a", lambda: "old")
    monkeypatch.setattr(cache, name, value)
    assert cache.cached("test", "a", lambda: "new") == "new"


def test_a_cache_that_cannot_be_written_is_passed_over(folder):
    folder.write_text("a file in its place")
    assert first_rule() == ("ll >= 50", "H")


def test_a_fault_keeps_its_line_and_names_its_own_file(folder):
    for source in ("first.yaml", "second.yaml"):
        with pytest.raises(PackError, match=f"{source} line 4: unknown name 'lll'"):
            Library({source: PACK.replace("ll", "lll")}).pack("own")
    assert len(list(folder.glob("pack-*"))) == 1


def test_the_oldest_files_go(folder, monkeypatch):
    monkeypatch.setattr(cache, "MOST_FILES", 2)
    for text in "abc":
        cache.cached("test", text, text.upper)
        for file in folder.iterdir():
            os.utime(file, (0, file.stat().st_mtime - 10))
    assert {json.loads(file.read_text())["value"] for file in folder.iterdir()} == {"B", "C"}


def test_it_is_in_the_home_folder_by_default(tmp_path, monkeypatch):
    monkeypatch.delenv("XDG_CACHE_HOME")
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    cache.cached("test", "a", list)
    assert len(list((tmp_path / ".cache" / "soilexpert").iterdir())) == 1


def test_a_second_run_reads_no_yaml_even_for_a_users_pack(folder, write):
    command = [sys.executable, "-X", "importtime", "-m", "soilexpert", "classify", "--set", "ll=60"]
    command += ["--rules", write("own.yaml", PACK)]
    first, second = (subprocess.run(command, capture_output=True, check=True) for _ in range(2))
    assert first.stdout == second.stdout
    assert (b"yaml.loader" in first.stderr, b"yaml.loader" in second.stderr) == (True, False)
