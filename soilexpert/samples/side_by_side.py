"""Tables of the same samples set side by side, a column at a time, so that a million rows stay quick."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from soilexpert.samples.arrays import Codes
from soilexpert.samples.columns import Cells, Column, read_column
from soilexpert.samples.figures import figure
from soilexpert.samples.quantities import FRACTIONS
from soilexpert.samples.table import Table

Part = tuple[Table, Codes]  # a table, and its row for each sample; -1 where it has none


def side_by_side(parts: Sequence[Part], source: str) -> Table:
    """Where two tables give one thing, the first stands."""
    size = len(parts[0][1])
    sizes = next((table.sizes for table, _ in parts if table.columns.keys() & set(FRACTIONS)), parts[0][0].sizes)
    found = Table(size, source, sizes, range(1, size + 1), "sample", parts=list(parts))
    for table, rows in parts:
        found.headers, found.derived = table.headers | found.headers, table.derived | found.derived
        for name, cells in table.cells.items():
            found.cells[name] = _filled(found.cells.get(name), cells, rows)
        for header, cells in table.other.items():
            found.other[header] = _filled(found.other.get(header), cells, rows)
        found.by_parts |= {h: (name, _filled(None, cells, rows)) for h, (name, cells) in table.by_parts.items()}
        for name, column in table.columns.items():
            _add_column(found, name, column, table, rows)
        for row, notes in _moved(table.notes, rows).items():
            found.notes[row] = [*found.notes.get(row, ()), *notes]
        for row, faults in _moved(table.faults, rows).items():
            found.faults[row] = faults | found.faults.get(row, {})
        found.problems |= _moved(table.problems, rows)
    return found


def _filled(first: Cells | None, cells: Cells, rows: Codes) -> list[Any]:
    given = [*cells, None]
    moved = [given[row] for row in rows.tolist()]
    return (
        moved
        if first is None
        else [other if cell is None or cell == "" else cell for cell, other in zip(first, moved, strict=True)]
    )


def _moved(by_row: Mapping[int, Any], rows: Codes) -> dict[int, Any]:
    return {int(row): by_row[int(rows[row])] for row in np.flatnonzero(np.isin(rows, list(by_row)))}


def _add_column(found: Table, name: str, column: Column, table: Table, rows: Codes) -> None:
    if column.quantity.kind == "text":
        found.columns[name] = read_column(found.cells[name], column.quantity)
        return
    values = np.append(column.values, np.nan)[rows]
    if first := found.columns.get(name):
        for row in np.flatnonzero(np.abs(first.values - values) > 0.005 * np.abs(values)).tolist():
            told = (
                f"{name} {figure(values[row])} is not used; {found.place(row, name)} gives {figure(first.values[row])}"
            )
            found.notes[row] = [*found.notes.get(row, ()), f"{table.place(int(rows[row]), name)}: {told}"]
        first.values = np.where(np.isnan(first.values), values, first.values)
        return
    found.columns[name] = Column(
        column.quantity,
        values,
        non_plastic=None if column.non_plastic is None else np.append(column.non_plastic, False)[rows],
        bounds=column.bounds and (np.append(column.bounds[0], np.nan)[rows], np.append(column.bounds[1], np.nan)[rows]),
        faults=_moved(column.faults, rows),
        notes=_moved(column.notes, rows),
    )
