"""Classify a table that is held in memory, into one polars table."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from math import ceil

import numpy as np
import polars as pl

from soilexpert.inference.rule_set import RuleSet
from soilexpert.inference.table_results import NumberColumn
from soilexpert.jobs import classify
from soilexpert.samples.alike import Alike, alike_rows
from soilexpert.samples.arrays import Codes, no_codes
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
    parts = [
        Alike(own, empty) for rows, empty in parts for own in np.array_split(rows, ceil(len(rows) / classify.BLOCK))
    ]
    parts.sort(key=lambda part: -len(part.rows))
    places = [part.rows for part in parts]

    def columns(part: Alike) -> tuple[Columns, Columns]:
        results = classify.classify_rows(rule_set, part.of(table))
        return results.main_columns(), results.end_columns()

    def whole(found: Sequence[Columns]) -> Iterator[pl.Series]:
        return pool.map(lambda name: _series(name, _in_order([one[name] for one in found], places)), found[0])

    with ThreadPoolExecutor(classify.threads()) as pool:
        done = pool.map(columns, parts)
        names = pool.submit(names_of_rows, table)
        main, last = map(whole, zip(*done, strict=True))
        return frame_of(table, [*names.result(), *main], list(last), keep_columns)


def _series(name: str, column: TextColumn | NumberColumn) -> pl.Series:
    """Block by block: polars reuses the memory of a block, but must get any more afresh, at twice the cost."""
    if isinstance(column, NumberColumn):
        return series(name, column)
    blocks = np.array_split(column.codes, ceil(len(column.codes) / classify.BLOCK))
    return pl.concat([series(name, TextColumn(codes, column.words)) for codes in blocks], rechunk=False)


def _in_order(columns: Sequence[TextColumn | NumberColumn], parts: Sequence[Codes]) -> TextColumn | NumberColumn:
    """One column from its parts, with each row back in its place."""
    size, first = sum(map(len, parts)), columns[0]
    if isinstance(first, NumberColumn):
        values = np.empty(size)
        for column, rows in zip(columns, parts, strict=True):
            assert isinstance(column, NumberColumn)
            values[rows] = column.values
        return NumberColumn(values, first.kind)
    codes, words = (
        no_codes(size, 1 + sum(len(getattr(column, "words", ())) for column in columns)),
        list[str | None]([None]),
    )
    for column, rows in zip(columns, parts, strict=True):
        assert isinstance(column, TextColumn)
        if any(column.words):
            codes[rows] = np.add(column.codes, len(words), dtype=codes.dtype, casting="unsafe")
            words += column.words
    return TextColumn(codes, words)
