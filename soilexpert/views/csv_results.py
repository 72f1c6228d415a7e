"""A table's results as CSV. A pack's columns repeat together, so each combination of them is written out only once."""

from collections.abc import Iterable, Sequence
from itertools import groupby, islice
from typing import BinaryIO

import polars as pl

from soilexpert.inference.table_results import TableResults
from soilexpert.samples.groups import Groups
from soilexpert.samples.values import TextColumn
from soilexpert.views.export import as_text, write_csv
from soilexpert.views.frame import names_of_rows, series


def csv_part(results: TableResults) -> pl.DataFrame:
    """Text that is ready to write. One column may hold several, with their commas, and so may its name."""
    columns = results.columns()
    texts = {name: column for name, column in columns.items() if isinstance(column, TextColumn)}
    words = iter(_cells([word for column in texts.values() for word in column.words]))
    texts = {name: TextColumn(one.codes, list(islice(words, len(one.words)))) for name, one in texts.items()}
    headers = dict(zip(columns, _cells(list(columns)), strict=True))
    found = [_as_cells(names) for names in names_of_rows(results.run.facts.table)]
    for (is_text, _), run in groupby(columns, lambda name: (name in texts, name.partition("_")[0])):
        names = list(run)
        if is_text:
            header = ",".join(headers[name] or "" for name in names)
            found.append(series(header, _joined([texts[name] for name in names], results.size)))
        else:
            found += [series(headers[name] or "", columns[name]) for name in names]
    return pl.DataFrame(found)


def write_parts(parts: Iterable[pl.DataFrame], file: BinaryIO) -> None:
    for index, part in enumerate(parts):
        if not index:
            file.write(f"{','.join(part.columns)}\n".encode())
        write_csv(part, file, include_header=False, quote_style="never")


def _joined(columns: Sequence[TextColumn], size: int) -> TextColumn:
    if len(columns) == 1:
        return columns[0]
    groups = Groups([(column.codes, len(column.words)) for column in columns], size)
    cells = ([one.words[code] or "" for code in one.codes[groups.examples].tolist()] for one in columns)
    return TextColumn(groups.codes, list(map(",".join, zip(*cells, strict=True))))


def _cells(words: Sequence[str | None]) -> list[str | None]:
    return _as_cells(pl.Series(words, dtype=pl.String)).to_list()


def _as_cells(texts: pl.Series) -> pl.Series:
    """Kept from being run as formulas, and quoted as polars would quote them."""
    if texts.null_count() == len(texts):
        return texts
    texts = as_text(texts)
    if not (needs := texts.str.contains(r'[,"\r\n]|^$')).any():
        return texts
    quoted = '"' + texts.str.replace_all('"', '""', literal=True) + '"'
    return quoted.zip_with(needs.fill_null(False), texts).alias(texts.name)
