"""Finds packs by name, and loads each once."""

import os
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from threading import RLock

from soilexpert.errors import PackError, SoilExpertError, did_you_mean
from soilexpert.rulebook.compiler import Compiler
from soilexpert.rulebook.draft import Draft, draft
from soilexpert.rulebook.pack import Example, Pack
from soilexpert.rulebook.schema import PackSpec
from soilexpert.text.cache import cached
from soilexpert.text.document import Document
from soilexpert.text.encoding import decoded

LARGEST_PACK = 500_000  # bytes
LONGEST_LINEAGE = 10
SEARCH_PATH = "SOILEXPERT_RULES"
_PACKAGE = Path(__file__).resolve().parent.parent
# In a wheel the rules sit inside the package; in a checkout, beside it.
SHIPPED = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"

PathLike = str | os.PathLike[str]


class Library:
    """Packs given as text, by the name of their file, in front of those of another library.

    A pack hides one of the same name behind it, so that a later release's new pack cannot break a user's own.
    """

    def __init__(self, texts: Mapping[str, str], behind: "Library | None" = None, named_by_file: bool = False) -> None:
        self._texts, self._behind = dict(texts), behind
        self._parsed: dict[str, tuple[PackSpec, Document]] = {}
        self._loaded: dict[str, tuple[Pack, Draft]] = {}
        self._loading: list[str] = []
        self._lock = RLock()
        self.sources: dict[str, str] = {}
        for source in texts:
            name = Path(source).stem if named_by_file else self._parse(source)[0].pack
            if name in self.sources:
                cause = f"the name '{name}' is taken by {self.sources[name]}. Give this pack another."
                raise self._parse(source)[1].fault(("pack",), cause)
            self.sources[name] = source
        self._hides = bool(behind and set(behind.names) & set(self.sources))

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*(self._behind.names if self._behind else ()), *self.sources]))

    @property
    def hiding(self) -> dict[str, str]:
        """The file of each pack that hides another."""
        if not self._behind:
            return {}
        return self._behind.hiding | {name: file for name, file in self.sources.items() if name in self._behind.names}

    def _owner(self, name: str) -> "Library":
        return self._behind._owner(name) if self._behind and name not in self.sources else self

    def variants(self, name: str) -> list[Pack]:
        specs = ((owner := self._owner(other))._parse(owner.sources[other])[0] for other in self.names)
        return [self.pack(spec.pack) for spec in specs if spec.variant_of == name]

    def pack(self, name: str) -> Pack:
        if name not in self.names:
            hint = did_you_mean(name, self.names) or f" There are {', '.join(self.names)}."
            raise PackError(f"There is no pack '{name}'.{hint}")
        return self._load(name)[0]

    def _parse(self, source: str) -> tuple[PackSpec, Document]:
        if source not in self._parsed:
            if len(self._texts[source]) > LARGEST_PACK:
                raise PackError(f"{source}: a pack may have up to {LARGEST_PACK // 1000} kB.")
            document = _document(self._texts[source], source)
            self._parsed[source] = document.validated(PackSpec), document
        return self._parsed[source]

    def _load(self, name: str) -> tuple[Pack, Draft]:
        # What rests on a hidden pack is compiled again, so that a name means one pack throughout a run.
        if self._behind and name not in self.sources and not self._hides:
            return self._behind._load(name)
        with self._lock:
            if name not in self._loaded:
                self._loading.append(name)
                try:
                    self._loaded[name] = self._compile(name)
                finally:
                    self._loading.pop()
            return self._loaded[name]

    def _parent(self, name: str, document: Document, key: str) -> tuple[Pack, Draft]:
        if name in self._loading:
            circle = " -> ".join([*self._loading[self._loading.index(name) :], name])
            raise document.fault((key,), f"packs rest on each other in a cycle: {circle}.")
        if len(self._loading) > LONGEST_LINEAGE:
            raise document.fault((key,), f"packs rest on each other more than {LONGEST_LINEAGE} deep.")
        if name not in self.names:
            hint = did_you_mean(name, self.names) or " Pass its file with --rules too."
            raise document.fault((key,), f"there is no pack '{name}'.{hint}")
        return self._load(name)

    def _compile(self, name: str) -> tuple[Pack, Draft]:
        owner = self._owner(name)
        spec, document = owner._parse(source := owner.sources[name])
        if spec.extends == name:
            raise document.fault(("pack",), f"'{name}' extends itself, a cycle. Give an overlay a name of its own.")
        if spec.variant_of and spec.variant_of not in self.names and self._behind:
            hint = did_you_mean(spec.variant_of, self.names)
            raise document.fault(("variant_of",), f"there is no pack '{spec.variant_of}'.{hint}")
        base, base_draft = self._parent(spec.extends, document, "extends") if spec.extends else (None, Draft())
        merged = draft(spec, document, base_draft)
        used = [self._parent(name, document, "uses")[0] for name in merged.uses]
        standard = spec.standard or (base.standard if base else "")
        parents = [base, *used] if base else used
        pack = Pack(
            spec.pack, spec.title or spec.pack, standard, spec.version, source, owner._texts[source], parents, {}
        )
        pack.extends = spec.extends
        try:
            Compiler(pack, merged, used).fill()
        except PackError as fault:
            if str(fault).startswith(f"{source} line"):
                raise
            cause = f"its changes break a rule that it inherits, which it must replace or remove too: {fault}"
            raise document.fault(("extends",), cause) from None
        pack.examples = [Example(one, document.place(("examples", i))) for i, one in enumerate(spec.examples)]
        return pack, merged


def _document(text: str, source: str) -> Document:
    """Only the reading of the YAML is kept between runs: every check of the pack is made each time."""

    def parse() -> tuple[object, object]:
        from soilexpert.text.yamlfile import load_yaml

        document = load_yaml(text, source, PackError)
        return document.data, list(document.lines.items())

    data, lines = cached("pack", text, parse)
    return Document(source, PackError, data, {tuple(path): line for path, line in lines})


@cache
def shipped() -> Library:
    texts = {path.name: path.read_text(encoding="utf-8") for path in sorted(SHIPPED.glob("*.yaml"))}
    return Library(texts, named_by_file=True)


def library(paths: Iterable[PathLike] = ()) -> Library:
    """The packs in these files and folders, in front of those on the search path and the shipped ones."""
    own = _files(paths)
    searched = _files(filter(None, os.environ.get(SEARCH_PATH, "").split(os.pathsep)))
    searched = {real: file for real, file in searched.items() if real not in own}
    return _library(*(tuple((str(file), _read(file)) for file in files.values()) for files in (own, searched)))


def _files(paths: Iterable[PathLike]) -> dict[Path, Path]:
    return {file.resolve(): file for path in paths for file in _pack_files(Path(path))}


@lru_cache(maxsize=16)
def _library(own: tuple[tuple[str, str], ...], searched: tuple[tuple[str, str], ...]) -> Library:
    return Library(dict(own), Library(dict(searched), shipped()) if searched else shipped())


def _pack_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = sorted(file for file in path.iterdir() if file.suffix in (".yaml", ".yml"))
    if not files:
        raise PackError(f"{path}: this folder holds no .yaml file.")
    return files


def _read(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_PACK + 1)
    except OSError as failure:
        raise PackError(f"{path}: {failure.strerror}.") from None
    if len(data) > LARGEST_PACK:
        raise PackError(f"{path}: a pack may have up to {LARGEST_PACK // 1000} kB.")
    try:
        return decoded(data, str(path))[0]
    except SoilExpertError as failure:
        raise PackError(str(failure)) from None
