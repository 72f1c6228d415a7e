"""A large table sorted into parts whose samples have the same tests.

Where every row has a value, or none has, the rules skip most of their work. One gap in a column makes every row pay.
"""

from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from soilexpert.samples.arrays import Codes, where_code
from soilexpert.samples.columns import Cells, Column
from soilexpert.samples.groups import distinct
from soilexpert.samples.quantities import FRACTIONS, LIMITS, sieve_size
from soilexpert.samples.table import Table

Item = TypeVar("Item")


def alike_rows(table: Table, least: int) -> list[Codes]:
    """The rows of each part, largest first. Those with fewer than `least` like them make one part together."""
    tests = (one for name, one in table.columns.items() if name in (*LIMITS, *FRACTIONS) or sieve_size(name))
    gaps = [(missing, 2) for column in tests if (missing := np.isnan(column.values)).any() and not missing.all()]
    if not gaps:
        return [np.arange(table.size)]
    _, kind = distinct(gaps, table.size)
    common = np.bincount(kind) >= least
    masks = [*(kind == code for code in np.flatnonzero(common).tolist()), where_code((~common).tolist(), kind)]
    return sorted((np.flatnonzero(mask) for mask in masks if mask.any()), key=len, reverse=True)


def of_rows(table: Table, rows: Codes) -> Table:
    """Enough of a table to classify these rows, which are in order. Its messages name their places in the whole."""
    cut: dict[str, Any] = {
        name: {key: _Picked(cells, rows) for key, cells in getattr(table, name).items()}
        for name in ("originals", "cells", "other")
    }
    cut |= {name: _by_row(getattr(table, name), rows) for name in ("notes", "faults", "problems")}
    cut["by_parts"] = {header: (name, _Picked(cells, rows)) for header, (name, cells) in table.by_parts.items()}
    cut["parts"] = [(part, own[rows]) for part, own in table.parts]
    cut["lines"] = None if table.lines is None else _Picked(table.lines, rows)
    return replace(table, size=len(rows), columns={n: _column(one, rows) for n, one in table.columns.items()}, **cut)


@dataclass
class _Picked:
    """Cells are read again only for a message, so they are not copied."""

    cells: Cells
    rows: Codes

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, row: int) -> Any:
        return self.cells[self.rows.item(row)]


def _column(whole: Column, rows: Codes) -> Column:
    non_plastic = None if whole.non_plastic is None else whole.non_plastic[rows]
    bounds = (whole.bounds[0][rows], whole.bounds[1][rows]) if whole.bounds else None
    faults, notes = _by_row(whole.faults, rows), _by_row(whole.notes, rows)
    return Column(whole.quantity, whole.values.take(rows), whole.words, non_plastic, bounds, faults, notes)


def _by_row(items: dict[int, Item], rows: Codes) -> dict[int, Item]:
    places = np.minimum(np.searchsorted(rows, list(items)), len(rows) - 1)
    found = zip(places.tolist(), rows[places].tolist(), items.items(), strict=True)
    return {place: item for place, there, (row, item) in found if there == row}
