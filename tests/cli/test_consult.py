import io
import re
import shlex
import sys

import pytest

from tests.support import EXAMPLES, ROOT, pack_text


class Keyboard(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def talk(run, monkeypatch):
    """The command, with these lines on its standard input."""

    def talk(lines, *args, stream=io.StringIO):
        monkeypatch.setattr(sys, "stdin", stream("".join(f"{line}\n" for line in lines)))
        return run("consult", *args)

    return talk


def asked(ran):
    return re.findall(r"^\d+\. (.*)", ran.out, re.MULTILINE)


def test_a_textbook_soil_from_nothing(talk, run, tmp_path):
    saved, graph = tmp_path / "soil.csv", tmp_path / "soil.dot"
    ran = talk([30, "why", 70, 33, 12, "no"], "--save", saved, "--graph", graph)
    assert ran.status == 0
    assert "Result: SC, Clayey sand with gravel" in ran.out  # Das and Sobhan, example 5.6
    assert "0.075 mm" in asked(ran)[0]
    assert len(asked(ran)) == 5
    assert "if gravel > sand" in ran.out
    assert "Nearest boundaries" in ran.out
    assert "SC" in graph.read_text()
    assert run("classify", saved, "--format", "csv").rows[0]["uscs_symbol"] == "SC"


def test_a_bad_answer_is_explained_and_asked_again(talk):
    ran = talk([130, "lots", "none", 30, 20, 70, 0.33, 33, 60, 12, "maybe", "n"], "--brief")
    for cause in ("cannot be above 100", "not a number", "could mean", "cannot pass more", "in percent", "swapped"):
        assert cause in " ".join(ran.out.split())
    assert "neither yes nor no" in ran.out
    assert "Result: SC" in ran.out


def test_answers_are_taken_back(talk):
    ran = talk(["back", 90, "back", 30, 70, 33, 12, "no"], "--brief")
    assert "no answer to take back" in ran.out
    assert "Result: SC" in ran.out


def test_at_a_terminal_the_last_answer_can_be_taken_back(talk):
    ran = talk(["yes", "back", "no", ""], EXAMPLES / "samples.csv", "--sample", "S1", "--brief", stream=Keyboard)
    assert asked(ran) == ["Is it peat? (yes or no)"] * 2
    assert "Result: SC" in ran.out


def test_dont_know_moves_on_and_the_end_of_input_stops(talk):
    ran = talk([90, "don't know", ""], "--brief")
    assert len(set(asked(ran))) == 4
    assert "Stopped with a question open" in ran.out
    assert "Result: SC" not in ran.out
    assert ran.status == 0


def test_an_endless_pipe_ends(talk):
    class Endless(io.StringIO):
        def readline(self, most=-1):
            return "y\n"

    assert "Stopped" in talk([], "--brief", stream=Endless).out


def test_results_by_name_in_any_order(talk):
    ran = talk(["peat=no", "PL = 12", "lll=3", "ll=33", "passing_no4=70", "passing_no200=30"], "--brief")
    assert "Did you mean 'll'" in ran.out
    assert "Result: SC" in ran.out


def test_a_users_pack_is_asked_from_its_own_inputs(talk, write, run, tmp_path):
    pack = write(
        "local.yaml",
        pack_text("""
inputs:
  smell: {type: text, choices: [earthy, oily], ask: "What does it smell of?", meanings: {oily: like diesel}}
  sulphate: {unit: mg/l}
decide:
  symbol:
    - {id: oil, when: smell == "oily", then: TIP}
    - {id: attack, when: given(sulphate) and sulphate == 777, then: TREAT}
    - {id: rest, when: otherwise, then: KEEP}
"""),
    )
    assert asked(talk([2], "--rules", pack)) == ["What does it smell of?"]
    ran = talk(["Earthy", 777], "--rules", pack, "--save", tmp_path / "a.json")
    assert "2) oily: like diesel" in ran.out
    assert asked(ran)[1] == "What is the sulphate? (mg/l)"
    assert run("classify", tmp_path / "a.json", "--rules", pack, "--format", "csv").rows[0]["local_symbol"] == "TREAT"


def test_british_fractions_keep_their_sizes_when_saved(talk, run, tmp_path):
    given = ["--set", "gravel=50", "--set", "sand=47", "--set", "fines=3", "--sizes", "bs", "--system", "bs5930"]
    talk(["no"], *given, "--save", tmp_path / "a.csv")
    assert "passing_0.063mm,passing_2mm" in (tmp_path / "a.csv").read_text()
    assert run("classify", tmp_path / "a.csv", "--format", "csv").rows[0]["bs5930_symbol"] == "GRAVEL"


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["--system", "uscs,aashto"], "one system at a time"),
        (["--save", "a.txt"], ".csv or .json"),
        (["--save", "nowhere/a.csv"], "no such folder"),
        (["--sample", "S1"], "Give the file"),
        ([EXAMPLES / "samples.csv", "--sample", "S1", "--save", EXAMPLES / "samples.csv"], "never written over"),
    ],
)
def test_what_cannot_be_done_is_refused_before_any_question(talk, args, cause):
    ran = talk([30], *args)
    assert (ran.status, ran.out) == (2, "")
    assert cause in ran.err


def test_nothing_is_asked_of_a_sample_that_is_decided(talk):
    assert not asked(talk([], "--system", "behaviour", "--set", "pi=20", stream=Keyboard))


def test_a_doubtful_answer_is_pointed_out_at_once(talk):
    ran = talk(["ll=30", "pl=5", "stop"], "--set", "fines=90", "--brief")
    assert ran.out.index("Note: PI 25 at LL 30 is above the U-line") < ran.out.index("> stop")


def test_a_logger_with_no_lab(talk, run, tmp_path):
    signs = ["toughness=tough", "dilatancy=no reaction", "dry_strength=very high"]
    ran = talk([90, *signs, "no", "", "no"], "--system", "d2488", "--save", tmp_path / "a.csv")
    assert "Result: CH (visual), Fat clay" in ran.out
    assert "Roll a moist piece" in ran.out
    assert run("classify", tmp_path / "a.csv", "--system", "d2488", "--format", "csv").rows[0]["d2488_symbol"] == "CH"


SHOWN = [
    found
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")))
    for found in re.findall(
        r"\$ printf '(.*?)' \| soilexpert consult(.*?)\n(.*?)```", page.read_text("utf-8"), re.DOTALL
    )
]


@pytest.mark.parametrize(("answers", "options", "shown"), SHOWN)
def test_the_consultations_in_the_docs(talk, answers, options, shown):
    lines = iter(talk(answers.split("\\n")[:-1], *shlex.split(options)).out.splitlines())
    for line in shown.splitlines():
        assert line in lines


def test_a_column_that_was_set_aside_is_not_saved_as_a_result(talk, write, tmp_path):
    table = write("a.csv", "id,fines,LL,PL,crew\nA,90,99,25,north\n")
    talk([60], table, "--column", "LL=ignore", "--save", tmp_path / "b.csv")
    assert (tmp_path / "b.csv").read_text().split() == ["id,fines,pl,ll,crew", "A,90,25,60,north"]
