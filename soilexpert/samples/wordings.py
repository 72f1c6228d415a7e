"""The ways that people word a choice, such as "exudes between the fingers" for "oozes between fingers".

A text matches a wording only if it has the very same telling words, whatever their order and endings. One word more or
less is no match, so "not easily moulded" can never be taken for "easily moulded".
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import product
from math import prod

# A wording's clauses, each as its telling words. Both are sorted.
Gist = tuple[tuple[str, ...], ...]
Wordings = tuple[tuple[Gist, str], ...]  # each with its choice

MOST_FORMS = 1000  # of one wording
_LONGEST_TEXT = 300
_NOT = "not"
_NEGATION = re.compile(r"\b(?:cannot|can'?t|won'?t|doesn'?t|isn'?t|couldn'?t|unable|no|non|none|nil|not)\b")
_CLAUSE_END = re.compile(r"[,;]|\.(?!\d)|\bbut\b|\band\b")
_FILLERS = frozenset(
    {"a", "an", "the", "it", "its", "is", "are", "be", "can", "could", "will", "does", "soil", "sample", "specimen"}
    | {"by", "with", "in", "into", "between", "through", "under", "of", "for", "to", "up", "when", "using", "about"}
)
_SAME = {"hardly": "barely", "scarcely": "barely", "dug": "dig", "broken": "break", "driven": "drive", "ease": "easy"}
_SPELLINGS = {"mold": "mould", "fiber": "fibre", "odor": "odour", "thumb nail": "thumbnail", "pick axe": "pickaxe"}


def gist(text: str, label: str = "") -> Gist:
    """The words of the input's own label tell nothing, so "high dry strength" is "high"."""
    idle = set(_words(label)) - {_NOT}
    clauses = (sorted(word for word in _words(part) if word not in idle) for part in _CLAUSE_END.split(text.lower()))
    return tuple(sorted(tuple(clause) for clause in clauses if clause))


@lru_cache(maxsize=1024)
def _words(text: str) -> tuple[str, ...]:
    text = text.lower().replace("’", "'").replace("-", " ")
    for other, ours in _SPELLINGS.items():
        text = text.replace(other, ours)
    words = re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+|[^\w\s()\"':]", _NEGATION.sub(_NOT, text))
    # "Under" does tell something before a number.
    kept = (word for place, word in enumerate(words) if word not in _FILLERS or _bounds_a_number(words[place:]))
    return tuple(_stem(_SAME.get(word, word)) for word in kept)


def _bounds_a_number(words: Sequence[str]) -> bool:
    return words[0] == "under" and "".join(words[1:2])[:1].isdigit()


@lru_cache(maxsize=1024)
def _stem(word: str) -> str:
    if len(word) < 4 or not word.isalpha():
        return word
    word = re.sub(r"(?<=\w{3})(?:able|ing|ed|ly|(?<!s)s)$", "", word)
    return re.sub(r"([bdgmnpt])\1$", r"\1", re.sub("y$", "i", word.removesuffix("e")))


def forms(wording: str) -> list[str]:
    """Every way to say it: `a/b` is either word, and `[a]` may be left out."""
    parts = re.findall(r"\[[^\[\]]*\]|[,;]|[^\s,;\[\]]+|\S", wording)
    if "[" in parts or "]" in parts:
        raise ValueError(f"the wording '{wording}' has a bracket with no partner.")
    options = [[*part[1:-1].split("/"), ""] if part[0] == "[" else part.split("/") for part in parts]
    if prod(map(len, options)) > MOST_FORMS:
        raise ValueError(f"the wording '{wording}' has over {MOST_FORMS} forms. Split it.")
    return [" ".join(filter(None, words)) for words in product(*options)]


def wordings_of(choices: Iterable[str], declared: Mapping[str, Sequence[str]], label: str) -> Wordings:
    """Raises ValueError where one wording would mean two choices."""
    found: dict[Gist, str] = {}
    for choice in choices if declared else ():
        for text in (choice, *(form for wording in declared.get(choice, ()) for form in forms(wording))):
            if (own := gist(text, label)) and found.setdefault(own, choice) != choice:
                raise ValueError(f"'{text}' would mean both '{found[own]}' and '{choice}'.")
    return tuple(found.items())


def worded_choice(text: str, wordings: Wordings, label: str) -> str | None:
    """The choice that the whole text means, or that every clause of it does."""
    if not wordings or len(text) > _LONGEST_TEXT:
        return None
    known, own = _by_gist(wordings), gist(text, label)
    meant = {known.get((clause,)) for clause in own}
    return known.get(own) or (meant.pop() if len(meant) == 1 else None)


def alike_in_sense(text: str, choices: Iterable[str]) -> list[str]:
    """The choices that may be offered as a hint: a negation is never pointed to its opposite."""
    negated = _NOT in _words(text[:_LONGEST_TEXT])
    return [choice for choice in choices if (_NOT in _words(choice)) == negated]


@lru_cache(maxsize=64)
def _by_gist(wordings: Wordings) -> dict[Gist, str]:
    return dict(wordings)
