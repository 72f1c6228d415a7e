"""A table's columns as arrays, whether or not the table has them."""

from functools import lru_cache

import numpy as np

from soilexpert.samples.arrays import Floats, every, some, uniform
from soilexpert.samples.figures import figure
from soilexpert.samples.quantities import Quantity
from soilexpert.samples.table import Table


def values(table: Table, name: str) -> Floats:
    """NaN where not given."""
    return table.columns[name].values if name in table.columns else _absent(table.size)


@lru_cache(maxsize=4)
def _absent(size: int) -> Floats:
    """Most quantities are absent from most tables, so they share one column."""
    column = np.full(size, np.nan)
    column.flags.writeable = False
    return column


def bounds(table: Table, quantity: Quantity, known: Floats | None = None) -> tuple[Floats, Floats]:
    """The value where known; else what the cell allows ("<5"); else the quantity's whole range."""
    known = values(table, quantity.name) if known is None else known
    column = table.columns.get(quantity.name)
    low, high = quantity.low, np.inf if quantity.open_ended else quantity.high
    if column and column.bounds:
        return filled(known, np.fmax(column.bounds[0], low)), filled(known, np.fmin(column.bounds[1], high))
    if not some(missing := np.isnan(known)):
        return known, known
    if every(missing):
        return uniform(float(low), known.shape), uniform(float(high), known.shape)
    # A known value lies within its range, and fmax and fmin pass over NaN.
    return np.fmax(known, low), np.fmin(known, high)


def filled(known: Floats, otherwise: Floats) -> Floats:
    missing = np.isnan(known)
    return otherwise if every(missing) else np.where(missing, otherwise, known) if some(missing) else known


def quoted(table: Table, row: int, name: str) -> str:
    """A value and its place, for a message."""
    column = table.columns[name]
    value = column.values[row]
    shown = figure(value, 8) if column.quantity.kind == "number" and not np.isnan(value) else table.cells[name][row]
    return f"{column.quantity.label} {shown} ({table.place(row, name)})"


def has_value(table: Table, row: int, name: str) -> bool:
    """Whether the row holds a usable number, a bound or NP."""
    if (column := table.columns.get(name)) is None:
        return False
    bounded = column.bounds is not None and not np.isnan(column.bounds[0][row])
    return (
        bounded
        or not np.isnan(column.values[row])
        or (column.non_plastic is not None and bool(column.non_plastic[row]))
    )
