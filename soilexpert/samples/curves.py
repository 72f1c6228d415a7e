"""Grading curves: percent passing at any size, and the size at any percent."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property, reduce

import numpy as np

from soilexpert.samples.figures import figure
from soilexpert.samples.values import Codes, Floats, Mask, at, lean, uniform

# How far a curve may be read beyond its points (policy; docs/input.md).
WIDEST_GAP = 6 + 1e-9
STAND_IN = 0.3 + 1e-9
D10_EXTRAPOLATED_UP_TO = 12 + 1e-9
FINES_SIEVE = 0.075
# Below this size points come from sedimentation, whose readings scatter by a few points and overlap the sieves.
SEDIMENTATION_BELOW = 0.063
SEDIMENTATION_SCATTER = 3 + 1e-9
# The smallest size that any standard gives these names. If no sieve that large retains any, there are none.
OVERSIZE = {"cobbles": 60.0, "boulders": 200.0}


class ReadBy(IntEnum):
    BOUNDED = 0
    MEASURED = 1
    INTERPOLATED = 2
    STAND_IN = 3
    NO_OVERSIZE = 4
    EXTRAPOLATED = 5


@dataclass
class Point:
    size: Floats
    passing: Floats

    def at(self, rows: Codes) -> "Point":
        """`rows` are distinct, and in order."""
        return self if len(rows) == len(self.size) else Point(at(self.size, rows), at(self.passing, rows))


@dataclass
class Estimate:
    """A value read from the curves, and the two points it was read from."""

    low: Floats
    high: Floats
    how: Codes
    finer: Point  # size 0 where there is none
    coarser: Point  # infinite where there is none

    def at(self, rows: Codes | None) -> "Estimate":
        """For these rows alone, or with None for all."""
        if rows is None:
            return self
        low, high, how = (at(array, rows) for array in (self.low, self.high, self.how))
        return Estimate(low, high, how, self.finer.at(rows), self.coarser.at(rows))

    def read_by(self, way: ReadBy) -> Mask:
        # Compared with the member itself, numpy would widen every byte first.
        return np.equal(self.how, np.uint8(way))

    @property
    def reading(self) -> str:
        """How the first curve was read."""
        if self.how[0] == ReadBy.MEASURED:
            return "the curve meets it at a sieve"
        first, second = (f"{figure(p.passing[0])} % at {p.size[0]:g} mm" for p in (self.finer, self.coarser))
        way = (
            "extrapolated on log size from"
            if self.how[0] == ReadBy.EXTRAPOLATED
            else "interpolated on log size between"
        )
        return f"{way} {first} and {second}"


@dataclass
class Curves:
    size: int
    points: dict[float, Floats]  # percent passing by size in mm, finest first; NaN where not measured
    bounds: dict[float, tuple[Floats, Floats]] = field(default_factory=dict)  # from cells such as "<5"
    voided: dict[float, Mask] = field(default_factory=dict)  # points that were given, and cannot be right

    def voided_between(self, finer: Floats, coarser: Floats) -> Mask | None:
        found = [rows & (finer < size) & (size < coarser) for size, rows in self.voided.items()]
        return reduce(np.logical_or, found) if found else None

    @cached_property
    def empty(self) -> Mask:
        empty = np.ones(self.size, dtype=bool)
        for passing in (*self.points.values(), *(low for low, _ in self.bounds.values())):
            empty &= np.isnan(passing)
        return empty

    def _nearest(self, wanted: dict[float, Mask], finer: bool) -> Point:
        """The coarsest (if `finer`) or finest of the wanted points."""
        sizes = sorted(wanted, reverse=not finer)
        place: Codes = np.zeros(self.size, dtype=np.uint8 if len(sizes) < 255 else np.intp)
        for rank, size in enumerate(sizes, 1):
            np.maximum(place, np.multiply(wanted[size], rank, dtype=place.dtype, casting="unsafe"), out=place)
        table, cells = self._table
        rows = np.array([0 if finer else len(table) - 1, *(self._places[size] for size in sizes)]).take(place)
        return Point(table.take(rows), cells.take(rows * self.size + self._each))

    @cached_property
    def _table(self) -> tuple[Floats, Floats]:
        """The sizes, and a row of percentages for each, with the curve's two ends added."""
        rows = [np.zeros(self.size), *self.points.values(), np.full(self.size, 100.0)]
        return np.array([0, *self.points, np.inf]), np.concatenate(rows)

    @cached_property
    def _places(self) -> dict[float, int]:
        return {size: place for place, size in enumerate(self.points, 1)}

    @cached_property
    def _each(self) -> Codes:
        return np.arange(self.size)

    @cached_property
    def _measured(self) -> dict[float, Mask]:
        return {sieve: ~np.isnan(passing) for sieve, passing in self.points.items()}

    def _beside(self, size: float, finer: bool) -> Point:
        """The nearest measured point on one side of a size, or at it."""
        wanted = {s: rows for s, rows in self._measured.items() if (s <= size if finer else s >= size) and rows.any()}
        if not wanted:
            return Point(*(uniform(end, (self.size,)) for end in ((0.0, 0.0) if finer else (np.inf, 100.0))))
        if wanted[nearest := (max if finer else min)(wanted)].all():
            return Point(uniform(float(nearest), (self.size,)), self.points[nearest])
        return self._nearest(wanted, finer)

    def passing(self, size: float) -> Estimate:
        finer, coarser = self._beside(size, finer=True), self._beside(size, finer=False)
        if finer.passing is coarser.passing:
            return Estimate(finer.passing, finer.passing, np.full(self.size, ReadBy.MEASURED, np.uint8), finer, finer)
        low, high = finer.passing.copy(), coarser.passing.copy()
        for sieve, (least, most) in self.bounds.items():
            low = np.fmax(low, least) if sieve <= size else low
            high = np.fmin(high, most) if sieve >= size else high
        below, above, how = lean(finer.size), lean(coarser.size), np.zeros(self.size, dtype=np.uint8)

        def settle(rows: Mask, value: Callable[[Point, Point], Floats], way: ReadBy) -> None:
            if rows.any() and len(own := np.flatnonzero(_spread(rows, self.size) & (low != high))):
                whole = slice(None) if len(own) == self.size else own
                found = np.minimum(np.maximum(value(finer.at(own), coarser.at(own)), low[whole]), high[whole])
                low[whole], high[whole], how[whole] = found, found, way

        def between(first: Point, second: Point) -> Floats:
            share: Floats = np.log(size / lean(first.size)) / np.log(lean(second.size) / lean(first.size))
            return np.add(first.passing, np.multiply(share, second.passing - first.passing))

        def nearer(first: Point, second: Point) -> Floats:
            return np.where(size - lean(first.size) <= lean(second.size) - size, first.passing, second.passing)

        how += _spread(below == size, self.size).view(np.uint8)
        # Before interpolating, or 92 % at 19 mm and 100 % at 75 mm would invent cobbles over 63 mm.
        if smallest := max((one for one in OVERSIZE.values() if size >= one), default=None):
            none = _spread(below < smallest, self.size) & (high == 100) & (low != 100)
            for sieve, rows in self.voided.items():
                none = none & ~rows if sieve >= smallest else none
            np.maximum(low, none * 100.0, out=low)
            how += none.view(np.uint8) * np.uint8(ReadBy.NO_OVERSIZE)
        if (low != high).any():
            settle(above <= below * WIDEST_GAP, between, ReadBy.INTERPOLATED)
            settle(np.minimum(size - below, above - size) <= STAND_IN * size, nearer, ReadBy.STAND_IN)
        return Estimate(low, high, how, finer, coarser)

    def diameter(self, percent: float, of: Floats | float = 100.0) -> Estimate:
        """The size that `percent` of a part passes, the part being the finest `of` % of the sample."""
        target = np.round(np.asarray(of, dtype=float) * percent / 100, 10)
        finer = self._nearest({size: p < target for size, p in self.points.items()}, finer=True)
        coarser = self._nearest({size: p >= target for size, p in self.points.items()}, finer=False)
        on_sieve = (coarser.passing == target) & (coarser.size < np.inf)
        between = (coarser.size <= finer.size * WIDEST_GAP) & ~on_sieve
        how = on_sieve * np.uint8(ReadBy.MEASURED) + between * np.uint8(ReadBy.INTERPOLATED)
        found = Estimate(finer.size.copy(), coarser.size.copy(), how, finer, coarser)
        target = np.broadcast_to(target, self.size)
        found.low[on_sieve] = coarser.size[on_sieve]
        rows = np.flatnonzero(between)
        found.low[rows] = found.high[rows] = _along(finer.at(rows), coarser.at(rows), target[rows])
        beyond = (finer.size == 0) & ~on_sieve & (100 * coarser.passing <= D10_EXTRAPOLATED_UP_TO * of)
        if percent == 10 and len(rows := np.flatnonzero(beyond)):
            self._extrapolate(found, rows, target[rows], np.broadcast_to(of, self.size)[rows])
        return found

    def _extrapolate(self, found: Estimate, rows: Codes, target: Floats, of: Floats) -> None:
        bounds = {size: (low[rows], high[rows]) for size, (low, high) in self.bounds.items()}
        own, first = (
            Curves(len(rows), {size: p[rows] for size, p in self.points.items()}, bounds),
            found.coarser.at(rows),
        )
        second = own._nearest({size: (size > first.size) & ~np.isnan(p) for size, p in own.points.items()}, finer=False)
        reach = _along(first, second, target)
        allowed = 100 * own.passing(FINES_SIEVE).high <= D10_EXTRAPOLATED_UP_TO * of
        allowed &= (second.size <= first.size * WIDEST_GAP) & (reach * WIDEST_GAP >= first.size)
        rows = rows[allowed]
        found.low[rows] = found.high[rows] = reach[allowed]
        found.how[rows] = ReadBy.EXTRAPOLATED
        for point, new in ((found.finer, first), (found.coarser, second)):
            point.size[rows], point.passing[rows] = new.size[allowed], new.passing[allowed]


def _spread(rows: Mask, size: int) -> Mask:
    """One flag for each row, where there may be one for all. numpy is slow to spread a flag itself."""
    return rows if len(rows) == size else np.full(size, rows.item())


def _along(first: Point, second: Point, target: Floats) -> Floats:
    """The size at `target` on the straight line, in log size, through two points."""
    with np.errstate(all="ignore"):
        share = (target - first.passing) / (second.passing - first.passing)
        return np.multiply(first.size, np.exp(np.log(second.size / first.size) * share))
