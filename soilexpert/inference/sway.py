"""The rows on which some conditions can sway a fact, found without running the rules again.

The grading of a clay is doubtful on any curve, but no rule that gives a clay its symbol asks about it.
"""

from collections.abc import Iterable, Mapping

import numpy as np

from soilexpert.rulebook.nodes import COMPARISONS, Node
from soilexpert.rulebook.pack import Decision, Definition
from soilexpert.rulebook.scope import Scope
from soilexpert.samples.arrays import Mask, any_of
from soilexpert.samples.values import verdict


class Sway:
    """`doubted` has, for some comparisons, the rows where each might come out otherwise than it did in `scope`.

    The rows found may be more than would change, and are never fewer. None stands for no row.
    """

    def __init__(
        self, scope: Scope, doubted: Mapping[str, Mask | None], facts: Iterable[Decision | Definition]
    ) -> None:
        self._scope, self._found, self._facts = scope, dict(doubted), set(facts)

    def over(self, node: Node) -> Mask | None:
        if node.key not in self._found:
            rows = self._over(node)
            self._found[node.key] = rows if rows is not None and rows.any() else None
        return self._found[node.key]

    def _over(self, node: Node) -> Mask | None:
        if node.op in COMPARISONS or node.type == "number" or (node.op == "fact" and node.value not in self._facts):
            return None
        if node.op == "fact":
            fact = node.value
            return self.over(fact.expression) if isinstance(fact, Definition) else self._over_decision(fact)
        rows = any_of(map(self.over, node.args))
        for part in node.args if rows is not None and node.op in ("and", "or") else ():
            # One part that is beyond doubt, and settles the whole, leaves the others no say.
            value = self._scope.truth(part)
            if verdict(value) is not (node.op == "and"):
                leaves_open = value.may_hold if node.op == "and" else ~value.holds
                rows = rows & any_of([leaves_open, self.over(part)])  # type: ignore[operator]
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
                found.append(waiting & rows & condition.may_hold)
            if verdict(condition) or not (waiting := waiting > condition.holds).any():
                break
        return any_of(found)
