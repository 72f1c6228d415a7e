"""The public names of experta that soilexpert uses, imported without side effects on the host program."""

import collections
import collections.abc
import logging
import sys


def _import_experta() -> None:
    # frozendict 1.2, which experta pins, needs collections.Mapping; and experta configures the root logger.
    lacking, handlers = not hasattr(collections, "Mapping"), list(logging.root.handlers)
    if lacking:
        collections.Mapping = collections.abc.Mapping  # type: ignore[attr-defined]
    try:
        import experta.matchers  # noqa: F401
    finally:
        if lacking:
            del collections.Mapping  # type: ignore[attr-defined]
        logging.root.handlers[:] = handlers
    # Its watchers inherit the root's level, and would flood a host that logs at INFO.
    logging.getLogger("experta.watchers").setLevel(logging.ERROR)


if "experta" not in sys.modules:
    _import_experta()

from experta import NOT, TEST, Fact, InitialFact, KnowledgeEngine, Rule  # noqa: E402
from experta.abstract import Matcher, Strategy  # noqa: E402
from experta.activation import Activation  # noqa: E402
from experta.factlist import FactList  # noqa: E402

__all__ = [
    "NOT",
    "TEST",
    "Activation",
    "Fact",
    "FactList",
    "InitialFact",
    "KnowledgeEngine",
    "Matcher",
    "Rule",
    "Strategy",
]
