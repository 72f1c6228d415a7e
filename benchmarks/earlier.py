"""The parts that time soilexpert beside an earlier commit of itself."""

import compileall
import json
import subprocess
from functools import cache, partial
from pathlib import Path

from samples import samples, write_csv
from timing import PYTHON, SOILEXPERT, command, medians, printed

import soilexpert

COMMIT = "9fcd005"
HERE = Path(__file__).resolve().parent
EXPLAINED_SAMPLES = 100
MARGIN_ROWS = 250_000


@cache
def versions(folder: Path) -> dict[str, str] | None:
    """The PYTHONPATH of each version, or None if the earlier one cannot be had."""
    (tree := folder / COMMIT).mkdir()
    try:
        archive = ["git", "archive", COMMIT, "soilexpert", "rules"]
        packed = subprocess.run(archive, cwd=HERE.parent, capture_output=True, check=True).stdout
    except (FileNotFoundError, subprocess.CalledProcessError):
        return None
    subprocess.run(["tar", "-xf", "-"], cwd=tree, input=packed, check=True)
    compileall.compile_dir(tree, quiet=1)
    where = printed(*PYTHON, "-c", "import soilexpert; print(soilexpert.__file__)", PYTHONPATH=str(tree))
    if not Path(where.strip()).is_relative_to(tree):
        raise SystemExit(f"The installed soilexpert hides the copy of {COMMIT}.")
    return {"ours": str(Path(soilexpert.__file__).parent.parent), COMMIT: str(tree)}


def explained(folder: Path) -> None:
    if not (paths := versions(folder)):
        print(f"One more explained sample: skipped, as it needs git and a clone that has commit {COMMIT}")
        return
    # No process sees a sample twice. Samples may share steps, as a lab's do, but never a whole answer.
    (source := folder / "explained.json").write_text(json.dumps(samples(1 + EXPLAINED_SAMPLES).to_dicts()))

    def each(path: str) -> float:
        return 1000 * float(printed(*PYTHON, HERE / "explained.py", source, PYTHONPATH=path))

    ours, theirs = medians({name: partial(each, path) for name, path in paths.items()}).values()
    print(f"One more explained sample, four packs: {ours:.1f} ms; {ours / theirs:.2f} × {COMMIT} ({theirs:.1f} ms)")


def margins(folder: Path) -> None:
    if not (paths := versions(folder)):
        print(f"--margins: skipped, as it needs git and a clone that has commit {COMMIT}")
        return
    write_csv(many := folder / "many.csv", MARGIN_ROWS)
    write_csv(single := folder / "single.csv", 1)

    def took(source: Path, path: str) -> float:
        words = ("classify", source, "--margins", "-o", folder / "margins.csv")
        return command(*SOILEXPERT, *words, PYTHONPATH=path).seconds

    # One row is timed too, so that the start-up can be taken off.
    sources = {"whole": many, "start": single}
    times = medians({f"{kind} {name}": partial(took, sources[kind], paths[name]) for kind in sources for name in paths})
    whole = [times[f"whole {name}"] for name in paths]
    net = [times[f"whole {name}"] - times[f"start {name}"] for name in paths]
    for title, spans in ((f"--margins, {MARGIN_ROWS:,} rows, four packs", whole), ("  less the start-up", net)):
        ours, theirs = (MARGIN_ROWS / span for span in spans)
        print(f"{title}: {ours:,.0f} rows/s; {ours / theirs:.1f} × {COMMIT} ({theirs:,.0f})")
