"""The scope of a single sample, where a condition need not be read past the part that settles it."""

from soilexpert.rulebook.nodes import Node
from soilexpert.rulebook.scope import Scope
from soilexpert.samples.values import Value, settled


class SampleScope(Scope):
    def _evaluate(self, node: Node) -> Value:
        if node.op in ("and", "or"):
            settling, exact = node.op == "or", True
            for arg in node.args:
                part = self.truth(arg)
                if part.holds is not part.may_hold:
                    exact = False
                elif part.holds.item() is settling:
                    return settled(settling)
            if exact:
                return settled(not settling)
        return Scope._evaluate(self, node)
