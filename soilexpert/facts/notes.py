"""What is impossible, doubtful or assumed in a table, row by row."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from soilexpert.samples.arrays import Codes, Floats, Mask, any_of, every, no_codes, some
from soilexpert.samples.figures import figure, span
from soilexpert.samples.groups import distinct
from soilexpert.samples.table import Table
from soilexpert.samples.values import TextColumn


class Notes:
    """A bad value is voided: `checked` is the table without it, and the rules see it as unknown."""

    def __init__(self, table: Table) -> None:
        self.checked = replace(table, columns=dict(table.columns))
        self.problems = {row: list(found) for row, found in table.problems.items()}  # nothing in the row is trusted
        self.faults: dict[int, list[str]] = {}
        self.voided: dict[str, Mask] = {}  # by quantity, or GRADING
        self.remarks = {row: list(found) for row, found in table.notes.items()}
        self.doubts: list[TextColumn] = []
        self.assumptions: dict[str, Mask] = {}
        # Each time that one was made, with its new rows, so that a row's notes have one order in any table.
        self.assumed_in_turn: list[tuple[str, Mask]] = []
        self.about: dict[str, set[float | str | None]] = {}
        self._size = table.size
        for name, column in table.columns.items():
            for row, fault in column.faults.items():
                self._fault(row, name, f"{table.place(row, name)}: {fault}")
            for row, note in column.notes.items():
                self.remarks.setdefault(row, []).append(f"{table.place(row, name)}: {note}")
        for row, faults in table.faults.items():
            for name, fault in faults.items():
                self._fault(row, name, fault)

    def _fault(self, row: int, name: str, message: str) -> None:
        self.faults.setdefault(row, []).append(message)
        if name not in self.voided:
            self.voided[name] = np.zeros(self._size, dtype=bool)
        self.voided[name][row] = True

    def refuse(self, rows: Mask, names: Iterable[str], message: Callable[[int], str]) -> None:
        """Voids these quantities on these rows. Where values contradict each other, name all that could be wrong."""
        if not some(rows):
            return
        for row in np.flatnonzero(rows).tolist():
            self.faults.setdefault(row, []).append(message(row))
        for name in names:
            self.void(rows, name)

    def void(self, rows: Mask, name: str) -> None:
        if column := self.checked.columns.get(name):
            had = ~np.isnan(column.values)
            own = replace(column, values=np.where(rows, np.nan, column.values))
            if column.non_plastic is not None:
                had, own.non_plastic = had | column.non_plastic, column.non_plastic & ~rows
            if column.bounds:
                low, high = column.bounds
                had, own.bounds = had | ~np.isnan(low), (np.where(rows, np.nan, low), np.where(rows, np.nan, high))
            self.checked.columns[name] = own
            self.voided[name] = (rows & had) | self.voided.get(name, False)

    def any_voided(self, *names: str) -> Mask | None:
        return any_of(map(self.voided.get, names))

    def doubt(
        self, rows: Mask, message: str, *values: Floats | tuple[Floats, Floats], among: Codes | None = None
    ) -> None:
        """Each {} in the message takes a row's value, or its range. Doubts can be many, so each is written once.

        With `among`, the other arrays are of those rows alone.
        """
        if len(found := np.flatnonzero(rows)):
            parts = [_written(*(side[found] for side in (v if isinstance(v, tuple) else (v, v)))) for v in values]
            examples, group = distinct([(part.codes, len(part.words)) for part in parts], len(found))
            words = map(message.format, *(TextColumn(part.codes[examples], part.words).to_list() for part in parts))
            self.doubts.append(TextColumn(no_codes(self._size, len(examples) + 1), [None, *words]))
            self.doubts[-1].codes[found if among is None else among[found]] = group.astype(np.intp) + 1

    def assume(self, rows: Mask, message: str, about: float | str | None = None) -> None:
        """`about` is the size or D-value concerned, where only some packs will read it."""
        if some(rows):
            self.about.setdefault(message, set()).add(about)
            before = self.assumptions.get(message)
            self.assumptions[message] = rows if before is None else rows | before
            self.assumed_in_turn.append((message, rows if before is None else rows & ~before))

    def finds_fault(self, row: int) -> bool:
        return row in self.problems or row in self.faults or row in self.remarks

    @property
    def untrusted(self) -> Mask:
        rows = np.zeros(self._size, dtype=bool)
        rows[list(self.problems)] = True
        return rows


def _written(low: Floats, high: Floats) -> TextColumn:
    pairs, codes = np.unique(
        low if every(low == high) else np.column_stack([low, high]).view(complex), return_inverse=True
    )
    if pairs.dtype == float:
        return TextColumn(codes, list(map(figure, pairs.tolist())))
    return TextColumn(codes.ravel(), list(map(span, pairs.real.tolist(), pairs.imag.tolist())))
