"""The facts in experta's working memory: measurements, index properties and conclusions."""

from functools import lru_cache

from soilexpert.facts.grading import SHAPE
from soilexpert.inference.experta_api import Fact, W
from soilexpert.rulebook.nodes import Node
from soilexpert.rulebook.pack import Definition
from soilexpert.rulebook.scope import is_known, state_at
from soilexpert.samples.values import Number, Text, Value, is_decided

Plain = str | float | int | bool | None
_WORKED_OUT = ("pi", "non_plastic", *SHAPE)


class SoilFact(Fact):  # type: ignore[misc]
    """Every fact has a `name`, a `value` that is None unless it is settled, and `known`.

    `known` is all that is known of it, settled or not: an interval, a truth value or the possible texts, with the
    tests that would narrow it. Rules read that, which is what makes their logic three-valued.
    """

    def __init__(self, **fields: object) -> None:
        # Fact would pass each field through `freeze`, at a twelfth of a sample's time. Ours are hashable already.
        dict.__init__(self, fields)

    # experta asks the following of each fact, field by field, at each firing. The fields here are always the same.

    def has_field_constraints(self) -> bool:
        return isinstance(self.get("known"), W)

    def has_nested_accessor(self) -> bool:
        return False

    is_special = staticmethod({"__factid__", "__bind__"}.__contains__)

    def __hash__(self) -> int:
        return hash(self["name"])

    def __str__(self) -> str:
        return f"<f-{self.get('__factid__')}>"


class Measurement(SoilFact):
    """A test result, a point of the grading curve, or whether a test was given."""


class IndexProperty(SoilFact):
    """A number that follows from measurements, such as PI, Cu or a pack's own percentage of gravel."""


class Conclusion(SoilFact):
    """What a pack's rules make of the sample. A decision's also has `rules`: the ids of those that can give it."""


@lru_cache(maxsize=4096)
def kind_of(node: Node) -> type[SoilFact]:
    if node.op == "fact":
        return IndexProperty if isinstance(node.value, Definition) and node.type == "number" else Conclusion
    return IndexProperty if node.op == "input" and node.quantity.name in _WORKED_OUT else Measurement


def fact_for(node: Node, known: Value, **more: object) -> SoilFact:
    return kind_of(node)(name=node.key, value=plain(known), known=known, **more)


def plain(known: Value) -> Plain:
    if isinstance(known, Text):
        return state[0] if is_decided(state := state_at(known, 0)) else None
    if not is_known(known):
        return None
    return known.low.item() if isinstance(known, Number) else known.holds.item()
