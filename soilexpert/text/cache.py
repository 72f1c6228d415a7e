"""What a text parses to, kept between runs. It is JSON, so that a file in the cache can never run code."""

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import get_ident
from typing import Any

from soilexpert import __version__

FORMAT = 1  # raise it when a text would parse to something else
MOST_FILES = 200


def cached(kind: str, text: str, parse: Callable[[], Any]) -> Any:
    """What `parse` gives for this text. A cache that cannot be read or written only costs time."""
    folder = _folder()
    if folder is None:
        return parse()
    path = folder / f"{kind}-{_digest(f'{FORMAT} {__version__} {text}')}.json"
    with suppress(OSError, ValueError, RecursionError):
        whole = path.read_text("ascii")
        body = whole.partition("\n")[2].removesuffix("}")
        if whole == _file_text(path, body):
            return json.loads(body)
    found = parse()
    with suppress(OSError):
        _write(path, _file_text(path, json.dumps(found, separators=(",", ":"))))
    return found


def _folder() -> Path | None:
    for root in (os.environ.get("XDG_CACHE_HOME", ""), os.path.expanduser("~/.cache")):
        if os.path.isabs(root):
            return Path(root, "soilexpert")
    return None


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def _file_text(path: Path, body: str) -> str:
    """With a checksum, since a damaged digit would still be JSON, and would move a limit."""
    return f'{{"format":{FORMAT},"check":"{_digest(path.name + body)}","value":\n{body}}}'


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Another run must never see half a file.
    partial = path.with_suffix(f".{os.getpid()}-{get_ident()}.part")
    try:
        partial.write_text(text, "ascii")
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    # Each edit of a pack leaves a file behind.
    for old in sorted(path.parent.glob("*-*.json"), key=os.path.getmtime)[:-MOST_FILES]:
        old.unlink()
