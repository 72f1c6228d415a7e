"""Densities checked against each other, and dry density from bulk density and water content."""

import numpy as np

from soilexpert.facts.given import filled, has_value, quoted, values
from soilexpert.facts.notes import Notes
from soilexpert.samples.arrays import Floats
from soilexpert.samples.figures import figure, listed
from soilexpert.samples.table import Table

# Policy. Results rounded one by one, and an assumed Gs, can put a saturated soil a few points over 100 %.
_MOST_SATURATION = 105
_HIGHEST_USUAL_GS = 3.2
LEAST_DENSITY = {"density": 0.1, "dry_density": 0.02, "max_dry_density": 0.3}  # Mg/m³; peat is the lightest soil
MOST_COMPACTION = 130
_ROUNDING = 0.011  # Mg/m³


def dry_density(table: Table) -> Floats:
    return filled(values(table, "dry_density"), np.round(values(table, "density") / (1 + values(table, "w") / 100), 10))


def check_densities(table: Table, notes: Notes) -> None:
    if not LEAST_DENSITY.keys() & table.columns.keys():
        return

    def cells(row: int, *names: str) -> str:
        return listed(quoted(table, row, name) for name in names if has_value(table, row, name))

    for name, least in LEAST_DENSITY.items():
        notes.refuse(
            values(table, name) < least,
            [name],
            lambda row, name=name: f"{cells(row, name)}: no soil is so light. Densities are in Mg/m³",  # type: ignore[misc]
        )
    field = ("density", "dry_density")
    notes.refuse(
        values(table, "dry_density") > values(table, "density") + _ROUNDING,
        field,
        lambda row: f"{cells(row, *field)}: the dry density cannot exceed the bulk density",
    )
    # The two densities give their own specimen's water content, which may not be the sample's.
    w = filled(100 * (values(table, "density") / values(table, "dry_density") - 1), values(table, "w"))
    _check_saturation(table, notes, (*field, "w"), dry_density(table), w)
    peak = ("max_dry_density", "optimum_w")
    _check_saturation(table, notes, peak, *(values(table, name) for name in peak))
    compaction = 100 * dry_density(table) / values(table, "max_dry_density")
    notes.refuse(
        compaction > MOST_COMPACTION,
        (*field, "max_dry_density"),
        lambda row: f"{cells(row, *field, 'max_dry_density')}: no soil compacts to {figure(compaction[row], 3)} %",
    )


def _check_saturation(table: Table, notes: Notes, names: tuple[str, ...], dry: Floats, w: Floats) -> None:
    """`names` are the densities, which are voided, and last the water content, which is not."""
    gs = values(table, "gs")
    solids = filled(gs, np.full(table.size, _HIGHEST_USUAL_GS))
    void_ratio = solids / dry - 1
    saturation = np.divide(w * solids, void_ratio, out=np.full(table.size, np.nan), where=void_ratio > 0)

    def message(row: int) -> str:
        cells = listed(quoted(table, row, name) for name in (*names, "gs") if has_value(table, row, name))
        if void_ratio[row] <= 0:
            return f"{cells}: the soil would be denser than its own grains"
        even = f", even at Gs {_HIGHEST_USUAL_GS}" if np.isnan(gs[row]) else ""
        return f"{cells}: saturation would be {figure(saturation[row], 3)} %{even}, so the density is not used"

    notes.refuse((saturation > _MOST_SATURATION) | (void_ratio <= 0), names[:-1], message)
