"""The inference engine: a pack's rules as experta rules, run over the facts of one sample.

Each YAML rule matches on the facts that it reads, while its own fact has no conclusion yet, and declares that
conclusion. Salience keeps the order of the pack. Ahead of a decision's rules stands one more, which fires in their
place if the first rule that could hold is unknown, so that an unknown rule never falls through to the next.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from threading import Lock
from typing import Any

import numpy as np

from soilexpert.facts.table_facts import Facts
from soilexpert.inference.bands import Bands
from soilexpert.inference.batch import settle
from soilexpert.inference.experta_api import NOT, TEST, KnowledgeEngine, Rule, W
from soilexpert.inference.matcher import BySalience, LazyMatcher
from soilexpert.inference.rule_set import RuleSet
from soilexpert.inference.working_memory import SoilFact, fact_for, kind_of
from soilexpert.rulebook.live_rules import NO_RULE, LiveRules, LiveRulesByRow, SubjectState, live_rules, subjects
from soilexpert.rulebook.nodes import Node
from soilexpert.rulebook.pack import Decision, Definition, Fact
from soilexpert.rulebook.scope import Scope, state_at
from soilexpert.rulebook.templates import union
from soilexpert.samples.table import Table
from soilexpert.samples.values import OPEN, Number, Text, Value, either, is_decided, number

_ONE_ROW = np.zeros(1, dtype=np.intp)


@dataclass(eq=False)
class SampleRun:
    rule_set: RuleSet
    facts: Facts
    scope: Scope  # evaluates any expression over the working memory
    working_memory: list[SoilFact]  # experta's fact list, in the order declared
    fired: dict[Fact, LiveRules | None]  # in firing order; None for a definition


class Engine(KnowledgeEngine):  # type: ignore[misc]
    """It holds one sample's state at a time, so threads take turns."""

    __matcher__ = LazyMatcher
    __strategy__ = BySalience

    def __init__(self, rule_set: RuleSet) -> None:
        self._rule_set, self._lock = rule_set, Lock()
        self._rules: list[Any] = []
        for fact in rule_set.facts:
            if isinstance(fact, Definition):
                self._add(fact, "definition", fact.expressions, None, partial(self._define, fact))
                continue
            unsure, weigh = partial(self._is_unsure, fact), partial(self._weigh, fact)
            self._add(fact, "undecided", fact.expressions, unsure, weigh)
            for index, rule in enumerate(fact.rules):
                holds = partial(self._holds, rule.when)
                decide = partial(self._apply, fact, LiveRules((index,)), rule.outcome)
                self._add(fact, rule.id, [rule.when, rule.outcome], holds, decide)
        super().__init__()
        self._deffacts: list[Any] = super().get_deffacts()
        self._constants: dict[str, Value] = {}

    def get_rules(self) -> list[Any]:
        return self._rules

    def get_deffacts(self) -> list[Any]:
        """experta would search the engine's members for them at each reset."""
        return self._deffacts

    def classify(self, facts: Facts, measured: Scope) -> SampleRun:
        with self._lock:
            self._scope, self._fired = Scope(facts), dict[Fact, LiveRules | None]()
            self._constants = self._constants or _constants(self._rule_set, Scope(facts))
            self._scope.values.update(self._constants)
            self._bands = Bands(self._rule_set.facts, measured, settle)
            self.reset()
            self.declare(*(fact_for(node, measured.value(node)) for node in self._rule_set.measures))
            self.run()
            memory = [fact for fact in self.facts.values() if isinstance(fact, SoilFact)]
            self._scope.values.update((fact["name"], fact["known"]) for fact in memory)
            return SampleRun(self._rule_set, facts, self._scope, memory, self._fired)

    def _add(
        self, fact: Fact, name: str, reads: list[Node], test: Callable[[], bool] | None, action: Callable[[], None]
    ) -> None:
        """Adds the experta rule: these facts, no conclusion yet, and the test => the action."""
        nodes = {node.key: node for expression in reads for node in expression.reads}
        keys = {f"x{index}": key for index, key in enumerate(nodes)}

        def with_bindings(function: Callable[[], Any]) -> Any:
            def call(*_engine: Engine, **bound: Value) -> Any:
                values = self._scope.values
                for variable, known in bound.items():
                    values[keys[variable]] = known
                return function()

            return call

        fire = with_bindings(action)
        conditions = [kind_of(nodes[key])(name=key, known=W(variable)) for variable, key in keys.items()]
        conditions.append(NOT(kind_of(fact.node)(name=fact.key)))
        if test:
            # experta passes a test the variables that its signature names.
            bound_test = with_bindings(test)
            bound_test.__signature__ = _signature(len(keys))
            conditions.append(TEST(bound_test))
        fire.__name__ = f"{fact.key}: {name}"
        self._rules.append(Rule(*conditions, salience=-len(self._rules))(fire))

    def _holds(self, condition: Node) -> bool:
        return self._scope.truth(condition).holds.item()

    def _is_unsure(self, decision: Decision) -> bool:
        """Whether the first rule that is not false is unknown, or there is none."""
        truth = self._scope.truth
        for rule in decision.rules:
            if (found := truth(rule.when)).may_hold:
                return not found.holds
        return True

    def _define(self, definition: Definition) -> None:
        self._fired[definition] = None
        self.declare(fact_for(definition.node, self._scope.value(definition.expression)))

    def _weigh(self, decision: Decision) -> None:
        live = live_rules(decision, _states(decision, self._scope))
        self._decide(decision, live, _value(decision, live, self._scope))

    def _apply(self, decision: Decision, live: LiveRules, outcome: Node) -> None:
        self._decide(decision, live, _sure(self._scope.value(outcome)))

    def _decide(self, decision: Decision, live: LiveRules, known: Number | Text) -> None:
        by_row, known = self._bands.narrowed(decision, LiveRulesByRow(_ONE_ROW, [live]), known)
        live = self._fired[decision] = by_row.at(0)
        ids = tuple(decision.rules[index].id for index in live.rules if index != NO_RULE)
        self.declare(fact_for(decision.node, known, rules=ids))


