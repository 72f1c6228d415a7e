"""Finds the next rule to fire, through experta's interface for matchers.

experta's own Rete matcher gives the same firings, and a test holds it to that. But it offers every fact to every
pattern and polls every rule after each firing. With the four usual packs, that measured 180 ms a sample against 10 ms.
"""

from bisect import insort
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from soilexpert.inference.experta_api import NOT, TEST, Activation, Fact, Matcher, Strategy

_MOST_REMEMBERED = 500  # matches for each fact


class _Conditions(NamedTuple):
    rule: Any
    present: list[str]  # the names of the facts that it reads
    absent: str  # the fact that it would conclude
    test: Callable[[], bool] | None


def _conditions(rule: Any) -> _Conditions:
    return _Conditions(
        rule,
        [part["name"] for part in rule if isinstance(part, Fact)],
        next(part[0]["name"] for part in rule if isinstance(part, NOT)),
        next((part[0] for part in rule if isinstance(part, TEST)), None),
    )


class _Rivals:
    """The rules for one fact. Which of them matches turns only on the facts that they read, so it is remembered."""

    def __init__(self, rules: list[_Conditions]) -> None:
        self._rules, self._matched = rules, dict[tuple[object, ...], _Conditions]()
        self._reads = list(dict.fromkeys(name for one in rules for name in one.present))

    def match(self, facts: dict[str, Any]) -> _Conditions:
        if self._rules[0].test is None:
            return self._rules[0]
        states = tuple([facts[name].state for name in self._reads])
        if (found := self._matched.get(states)) is None:
            if len(self._matched) >= _MOST_REMEMBERED:
                self._matched.clear()
            found = self._matched[states] = next(one for one in self._rules if one.test is None or one.test())
        return found


class LazyMatcher(Matcher):  # type: ignore[misc]
    """Looks facts up by name, and tests rules in order of salience only until one matches.

    It relies on what holds for rules made from packs: the measurements come first, one rule fires for each fact and
    declares it, no fact is retracted, and a rule's salience is below that of the rules whose facts it reads.
    """

    def __init__(self, engine: Any) -> None:
        super().__init__(engine)
        rules = [_conditions(rule) for rule in sorted(engine.get_rules(), key=lambda rule: -rule.salience)]
        self._rivals = [_Rivals(list(own)) for _, own in groupby(rules, lambda one: one.absent)]
        self.reset()

    def reset(self) -> None:
        self._facts: dict[str, Any] = {}
        self._waiting = iter(self._rivals)

    def changes(self, adding: Sequence[Any] = (), deleting: Sequence[Any] = ()) -> tuple[list[Any], list[Any]]:
        """The activations to add to the agenda, and those to take off it."""
        facts = self._facts
        for fact in adding:
            facts[fact.get("name")] = fact  # experta's initial fact has none
        if not adding or (rivals := next(self._waiting, None)) is None:
            return [], []
        one = rivals.match(facts)
        return [Activation(one.rule, map(facts.__getitem__, one.present))], []


class BySalience(Strategy):  # type: ignore[misc]
    """No two rules share a salience, so experta's tie-break by the age of their facts is never needed."""

    def _update_agenda(self, agenda: Any, added: Sequence[Any], removed: Sequence[Any]) -> None:
        if removed:
            gone = {id(one.rule) for one in removed}
            agenda.activations[:] = [one for one in agenda.activations if id(one.rule) not in gone]
        for one in added:
            one.key = one.rule.salience
            insort(agenda.activations, one)
