"""soilexpert beside its peers, in one run. Usage: python benchmarks/run.py [PART...] [--ags-folder FOLDER]"""

import argparse
import compileall
import csv
import os
import platform
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import peers
from ags_folder import ags_folder
from earlier import explained, margins
from samples import samples, write_ags, write_csv
from timing import PYTHON, RUNS, SOILEXPERT, after_a_pause, again, command, medians

import soilexpert

ROOT = Path(__file__).resolve().parent.parent
TWO = ["uscs", "aashto"]
# Libraries count the cores as they are imported, so the process is pinned before it runs anything else.
PIN = "import os, sys; os.sched_setaffinity(0, {max(os.sched_getaffinity(0))}); os.execv(sys.argv[1], sys.argv[1:])"


def cases(folder: Path) -> None:
    for file in sorted((ROOT / "tests" / "cases").glob("*.csv")):
        rows = list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))
        kinds = {"soilexpert": peers.ours, "geoeq": peers.geoeq, "geolysis": peers.geolysis}
        counts = (f"{name} {sum(peers.right(classify, row) for row in rows)}" for name, classify in kinds.items())
        print(f"Right answers of {len(rows)} in {file.name}: {', '.join(counts)}")


def table(folder: Path) -> None:
    whole, patchy = samples(500_000), samples(500_000, incomplete=0.5)
    own = folder / "own.yaml"
    own.write_text((ROOT / "rules" / "uscs.yaml").read_text("utf-8").replace("pack: uscs", "pack: own"), "utf-8")
    # The peers take one row at a time, so fewer rows give their rate.
    rows = [peers.completed(row) for row in whole.head(100_000).iter_rows(named=True)]
    works = {
        "ours": (whole.height, lambda: soilexpert.classify_table(whole, TWO)),
        "geoeq": (len(rows), lambda: sum(bool(peers.geoeq(row, system)) for row in rows for system in TWO)),
        "geolysis": (1000, lambda: sum(bool(peers.geolysis(row, system)) for row in rows[:1000] for system in TWO)),
        "patchy": (patchy.height, lambda: soilexpert.classify_table(patchy, TWO)),
        "copied": (whole.height, lambda: soilexpert.classify_table(whole, ["own", "aashto"], rules=own)),
    }
    clocks = {name: partial(again, work) for name, (_, work) in works.items()}
    took = medians(clocks | {f"{name}, idle": partial(after_a_pause, works[name][1]) for name in ("ours", "patchy")})
    rate = {name: count / took[name] for name, (count, _) in works.items()}
    ratios = ", ".join(
        f"{rate['ours'] / rate[name]:,.1f} × {name} ({rate[name]:,.0f})" for name in ("geoeq", "geolysis")
    )
    print(f"classify_table, 500,000 rows: {rate['ours']:,.0f} rows/s; {ratios}")
    for name, title in (("patchy", "half of them incomplete"), ("copied", "USCS as a user's pack")):
        shares = f"{rate[name] / rate['ours']:.2f} of that rate, {rate[name] / rate['geoeq']:.1f} × geoeq on whole rows"
        print(f"  {title}: {rate[name]:,.0f} rows/s; {shares}")
    idle, share = whole.height / took["ours, idle"], took["ours, idle"] / took["patchy, idle"]
    print(
        f"  after a pause: {idle:,.0f} rows/s, {idle / rate['geoeq']:.1f} × geoeq; half incomplete, {share:.2f} of that"
    )


def one_core(folder: Path) -> None:
    if not hasattr(os, "sched_setaffinity"):
        print("On one core: skipped, as this system cannot pin a process")
        return
    print("On one core:", end=" ", flush=True)
    words = [*PYTHON, "-c", PIN, sys.executable, __file__, "table"]
    subprocess.run(words, env=os.environ | {"POLARS_MAX_THREADS": "1"}, check=True)


