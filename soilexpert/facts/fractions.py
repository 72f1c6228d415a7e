"""Gravel, sand and fines percentages as points on the grading curve."""

import numpy as np

from soilexpert.facts.given import quoted, values
from soilexpert.facts.notes import Notes
from soilexpert.samples.arrays import Floats, Mask
from soilexpert.samples.figures import figure, listed
from soilexpert.samples.quantities import FRACTION_SIZES, FRACTIONS
from soilexpert.samples.table import Table

# Percentages rounded one by one can miss their total by this much.
ROUNDING = 2 + 1e-9


def given_fractions(table: Table, row: int, names: tuple[str, ...] = FRACTIONS) -> list[str]:
    return [name for name in names if name in table.columns and not np.isnan(table.columns[name].values[row])]


def fraction_points(table: Table, notes: Notes) -> dict[float, Floats]:
    if not any(name in table.columns for name in FRACTIONS):
        return {}

    def cells(row: int, names: tuple[str, ...] = FRACTIONS) -> str:
        return listed(quoted(table, row, name) for name in given_fractions(table, row, names))

    boulders, cobbles, gravel, sand, fines, silt, clay = (values(table, name) for name in FRACTIONS)
    oversize = np.nan_to_num(boulders) + np.nan_to_num(cobbles)
    if (apart := (np.abs(silt + clay - fines) > ROUNDING) | (silt - fines > ROUNDING)).any():
        notes.refuse(
            apart,
            ("silt", "clay"),
            lambda row: f"{cells(row, ('fines', 'silt', 'clay'))}: silt and clay must add up to the fines",
        )
        # The fines stand only if gravel and sand bear them out.
        total = gravel + sand + fines
        notes.void(apart & ~(np.fmin(np.abs(total - 100), np.abs(total + oversize - 100)) <= ROUNDING), "fines")
        fines, silt, clay = (values(table, name) for name in ("fines", "silt", "clay"))
    fines = np.where(np.isnan(fines), silt + clay, fines)
    three = gravel + sand + fines
    # Many labs give the three as shares of what is left once the cobbles are picked out.
    of_rest = (np.abs(three - 100) <= ROUNDING) & (np.abs(three - 100) < np.abs(three + oversize - 100))
    notes.assume(of_rest, "Gravel, sand and fines add up to 100 %: taken as shares of the soil without its cobbles")
    whole = np.where(of_rest, 100, 100 - oversize)
    least_fines = np.where(np.isnan(fines), np.fmax(silt, clay), fines)
    total = np.nansum([gravel, sand, least_fines], axis=0) + 100 - whole
    wrong = (total - 100 > ROUNDING) | (~np.isnan(three) & (100 - total > ROUNDING))
    notes.refuse(
        wrong, FRACTIONS, lambda row: f"{cells(row)}: the fractions add up to {figure(total[row])} %, not 100 %"
    )

    gravel = np.where(np.isnan(three), gravel, _adjusted_gravel(gravel, sand, whole - fines))
    notes.assume(
        ~wrong & (np.abs(three - whole) > 1e-9),
        "The fractions miss 100 % by rounding: fines are kept, and the larger coarse fraction takes the difference",
    )
    fines = np.where(np.isnan(fines), whole - gravel - sand, fines)
    sand_top = np.fmax(np.where(np.isnan(gravel), fines + sand, whole - gravel), fines + 0 * gravel)
    sizes, share = FRACTION_SIZES[table.sizes], np.where(of_rest, 1 - oversize / 100, 1)
    points = {
        sizes["clay"]: np.where(np.isnan(clay), fines - silt, clay) * share,
        sizes["fines"]: fines * share,
        sizes["sand"]: sand_top * share,
        sizes["gravel"]: np.where(oversize > 0, 100 - oversize, np.nan),
        sizes["cobbles"]: np.where(oversize > 0, 100 - boulders, np.nan),
    }
    return {
        size: np.where(wrong, np.nan, np.round(np.clip(passing, 0, 100), 10))
        for size, passing in points.items()
        if not np.isnan(passing).all()
    }


def fraction_voids(table: Table, notes: Notes) -> dict[float, Mask]:
    """The points of the curve that voided fractions would have given."""
    sizes = FRACTION_SIZES[table.sizes]
    behind = {"clay": ("clay", "silt"), "fines": ("fines", "sand", "silt"), "sand": ("gravel", "sand")}
    found = {sizes[point]: notes.any_voided(*names) for point, names in behind.items()}
    if (oversize := notes.any_voided("cobbles", "boulders")) is not None:
        three = sum(values(table, name) for name in ("gravel", "sand", "fines"))
        found[sizes["gravel"]] = oversize & ~(np.abs(three - 100) <= ROUNDING)
    return {size: rows for size, rows in found.items() if rows is not None}


def fraction_bounds(table: Table) -> dict[float, tuple[Floats, Floats]]:
    """What cells such as "<5" say of the curve."""
    sizes, found = FRACTION_SIZES[table.sizes], {}
    for name in ("clay", "fines", "gravel"):
        if name in table.columns and (bounds := table.columns[name].bounds):
            if name == "gravel":
                rest = 100 - np.nansum([values(table, "cobbles"), values(table, "boulders")], axis=0)
                found[sizes["sand"]] = (rest - bounds[1], rest - bounds[0])
            else:
                found[sizes[name]] = bounds
    return found


def _adjusted_gravel(gravel: Floats, sand: Floats, coarse: Floats) -> Floats:
    """Gravel, once it and sand add up to `coarse`, without changing which is the larger."""
    larger_takes_it = np.where(gravel > sand, coarse - sand, gravel)
    same_order = np.sign(np.round(2 * larger_takes_it - coarse, 9)) == np.sign(gravel - sand)
    return np.where(same_order, larger_takes_it, coarse * gravel / np.maximum(gravel + sand, 1e-9))
