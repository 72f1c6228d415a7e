import csv
import io

import pytest

from tests.support import pack_text

AWKWARD = pack_text(
    """
decide:
  symbol:
    - {id: high, when: ll > 50, then: '=SUM(1,"2")'}
    - {id: low, when: otherwise, then: 'a, "b"'}
  eighth:
    - {id: any, when: otherwise, compute: ll / 8}
outputs:
  eighth: eighth
"""
)


@pytest.mark.parametrize("count", [3, 12_000])
def test_commas_quotes_and_formulas_come_back_as_written(run, write, tmp_path, count):
    samples = [("A,1", 60), ('B "2"\nmore', 20), ("@C", 20)] * (count // 3)
    csv.writer(source := io.StringIO(), lineterminator="\n").writerows([("id", "ll"), *samples])
    words = ("--rules", write("local.yaml", AWKWARD), "--system", "local", "-o", target := tmp_path / "out.csv")
    assert run("classify", write("a.csv", source.getvalue()), *words).status == 0
    with target.open(newline="", encoding="utf-8") as file:
        found = [(row["id"], row["local_symbol"], row["local_eighth"], row["notes"]) for row in csv.DictReader(file)]
    expected = [("A,1", '\'=SUM(1,"2")', "7.5", ""), ('B "2"\nmore', 'a, "b"', "2.5", ""), ("'@C", 'a, "b"', "2.5", "")]
    assert found == expected * (count // 3)


def test_keeping_no_columns_gives_the_same_text_as_keeping_them(run, write):
    path = write("a.csv", "id,ll,pl\nA,40,20\nB,,NP\n-C,30,abc\n")
    assert (
        run("classify", path, "--format", "csv").out == run("classify", path, "--format", "csv", "--keep-columns").out
    )
