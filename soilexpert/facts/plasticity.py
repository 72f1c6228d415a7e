"""LL, PL, PI and non-plastic, from whichever of them were given."""

from dataclasses import dataclass

import numpy as np

from soilexpert.facts.given import bounds, filled, has_value, quoted, values
from soilexpert.facts.notes import Notes
from soilexpert.samples.arrays import Floats, Mask, every, some, unless
from soilexpert.samples.figures import listed
from soilexpert.samples.quantities import LIMITS, QUANTITIES
from soilexpert.samples.table import Table
from soilexpert.samples.values import NeededTests, Number, Truth, either, number, only, truth

# Three whole numbers, each rounded on its own, can disagree by this much.
_ROUNDING = 1.0 + 1e-9
LEAST_LL = 3  # anything lower was typed as a fraction
# Policy: a non-plastic soil's PL may come out a little above its LL, but not far.
_SCATTER, _SWAPPED = 3, 8
_ALL = (*LIMITS, "non_plastic")


@dataclass
class Plasticity:
    numbers: dict[str, Number]  # ll, pl and pi
    non_plastic: Truth
    given: dict[str, Mask]  # where the input itself holds a usable number


def _non_plastic(table: Table) -> Mask:
    ll, pl, pi = (values(table, name) for name in LIMITS)
    found: Mask = (values(table, "non_plastic") == 1) | (pi == 0) | ((pl >= ll) & (ll > 0)) | ((pl == 0) & (ll == 0))
    for name in LIMITS:
        if name in table.columns and (written := table.columns[name].non_plastic) is not None:
            # A spreadsheet that takes PL from a liquid limit of 0 gets a PI below zero, which proves nothing.
            found = found | (written & ~((ll == 0) & (pl > 0) & (name == "pi")))
    return found


def _void_impossible(table: Table, notes: Notes) -> None:
    def cells(row: int) -> str:
        return listed(quoted(table, row, name) for name in _ALL if has_value(table, row, name))

    ll, pl, pi = (values(table, name) for name in LIMITS)
    notes.refuse(
        (ll > 0) & (ll < LEAST_LL), LIMITS, lambda row: f"{cells(row)}: limits are in percent, so write 45 and not 0.45"
    )
    notes.refuse(
        (ll >= LEAST_LL) & (pl - ll > _SWAPPED),
        LIMITS,
        lambda row: f"{cells(row)}: PL is so far above LL that they look swapped. For a non-plastic soil, write NP",
    )
    ll, pl, pi = (values(table, name) for name in LIMITS)
    # With both limits given, the class need not rest on PI.
    too_high = (pi > ll) & (ll > 0)
    notes.refuse(too_high, ["pi"], lambda row: f"{cells(row)}: PI cannot exceed LL")
    if some(alone := too_high & ~(pl > 0)):
        notes.void(alone, "ll")
    if not some(non_plastic := _non_plastic(table)):
        return
    ll, pl, pi = (values(table, name) for name in LIMITS)
    plastic = (values(table, "non_plastic") == 0) | ((pl > 0) & (ll - pl > _ROUNDING)) | ((pi > _ROUNDING) & (pi != ll))
    notes.refuse(
        non_plastic & plastic,
        _ALL,
        lambda row: f"{cells(row)}: the soil cannot be both plastic and non-plastic",
    )


def plasticity(table: Table, notes: Notes, tests: NeededTests) -> Plasticity:
    _void_impossible(table, notes)
    ll, pl, pi = (values(table, name) for name in LIMITS)
    flag, non_plastic = values(table, "non_plastic"), _non_plastic(table)
    # A blank PL typed as 0 makes a spreadsheet's PI equal LL, so that PI is no result either.
    no_pl = ~non_plastic & ((pl == 0) | (pi == ll))
    notes.assume(no_pl & ~(pl > 0) & ~(pi < ll), "A plastic limit of 0 is not a result: taken as not tested")
    notes.assume((ll == 0) & ~non_plastic, "A liquid limit of 0 is not a result: taken as not tested")
    notes.doubt(
        (ll == 0) & (pl > 0) & non_plastic,
        "LL is 0 beside PL {}: taken as non-plastic, as the rest of the row says",
        pl,
    )
    notes.doubt(
        (ll > 0) & (pl - ll > _SCATTER),
        "PL {} is above LL {}: taken as non-plastic, but check that they are not swapped",
        pl,
        ll,
    )
    if "pi" in table.columns:
        notes.doubt(
            ~non_plastic & (pl > 0) & (ll > 0) & (np.abs(ll - pl - pi) > _ROUNDING),
            "PI {} is not LL − PL = {}; LL − PL is used",
            pi,
            ll - pl,
        )

    usable = {
        "ll": unless(ll <= 0, np.nan, ll),
        "pl": unless(pl <= 0, np.nan, pl),
        "pi": unless((pi == ll) & ~non_plastic, np.nan, pi),
    }
    known = _completed(usable["ll"], usable["pl"], usable["pi"], non_plastic)
    low, high = {}, {}
    for name in LIMITS:
        low[name], high[name] = bounds(table, QUANTITIES[name], known[name])
    no_ll, no_pi = np.isnan(known["ll"]), np.isnan(known["pi"])
    if some(no_ll) and some(low["pi"] > 0):
        low["ll"] = np.maximum(low["ll"], low["pi"] * no_ll)
    if some(no_pi):
        # A known PI has equal bounds, which hold it where it is.
        high["pi"] = np.minimum(np.maximum(high["ll"] - low["pl"], low["pi"]), high["pi"])

    no_pl = np.isnan(known["pl"])
    needs = either(
        tests.ask("Atterberg limits", no_ll & no_pl & no_pi),
        tests.ask("liquid limit", no_ll & ~(no_pl & no_pi)),
        tests.ask("plastic limit", ~no_ll & no_pl),
        tests.fault(notes.any_voided(*_ALL)),
    )
    may_be_non_plastic = non_plastic | ((low["pi"] == 0) & (flag != 0))
    return Plasticity(
        # No test gives a non-plastic soil a PL.
        {name: number(low[name], high[name], only(needs, ~non_plastic) if name == "pl" else needs) for name in LIMITS},
        truth(non_plastic, may_be_non_plastic, needs),
        {name: ~np.isnan(usable[name]) for name in LIMITS},
    )


def _completed(ll: Floats, pl: Floats, pi: Floats, non_plastic: Mask) -> dict[str, Floats]:
    """Any two of a plastic soil's limits give the third. Rounding drops the binary dust of 40 − 25.4."""
    difference = np.round(ll - pl, 10)
    found = {"ll": ll, "pl": pl, "pi": unless(non_plastic, 0.0, filled(difference, pi))}
    # Without a PI of their own, the rows that lack one limit have nothing to find it from.
    if not every(np.isnan(pi)):
        found["ll"] = unless(np.isnan(ll) & ~non_plastic, np.add(pl, found["pi"]).round(10), ll)
        found["pl"] = unless(np.isnan(pl) & ~non_plastic, np.subtract(ll, found["pi"]).round(10), pl)
    return found
