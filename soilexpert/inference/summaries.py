"""One line for each sample in each pack: its class, or what is settled and which result leads where."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from soilexpert.facts.table_facts import Facts
from soilexpert.inference.could_be import CouldBe, CouldBeByRow
from soilexpert.inference.lead_words import MOST_LISTED, clauses
from soilexpert.inference.leads import Situation, leads_of
from soilexpert.inference.rule_set import measures_of
from soilexpert.inference.status import candidates_of
from soilexpert.rulebook.notation import label
from soilexpert.rulebook.pack import Pack, in_order
from soilexpert.rulebook.scope import Scope
from soilexpert.samples.figures import capitalized, listed
from soilexpert.samples.groups import distinct
from soilexpert.samples.quantities import LIMITS
from soilexpert.samples.values import Codes, Mask, TextColumn, is_decided, picked

LONGEST = 200
UNTESTED = "No classification test"
INVALID = "Invalid: it rests on a value that cannot be right. See the notes"
_SIDE_TESTS = ("peat", "organic_content")  # they qualify a class, and give none


@dataclass
class Results:
    """What a summary is made from, row by row."""

    label: TextColumn  # empty unless classified
    name: TextColumn
    needs: TextColumn
    could_be: CouldBeByRow
    invalid: Mask


def summaries(pack: Pack, facts: Facts, scope: Scope, results: Results) -> TextColumn:
    classified = np.broadcast_to(scope.text(pack.facts["symbol"]).known, scope.size)
    codes, words = np.zeros(scope.size, dtype=np.intp), list[str | None]([INVALID])
    for where, write in ((classified, _decided), (~classified, _undecided)):
        if len(rows := np.flatnonzero(where & ~results.invalid)):
            found = write(pack, facts, scope, results, rows)
            codes[rows] = found.codes.astype(np.intp) + len(words)
            words += found.words
    return TextColumn(codes, words)


def _groups(rows: Codes, *columns: tuple[Codes, int]) -> tuple[list[tuple[int, ...]], Codes]:
    """The distinct combinations of the columns' codes, and each row's. A column is of those rows, or of all."""
    own = [(codes if len(codes) == len(rows) else codes.take(rows), count) for codes, count in columns]
    examples, group = distinct(own, len(rows))
    return list(zip(*(codes.take(examples).tolist() for codes, _ in own), strict=True)), group


def _first_that_fits(*texts: str) -> str:
    return next((text for text in texts if len(text) <= LONGEST), texts[-1][: LONGEST - 1] + "…")


def _briefly(doubts: CouldBe) -> str:
    return f"could be {listed(doubts.symbols, 'or')}" if doubts.symbols else ""


def _decided(pack: Pack, facts: Facts, scope: Scope, results: Results, rows: Codes) -> TextColumn:
    labels, names, doubts = results.label, results.name, results.could_be
    columns = (labels.codes, len(labels.words)), (names.codes, len(names.words)), (doubts.codes, len(doubts.kinds))
    kinds, group = _groups(rows, *columns)
    lines = (
        _class_line(labels.words[one] or "", names.words[name] or "", doubts.kinds[doubt]) for one, name, doubt in kinds
    )
    return TextColumn(group, list(lines))


@lru_cache(maxsize=16_384)
def _class_line(short: str, name: str, doubts: CouldBe) -> str:
    whole = name if f" {short} " in f" {name} " else ", ".join(filter(None, (short, name)))
    why, which = (f" ({told})" * bool(told) for told in (str(doubts), _briefly(doubts)))
    return _first_that_fits(whole + why, whole + which, short + why, short + which)


def _undecided(pack: Pack, facts: Facts, scope: Scope, results: Results, rows: Codes) -> TextColumn:
    leads, needs, doubts = leads_of(pack), results.needs, results.could_be
    situations, situation = leads.situations(scope, rows)
    found = zip(situations, leads.of(situations, scope), strict=True)
    cases = [clauses(pack, own, one.texts[-1]) for one, own in found]
    candidates = [candidates_of(one.texts[-1]) for one in situations]
    settled = _settled(pack, scope, rows)
    kinds, group = _groups(
        rows,
        (situation, len(situations)),
        (settled.codes, len(settled.words)),
        (needs.codes, len(needs.words)),
        (doubts.codes, len(doubts.kinds)),
        (_untested(pack, facts).view(np.uint8), 2),
    )
    words: list[str | None] = []
    for own, said, wanted, doubt, untested in kinds:
        if untested:
            words.append(". ".join(filter(None, (UNTESTED, capitalized(str(doubts.kinds[doubt])))))[:LONGEST])
            continue
        start = settled.words[said] or ("" if pack.settled else _settled_facts(pack, situations[own]))
        words.append(_sentence(start, cases[own], candidates[own], needs.words[wanted], doubts.kinds[doubt]))
    return TextColumn(group, words)


@lru_cache(maxsize=4096)
def _rest(room: int, cases: tuple[str, ...], candidates: tuple[str, ...], needs: str | None, doubts: CouldBe) -> str:
    """What follows the settled part, as fully as there is room for. Empty if there is too little."""
    tests = f"Needs {listed(needs.split('|'))}" if needs else "No rule decides it"
    few = listed(candidates, "or") if len(candidates) <= MOST_LISTED else ""
    bodies = [*("; ".join(cases[:count]) for count in range(len(cases), 0, -1)), few, ""]
    ways = product((tests, "Needs more tests"), bodies, (str(doubts), _briefly(doubts)))
    texts = (". ".join(filter(None, (body, wanted, capitalized(doubt)))) for wanted, body, doubt in ways)
    return next((text for text in texts if len(text) <= room), "")


def _sentence(
    settled: str, cases: tuple[str, ...], candidates: tuple[str, ...], needs: str | None, doubts: CouldBe
) -> str:
    if settled and (rest := _rest(LONGEST - len(settled) - 2, cases, candidates, needs, doubts)):
        return f"{settled}. {rest}"
    return _rest(LONGEST, cases, candidates, needs, doubts) or "Needs more tests"


def _settled(pack: Pack, scope: Scope, rows: Codes) -> TextColumn:
    """In the pack's own words."""
    part, lines = Scope(scope.measurements, len(rows)), []
    for when, say in pack.settled:
        part.values |= {node.key: picked(scope.value(node), rows) for node in (*when.reads, *say.reads)}
        if (holds := np.broadcast_to(part.truth(when).holds, len(rows))).any():
            said = part.text(say)
            words = ["", *(state[0] if is_decided(state) else "" for state in said.states)]
            lines.append(((said.codes.astype(np.intp) + 1) * holds, words))
    if not lines:
        return TextColumn(np.zeros(len(rows), dtype=np.uint8), [None])
    kinds, group = _groups(rows, *((codes, len(words)) for codes, words in lines))
    told = ((words[code] for code, (_, words) in zip(kind, lines, strict=True)) for kind in kinds)
    return TextColumn(group, [". ".join(filter(None, own)) for own in told])


def _settled_facts(pack: Pack, situation: Situation) -> str:
    """For a pack with no words of its own: the first decisions that are made."""
    pairs = zip(leads_of(pack).texts, situation.texts, strict=True)
    told = [f"{label(node)} is {state[0]}" for node, state in pairs if is_decided(state) and state[0]]
    return capitalized("; ".join(told[:2]))


def _untested(pack: Pack, facts: Facts) -> Mask:
    """No grading, no limits, and nothing else that the symbol reads."""
    tested = ~facts.grading.curves.empty | facts.plasticity.non_plastic.known
    for name in LIMITS:
        tested |= facts.plasticity.given[name]
    for node in measures_of(in_order([pack.facts["symbol"].value])):
        if node.op != "passing" and node.quantity.name not in _SIDE_TESTS:
            tested |= facts.usable(node.quantity)
    return ~tested
