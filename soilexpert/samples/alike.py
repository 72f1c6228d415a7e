"""A large table sorted into parts whose samples have the same tests.

Where every row has a value, or none has, the rules skip most of their work. One gap in a column makes every row pay.
"""

import numpy as np

from soilexpert.samples.arrays import Codes, where_code
from soilexpert.samples.groups import distinct
from soilexpert.samples.quantities import FRACTIONS, LIMITS, sieve_size
from soilexpert.samples.table import Table


def alike_rows(table: Table, least: int) -> list[Codes]:
    """The rows of each part, largest first. Those with fewer than `least` like them make one part together.

    There are no parts if every row has the same tests.
    """
    tests = (one for name, one in table.columns.items() if name in (*LIMITS, *FRACTIONS) or sieve_size(name))
    gaps = [(missing, 2) for column in tests if (missing := np.isnan(column.values)).any() and not missing.all()]
    if not gaps:
        return []
    _, kind = distinct(gaps, table.size)
    common = np.bincount(kind) >= least
    masks = [*(kind == code for code in np.flatnonzero(common).tolist()), where_code((~common).tolist(), kind)]
    return sorted((np.flatnonzero(mask) for mask in masks if mask.any()), key=len, reverse=True)
