"""Arithmetic and comparison on intervals, behaving as decimals do on paper."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import product

import numpy as np

from soilexpert.samples.arrays import Floats, Mask, is_uniform, some, uniform, unless
from soilexpert.samples.values import Number, Truth, either, exactly, number, picked, settled, truth

# Numbers that agree to ten figures are equal: 0.6 / 0.1 is 6. The floor covers a difference that should be zero.
_RELATIVE, _ABSOLUTE = 1e-10, 2e-13
_FIRST = np.zeros(1, dtype=np.intp)


def _tolerance(limit: float) -> float:
    return _ABSOLUTE + _RELATIVE * min(abs(limit), 1e15)


def _eased(limit: Floats, way: int) -> Floats:
    """The limit, moved up (1) or down (-1) by its tolerance."""
    if is_uniform(limit):
        return uniform(limit.item(0) + way * _tolerance(limit.item(0)), limit.shape)
    if limit.min(initial=0) > -1e-9:  # the usual case, in half the passes
        eased = limit * (1 + way * _RELATIVE)
        eased += way * _ABSOLUTE
        return eased
    eased = np.abs(limit)
    if eased.max(initial=0) > 1e15:
        np.minimum(eased, 1e15, out=eased)
    eased *= way * _RELATIVE
    eased += way * _ABSOLUTE
    eased += limit
    return eased


# Each test, and the way that its limit is eased.
_ORDERS = {">=": (np.greater_equal, -1), ">": (np.greater, 1), "<=": (np.less_equal, 1), "<": (np.less, -1)}
_SIGNS = {">=": (0, 1), ">": (1,), "<=": (-1, 0), "<": (-1,), "==": (0,), "!=": (-1, 1)}
# What a test can give, by the least and the greatest sign of the difference.
_OUTCOMES = {
    (op, least, most): tuple({sign in signs for sign in range(least, most + 1)})
    for (op, signs), least, most in product(_SIGNS.items(), (-1, 0, 1), (-1, 0, 1))
}


def compare(op: str, left: Number, right: Number) -> Truth:
    if left.is_uniform and right.is_uniform:
        return _compare_one(op, left, right)
    needs = either(left.needs, right.needs)
    if op in ("==", "!="):
        up, down = compare(">=", left, right), compare("<=", left, right)
        holds, may_hold = up.holds & down.holds, up.may_hold & down.may_hold
        return truth(holds, may_hold, needs) if op == "==" else truth(~may_hold, ~holds, needs)
    test, way = _ORDERS[op]
    if left.exact and right.exact:
        return exactly(test(left.low, _eased(right.low, way)))
    low = _eased(right.low, way)
    least, most = test(left.low, low if right.exact else _eased(right.high, way)), test(left.high, low)
    return truth(least, most, needs) if op[0] == ">" else truth(most, least, needs)


def _compare_one(op: str, left: Number, right: Number) -> Truth:
    """For one value on each side, a call to numpy costs far more than the sum itself."""
    shape, least = left.low.shape or right.low.shape, _sign(left.low.item(0), right.high.item(0))
    most = least if left.low is left.high and right.low is right.high else _sign(left.high.item(0), right.low.item(0))
    if len(outcomes := _OUTCOMES[op, least, most]) == 1:
        return settled(outcomes[0], shape)
    return Truth(uniform(False, shape), uniform(True, shape), either(left.needs, right.needs))


def _sign(value: float, limit: float) -> int:
    slack = _tolerance(limit)
    return (value > limit + slack) - (value < limit - slack)


def round_half_up(value: Floats, places: int) -> Floats:
    if not places and value.min(initial=0) >= 0:
        raised = value + (0.5 + 1e-9)
        return np.floor(raised, out=raised if raised.ndim else None)
    if not places:
        return np.add(np.copysign(np.floor(np.abs(value) + 0.5 + 1e-9), value), 0.0)
    scaled = np.abs(value) * 10.0**places
    return np.add(np.copysign(np.floor(scaled + 0.5 + 1e-9), value) / 10.0**places, 0.0)


def _rising(function: Callable[..., Floats], args: Sequence[Number]) -> Number:
    """For a function that never falls as an argument rises."""
    low = function(*(arg.low for arg in args))
    if all(arg.exact for arg in args):
        return Number(low, low)
    return number(low, function(*(arg.high for arg in args)), either(*(arg.needs for arg in args)))


def _negated(value: Number) -> Number:
    low = -value.high
    return Number(low, low if value.exact else -value.low, value.needs)


def _subtracted(left: Number, right: Number) -> Number:
    low = left.low - right.high
    if left.exact and right.exact:
        return Number(low, low)
    return number(low, left.high - right.low, either(left.needs, right.needs))


def _defined(low: Floats, high: Floats, undefined: Mask | None, *args: Number) -> Number:
    """What has no value (x / 0, an overflow) is unknown."""
    overflows = np.isinf(low) if low is high else (low == np.inf) | (high == -np.inf)
    undefined = overflows if undefined is None or not some(undefined) else overflows | undefined
    if some(undefined):
        low, high = np.where(undefined, -np.inf, low), np.where(undefined, np.inf, high)
    return number(low, high, either(*(arg.needs for arg in args)))


def _corners(function: Callable[[Floats, Floats], Floats], left: Number, right: Number) -> tuple[Floats, Floats]:
    if left.exact and right.exact:
        value = function(left.low, right.low)
        return value, value
    if right.exact and not right.low.ndim and right.low > 0:
        return function(left.low, right.low), function(left.high, right.low)
    if function is np.multiply and left.exact and not left.low.ndim and left.low > 0:
        return function(left.low, right.low), function(left.low, right.high)
    corners = [function(a, b) for a in _ends(left) for b in _ends(right)]
    # 0 × ∞, ∞ / ∞ and 0 / 0 are NaN: 0 is the right bound for each, and another corner gives the other.
    corners = [unless(np.isnan(corner), 0.0, corner) for corner in corners]
    return reduce(np.minimum, corners), reduce(np.maximum, corners)


def _ends(value: Number) -> tuple[Floats, ...]:
    return (value.low,) if value.exact else (value.low, value.high)


def _divided(left: Number, right: Number) -> Number:
    low, high = _corners(lambda a, b: a / (b + 0.0), left, right)
    undefined = ((right.low < 0) & (right.high >= 0)) | (right.high == 0)
    return _defined(low, high, undefined, left, right)


def _absolute(value: Number) -> Number:
    low, high = np.maximum(np.maximum(value.low, -value.high), 0), np.maximum(-value.low, value.high)
    return number(low, high, value.needs)


def _power(base: Number, exponent: Number) -> Number:
    if exponent.low % 2 == 0:
        base = _absolute(base)
    raised = _rising(lambda value: np.power(value, exponent.low), [base])
    return _defined(raised.low, raised.high, np.isnan(raised.low), base)


def calculate(op: str, args: Sequence[Number], places: int = 0) -> Number:
    if all(arg.low.size == 1 for arg in args) or not all(arg.is_uniform for arg in args):
        return _calculated(op, args, places)
    shape = max(arg.low.shape for arg in args)
    once = _calculated(op, [picked(Number(arg.low, arg.high), _FIRST) for arg in args], places)  # type: ignore[misc]
    low = np.broadcast_to(once.low, shape)
    if once.exact:
        return Number(low, low)
    return Number(low, np.broadcast_to(once.high, shape), either(*(arg.needs for arg in args)))


def _calculated(op: str, args: Sequence[Number], places: int) -> Number:
    match op:
        case "+":
            return _rising(np.add, args)
        case "-":
            return _subtracted(*args)
        case "*":
            return _defined(*_corners(np.multiply, *args), None, *args)
        case "/":
            return _divided(*args)
        case "**":
            return _power(*args)
        case "neg":
            return _negated(*args)
        case "abs":
            return _absolute(*args)
        case "round":
            return _rising(lambda value: round_half_up(value, places), args)
    return _rising(lambda *values: reduce(np.minimum if op == "min" else np.maximum, values), args)
