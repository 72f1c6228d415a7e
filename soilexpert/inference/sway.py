"""The rows on which some conditions can sway a fact, found without running the rules again.

The grading of a clay is doubtful on any curve, but no rule that gives a clay its symbol asks about it.
"""

from collections.abc import Callable, Iterable

import numpy as np

from soilexpert.rulebook.nodes import COMPARISONS, Node
from soilexpert.rulebook.pack import Decision, Definition
from soilexpert.rulebook.scope import Scope
from soilexpert.samples.arrays import Mask, any_of, both, some
from soilexpert.samples.values import verdict


class Sway:
    """`doubted` gives, for a comparison, the rows where it might come out otherwise than it did in `scope`.

    The rows found may be more than would change, and are never fewer. None stands for no row.
    """

    def __init__(
        self, scope: Scope, doubted: Callable[[Node], Mask | None], facts: Iterable[Decision | Definition]
    ) -> None:
        self._scope, self._doubted, self._facts = scope, doubted, set(facts)
        self._found: dict[str, Mask | None] = {}

    def over(self, node: Node) -> Mask | None:
        if node.key not in self._found:
            rows = self._over(node)
            self._found[node.key] = rows if rows is not None and some(rows) else None
        return self._found[node.key]

    def _over(self, node: Node) -> Mask | None:
        if node.op in COMPARISONS:
            return self._doubted(node)
        if node.type == "number" or (node.op == "fact" and node.value not in self._facts):
            return None
        if node.op == "fact":
            fact = node.value
            return self.over(fact.expression) if isinstance(fact, Definition) else self._over_decision(fact)
        if node.op not in ("and", "or"):
            return any_of(map(self.over, node.args))
        # One part that is beyond doubt, and settles the whole, leaves the others no say.
        decisive, parts = node.op == "or", []
        for part in node.args:
            value, own = self._scope.truth(part), self.over(part)
            if own is None and verdict(value) is decisive:
                return None
            parts.append((value, own))
        if (rows := any_of(own for _, own in parts)) is not None:
            for value, own in parts:
                if verdict(value) is not (not decisive):
                    leaves_open = ~value.holds if decisive else value.may_hold
                    rows = both(rows, leaves_open) if own is None else both(rows, leaves_open) | (rows & own)
        return rows

    def _over_decision(self, decision: Decision) -> Mask | None:
        found, waiting = [], np.ones(self._scope.size, dtype=bool)
        for rule in decision.rules:
            condition = self._scope.truth(rule.when)
            if (rows := self.over(rule.when)) is not None:
                found.append(waiting & rows)
            if verdict(condition) is False:
                continue
            if (rows := self.over(rule.outcome)) is not None:
                found.append(both(waiting & rows, condition.may_hold))
            if verdict(condition) or not some(waiting := waiting > condition.holds):
                break
        return any_of(found)
