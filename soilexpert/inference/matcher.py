"""Finds the next rule to fire, through experta's interface for matchers.

experta's own Rete matcher gives the same firings, and a test holds it to that. But it offers every fact to every
pattern and polls every rule after each firing. With the four usual packs, that measured 180 ms a sample against 10 ms.
"""

from bisect import insort
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from soilexpert.inference.experta_api import NOT, TEST, Activation, Fact, Matcher, Strategy


@dataclass(frozen=True, slots=True)
class _Conditions:
    rule: Any
    present: list[tuple[str, str]]  # each fact's name, and the variable that takes what is known of it
    absent: str  # the fact that it would conclude
    test: Callable[..., bool] | None

    @classmethod
    def of(cls, rule: Any) -> "_Conditions":
        return cls(
            rule,
            [(part["name"], part["known"].__bind__) for part in rule if isinstance(part, Fact)],
            next(part[0]["name"] for part in rule if isinstance(part, NOT)),
            next((part[0] for part in rule if isinstance(part, TEST)), None),
        )


class LazyMatcher(Matcher):  # type: ignore[misc]
    """Looks facts up by name, and tests rules in order of salience only until one matches.

    It relies on what holds for rules made from packs: each firing declares a fact, no fact is retracted, and a rule's
    salience is below that of the rules whose facts it reads. So a rule that has been passed over cannot match later.
    """

    def __init__(self, engine: Any) -> None:
        super().__init__(engine)
        self._rules = [_Conditions.of(rule) for rule in sorted(engine.get_rules(), key=lambda rule: -rule.salience)]
        concluded = {one.absent for one in self._rules}
        self._needs_nothing = all(name in concluded for one in self._rules for name, _ in one.present)
        self.reset()

    def reset(self) -> None:
        self._facts: dict[str, Any] = {}
        self._known: dict[str, Any] = {}
        self._waiting = iter(self._rules)

    def changes(self, adding: Sequence[Any] = (), deleting: Sequence[Any] = ()) -> tuple[list[Any], list[Any]]:
        """The activations to add to the agenda, and those to take off it."""
        facts, before = self._facts, len(self._facts)
        for fact in adding:
            if "name" in fact:
                facts[fact["name"]], self._known[fact["name"]] = fact, fact["known"]
        # With no measurement to declare, the first rule must start from experta's own initial fact.
        if len(facts) > before or (adding and self._needs_nothing):
            known = self._known
            for one in self._waiting:
                if one.absent not in facts:
                    bound = {variable: known[name] for name, variable in one.present}
                    if one.test is None or one.test(**bound):
                        return [Activation(one.rule, [facts[name] for name, _ in one.present], bound)], []
        return [], []


class BySalience(Strategy):  # type: ignore[misc]
    """No two rules share a salience, so experta's tie-break by the age of their facts is never needed."""

    def _update_agenda(self, agenda: Any, added: Sequence[Any], removed: Sequence[Any]) -> None:
        if removed:
            gone = {id(one.rule) for one in removed}
            agenda.activations[:] = [one for one in agenda.activations if id(one.rule) not in gone]
        for one in added:
            one.key = one.rule.salience
            insort(agenda.activations, one)
