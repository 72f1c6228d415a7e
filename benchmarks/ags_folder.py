"""The part that times a folder of AGS files, from files to classes, beside python-ags4 loading them."""

import logging
import warnings
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from timing import medians, seconds

import soilexpert

Reader = Callable[[Path], int]


def classified(path: Path) -> int:
    """The count of samples."""
    return soilexpert.classify_table(soilexpert.read(path)).height


def loaded(path: Path) -> int:
    """The count of rows. Some AGS 3 files come back as empty groups, with no error."""
    from python_ags4 import AGS4

    if not (rows := sum(map(len, AGS4.AGS4_to_dataframe(path)[0].values()))):
        raise ValueError("Nothing was loaded.")
    return rows


def readable(read: Reader, paths: list[Path], refusal: type[Exception]) -> dict[Path, int]:
    counts = {}
    for path in paths:
        try:
            counts[path] = read(path)
        except refusal:
            continue
    return counts


def ags_folder(source: Path | None) -> None:
    if source is None or not find_spec("python_ags4"):
        print("A folder of AGS files: skipped, as it needs --ags-folder and the package python-ags4")
        return
    paths = sorted(path for path in source.rglob("*") if path.suffix.lower() == ".ags")
    logging.getLogger("python_ags4").setLevel(logging.CRITICAL)
    with warnings.catch_warnings(action="ignore"):
        # This untimed pass also pays for both sides' imports.
        ours, theirs = readable(classified, paths, soilexpert.SoilExpertError), readable(loaded, paths, Exception)
        took = medians(
            {
                f"{name} {path}": partial(seconds, partial(read, path))
                for path in paths
                for name, read, can in (("ours", classified, ours), ("theirs", loaded, theirs))
                if path in can
            }
        )

    def total(name: str, files: list[Path]) -> float:
        return sum(took[f"{name} {path}"] for path in files)

    print(f"A folder of {len(paths)} AGS files, {sum(path.stat().st_size for path in paths) / 1e6:.0f} MB")
    print(f"  soilexpert classifies {len(ours)} ({sum(ours.values()):,} samples): {total('ours', list(ours)):.1f} s")
    print(f"  python-ags4 loads {len(theirs)}: {total('theirs', list(theirs)):.1f} s")
    if both := [path for path in ours if path in theirs]:
        own, peer = total("ours", both), total("theirs", both)
        print(f"  the {len(both)} that both read: {own:.1f} s; {own / peer:.2f} × python-ags4 ({peer:.1f} s)")
