"""Which test on which sample would settle its class, and where a sample at the same depth already has it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from soilexpert.facts.table_facts import Facts
from soilexpert.ground.logs import Hole, Unit
from soilexpert.ground.samples import SiteSample, sizes_of
from soilexpert.samples.arrays import Mask
from soilexpert.samples.quantities import QUANTITIES, Quantity


@dataclass(frozen=True)
class NeededTest:
    sample: SiteSample
    test: str
    systems: tuple[str, ...]  # in which the class waits on it
    settles: tuple[str, ...]  # in which the class waits on nothing else
    at_same_depth: tuple[SiteSample, ...]  # samples that have had it


def schedule_of(
    samples: Sequence[SiteSample], facts: Facts, inputs: Iterable[Quantity], misfit_rows: Collection[int]
) -> list[NeededTest]:
    """The most useful first: tests that settle a class alone, on misfits, then on each stratum in turn."""
    rows_with = cache(partial(_rows_with, facts, (*QUANTITIES.values(), *inputs)))
    places: dict[tuple[Hole | None, float | None], list[SiteSample]] = {}
    for sample in samples:
        if sample.hole and sample.depth is not None:
            places.setdefault((sample.hole, sample.depth), []).append(sample)
    turns, ranked = Counter[tuple[Unit, bool, bool]](), []
    for sample in samples:
        beside = [one for one in places.get((sample.hole, sample.depth), ()) if one is not sample]
        needs = {system: known.needs for system, known in sample.classes.items()}
        for test in dict.fromkeys(test for own in needs.values() for test in own):
            systems = tuple(system for system, own in needs.items() if test in own)
            settles = tuple(system for system in systems if len(needs[system]) == 1)
            having = tuple(one for one in beside if rows_with(test)[one.row] and not _waits_on(one, test))
            turns[queue := (sample.unit, bool(settles), bool(having))] += 1
            is_ordinary = sample.row not in misfit_rows
            rank = (not settles, bool(having), is_ordinary, turns[queue] if settles else 0)
            ranked.append((rank, NeededTest(sample, test, systems, settles, having)))
    return [needed for _, needed in sorted(ranked, key=lambda pair: pair[0])]


def _waits_on(sample: SiteSample, test: str) -> bool:
    return any(test in known.needs for known in sample.classes.values())


def _rows_with(facts: Facts, quantities: Sequence[Quantity], test: str) -> Mask:
    """The samples that have a sound result of the test that the engine asks for by that name."""
    sizes = sizes_of(facts.table)
    if test == "Atterberg limits":
        found = facts.plasticity.numbers["pi"].known | facts.plasticity.non_plastic.holds
    elif test == "particle-size analysis":
        found = facts.passing(sizes["fines"], None).known
    elif test == "hydrometer test":
        found = facts.passing(sizes["clay"], None).known
    elif sieve := re.fullmatch(r"passing ([\d.]+) mm", test):
        found = facts.passing(float(sieve[1]), None).known
    else:
        own = [facts.usable(one) for one in quantities if (one.test or one.label) == test]
        found = np.any([np.zeros(facts.size, dtype=bool), *own], axis=0)
    return np.logical_and(found, ~facts.notes.untrusted)
