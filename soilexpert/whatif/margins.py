"""How firm a class is: how far each measurement, moved alone, is from changing it."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from soilexpert.samples.arrays import Codes
from soilexpert.samples.figures import figure
from soilexpert.samples.groups import distinct
from soilexpert.whatif.model import Measurement, Model
from soilexpert.whatif.rays import Crossings, crossings


class Margin(NamedTuple):
    text: str
    nearest: str
    tolerances: float


@lru_cache(maxsize=8192)
def amount(distance: float, unit: str) -> str:
    shown = figure(float(f"{distance:.3g}"))
    return f"{shown} point{'' if shown == '1' else 's'}" if unit == "%" else f"{shown} {unit}".strip()


def margins(model: Model, rows: Codes) -> dict[int, list[Margin]]:
    """For each of these classified rows, the classes within reach, nearest first."""
    crossed, found = crossings(model, rows, nearest_only=False), dict[int, dict[str, Margin]]()
    kinds, codes = _margins(model, crossed, np.arange(len(crossed.rays)))
    for row, code in zip(crossed.rays.row.tolist(), codes.tolist(), strict=True):
        found.setdefault(row, {}).setdefault(kinds[code].nearest, kinds[code])
    return {row: list(own.values()) for row, own in found.items()}


def nearest_margins(model: Model, rows: Codes) -> tuple[Codes, list[Margin], Codes]:
    """Those of these classified rows that have a class within reach, the distinct margins, and each one's nearest."""
    crossed = crossings(model, rows, nearest_only=True)
    reached, first = np.unique(crossed.rays.row, return_index=True)
    return reached, *_margins(model, crossed, first)


def _margins(model: Model, crossed: Crossings, chosen: Codes) -> tuple[list[Margin], Codes]:
    """The distinct margins of the chosen crossings, and each one's."""
    rays, distance, beyond = crossed.rays[chosen], crossed.distance[chosen], crossed.beyond[chosen]
    ends = np.round(rays.start + distance * rays.stride, 9)
    numbers = [np.unique(column, return_inverse=True) for column in (rays.start, ends)]
    keys = [(rays.which, len(model.measurements)), (beyond, len(crossed.classes))]
    examples, codes = distinct([*keys, *((own, len(kinds)) for kinds, own in numbers)], len(chosen))
    cases = zip(*(one[examples].tolist() for one in (rays.which, rays.start, ends, beyond, distance)), strict=True)
    return [_margin(model.measurements[w], a, b, crossed.classes[c], far) for w, a, b, c, far in cases], codes


def _margin(one: Measurement, start: float, end: float, nearest: str, tolerances: float) -> Margin:
    places = 2 if one.quantity.unit == "%" else 2 - math.floor(math.log10(abs(end) or 1))
    distance = round(abs(end - start), places)
    told = f"{amount(distance, one.quantity.unit)} from" if distance else "on the boundary with"
    at = f", at {figure(round(end, places))}" if distance else ""
    value = f"{figure(start)} % {one.label}" if one.label.endswith(" mm") else f"{one.label} {figure(start)}"
    return Margin(f"{value}: {told} {nearest}{at}", nearest, round(tolerances, 3))
