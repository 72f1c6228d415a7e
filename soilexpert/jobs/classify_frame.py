"""Classify a table that is held in memory, into one polars table."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from math import ceil

import numpy as np
import polars as pl

from soilexpert.inference.rule_set import RuleSet
from soilexpert.inference.table_results import NumberColumn
from soilexpert.jobs import classify
from soilexpert.samples.alike import alike_rows
from soilexpert.samples.arrays import Codes
from soilexpert.samples.table import Table
from soilexpert.samples.values import TextColumn
from soilexpert.views.frame import frame, frame_of, names_of_rows, series

LEAST_ALIKE = 20_000  # rows; a run costs some 15 ms however few they are
Columns = dict[str, TextColumn | NumberColumn]


def classify_frame(rule_set: RuleSet, table: Table, keep_columns: bool) -> pl.DataFrame:
    table = table.with_inputs(rule_set.inputs)
    parts = alike_rows(table, LEAST_ALIKE) if table.size >= 2 * LEAST_ALIKE and table.samples is None else []
    if len(parts) < 2:
        return pl.concat(classify.in_blocks(rule_set, [table], lambda results: frame(results, keep_columns)))
    parts = [rows for part in parts for rows in np.array_split(part, ceil(len(part) / classify.BLOCK))]

    def columns(rows: Codes) -> tuple[Columns, Columns]:
        results = classify.classify_rows(rule_set, table.part(rows))
        return results.main_columns(), results.end_columns()

    def whole(found: Sequence[Columns]) -> list[pl.Series]:
        return list(pool.map(lambda name: series(name, _in_order([one[name] for one in found], parts)), found[0]))

    with ThreadPoolExecutor(classify.threads()) as pool:
        names = pool.submit(names_of_rows, table)
        main, last = map(whole, zip(*pool.map(columns, parts), strict=True))
        return frame_of(table, [*names.result(), *main], last, keep_columns)


def _in_order(columns: Sequence[TextColumn | NumberColumn], parts: Sequence[Codes]) -> TextColumn | NumberColumn:
    """One column from its parts, with each row back in its place."""
    size, first = sum(map(len, parts)), columns[0]
    if isinstance(first, NumberColumn):
        values = np.empty(size)
        for column, rows in zip(columns, parts, strict=True):
            assert isinstance(column, NumberColumn)
            values[rows] = column.values
        return NumberColumn(values, first.kind)
    codes, words = np.zeros(size, dtype=np.uint32), list[str | None]([None])
    for column, rows in zip(columns, parts, strict=True):
        assert isinstance(column, TextColumn)
        if any(column.words):
            codes[rows] = np.add(column.codes, len(words), dtype=np.uint32, casting="unsafe")
            words += column.words
    return TextColumn(codes, words)