def files(folder: Path) -> None:
    write_csv(source := folder / "in.csv", 1_000_000)
    target, peaks = folder / "out.csv", dict[str, float]()
    plain = "import polars, sys; polars.read_csv(sys.argv[1]).write_csv(sys.argv[2])"
    commands = {
        "two": [*SOILEXPERT, "classify", source, "--system", ",".join(TWO), "-o", target],
        "polars": [*PYTHON, "-c", plain, source, target],
        "four": [*SOILEXPERT, "classify", source, "-o", target],  # last, so that its output is left to be sized
    }

    def run(name: str) -> float:
        target.unlink(missing_ok=True)  # or one would pay for removing another's output
        cost = command(*commands[name])
        peaks[name] = max(cost.megabytes, peaks.get(name, 0))
        return cost.seconds

    two, least, four = medians({name: partial(run, name) for name in commands}).values()
    sizes = f"{source.stat().st_size / 1e6:.0f} MB in, {target.stat().st_size / 1e6:.0f} MB out"
    print(f"1,000,000 rows, CSV to CSV, four packs ({sizes}): {four:.2f} s, {peaks['four']:.0f} MB at the peak")
    print(f"  {four / least:.1f} × a polars read and write of the input ({least:.2f} s, {peaks['polars']:.0f} MB)")
    print(f"  USCS and AASHTO alone: {two:.2f} s; {two / least:.1f} × polars")


def memory(folder: Path) -> None:
    source, target, costs = folder / "in.csv", folder / "out.csv", []
    for count in (1_000_000, 10_000_000):
        write_csv(source, count)
        costs.append(cost := command(*SOILEXPERT, "classify", source, "-o", target))
        print(f"{count:,} rows, run once: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB at the peak")
        target.unlink()
    short, long = costs
    print(f"  {long.seconds / short.seconds:.1f} × the time, {long.megabytes / short.megabytes:.2f} × the memory")


def cold(folder: Path) -> None:
    values = ("ll=33", "pl=12", "passing_no4=70", "passing_no200=30")
    words = [*SOILEXPERT, "classify", *(word for value in values for word in ("--set", value))]
    call = "from geoeq.soil.classification import classify_uscs; print(classify_uscs(33, 12, 30, 40, 30))"
    measures = {
        "ours": lambda: command(*words).seconds,
        "geoeq": lambda: command(*PYTHON, "-c", call).seconds,
        "first": lambda: command(*words, XDG_CACHE_HOME=tempfile.mkdtemp(dir=folder)).seconds,
    }
    for name in ("ours", "geoeq"):
        measures[name]()  # untimed, to fill each one's caches
    ours, theirs, first = medians(measures).values()
    ratio = f"{ours / theirs:.2f} × geoeq's import and one call ({theirs:.2f} s)"
    print(f"One sample from a cold start, four packs: {ours:.2f} s; {ratio}")
    print(f"  the first run, with an empty cache: {first:.2f} s; {first / theirs:.2f} × geoeq")


def ags(folder: Path) -> None:
    count = write_ags(path := folder / "site.ags", 1_400_000)
    (took,) = medians(
        {"ours": lambda: command(*SOILEXPERT, "classify", path, "-o", folder / "site.csv").seconds}
    ).values()
    print(f"A {path.stat().st_size / 1e6:.1f} MB AGS file of {count:,} samples, by the command: {took:.2f} s")


def report(folder: Path) -> None:
    write_csv(source := folder / "500.csv", 500)
    took = command(*SOILEXPERT, "report", source, "-o", target := folder / "report.html").seconds
    print(f"A report on 500 samples, run once: {took:.0f} s, {target.stat().st_size / 1e6:.1f} MB")


def main() -> None:
    every = (cases, table, one_core, files, cold, explained, margins, memory, ags, report)
    parts = {part.__name__.replace("_", "-"): part for part in every}
    parts["ags-folder"] = lambda _: ags_folder(given.ags_folder)
    parser = argparse.ArgumentParser(description="Time soilexpert beside its peers.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}; all by default")
    parser.add_argument("--ags-folder", type=Path, metavar="FOLDER", help="AGS files for the part ags-folder")
    given = parser.parse_intermixed_args()
    if unknown := [name for name in given.parts if name not in parts]:
        parser.error(f"No such part: {', '.join(unknown)}. There are {', '.join(parts)}.")
    if given.ags_folder and not given.ags_folder.is_dir():
        parser.error(f"No such folder: {given.ags_folder}")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    machine = f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, cores: {cores}"
    print(f"{machine}; medians of {RUNS} runs")
    compileall.compile_dir(Path(soilexpert.__file__).parent, quiet=1)  # as pip has done for the peers
    with tempfile.TemporaryDirectory() as temporary:
        os.environ["XDG_CACHE_HOME"] = str(Path(temporary) / "cache")  # the user's own is neither used nor filled
        for name in given.parts or parts:
            parts[name](Path(temporary))
            sys.stdout.flush()


if __name__ == "__main__":
    main()