def _constants(rule_set: RuleSet, scope: Scope) -> dict[str, Value]:
    """The numbers and words that the rules spell out are the same for every sample."""
    nodes = (node for fact in rule_set.facts for expression in fact.expressions for node in expression.walk())
    return {node.key: scope.value(node) for node in nodes if node.op in ("const", "template") and not node.args}


@lru_cache
def _signature(count: int) -> inspect.Signature:
    return inspect.Signature([inspect.Parameter(f"x{i}", inspect.Parameter.KEYWORD_ONLY) for i in range(count)])


def _states(decision: Decision, scope: Scope) -> tuple[SubjectState, ...]:
    return tuple(
        state_at(scope.text(subject.text), 0)
        if subject.text
        else tuple(int(t.holds.item()) + int(t.may_hold.item()) for t in map(scope.truth, subject.atoms.values()))
        for subject in subjects(decision)
    )


def _sure(known: Value) -> Number | Text:
    """The outcome of the only rule that can hold."""
    if isinstance(known, Text):
        return Text(_ONE_ROW, [state_at(known, 0)], known.needs)
    assert isinstance(known, Number)
    return number(known.low.reshape(1), known.high.reshape(1), known.needs)


def _value(decision: Decision, found: LiveRules, scope: Scope) -> Number | Text:
    outcomes = [decision.rules[rule].outcome for rule in found.rules if rule != NO_RULE]
    if len(found.rules) == len(outcomes) == 1 and not found.turns_on:
        return _sure(scope.value(outcomes[0]))
    gap = NO_RULE in found.rules
    waited_on = [atom for index in found.turns_on for atom in subjects(decision)[index].atoms.values()]
    needs = either(*(scope.value(node).needs for node in (*waited_on, *outcomes)))
    if decision.rules[0].outcome.type == "text":
        state = union([*(state_at(scope.text(outcome), 0) for outcome in outcomes), (OPEN,) * gap])
        return Text(_ONE_ROW, [state], None if is_decided(state) else needs)
    numbers = [scope.number(outcome) for outcome in outcomes]
    low = -np.inf if gap else min(value.low.item() for value in numbers)
    high = np.inf if gap else max(value.high.item() for value in numbers)
    return number(np.array([low]), np.array([high]), needs)


_engine = lru_cache(maxsize=32)(Engine)


def run_sample(rule_set: RuleSet, table: Table) -> SampleRun:
    """Run a table of one sample. No rule fires if nothing in it can be trusted."""
    with np.errstate(all="ignore"):
        facts, measured = rule_set.scope(table)
        if facts.notes.problems:
            return SampleRun(rule_set, facts, measured, [], {})
        return _engine(rule_set).classify(facts, measured)
