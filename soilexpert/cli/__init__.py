"""The soilexpert command. Exit status: 0 done, 1 done with findings, 2 nothing could be done."""

import atexit
import gc
import io
import os
import sys
from copy import copy
from typing import Annotated

import typer

from soilexpert import __version__
from soilexpert.cli import rules
from soilexpert.cli.audit import audit
from soilexpert.cli.calc import CALCULATION_HELP, calc
from soilexpert.cli.classify import classify
from soilexpert.cli.consult import consult
from soilexpert.cli.explain import explain
from soilexpert.cli.help import Command, Group
from soilexpert.cli.inspect import inspect
from soilexpert.cli.replay import replay
from soilexpert.cli.report import charts, report
from soilexpert.cli.serve import serve
from soilexpert.cli.site import site
from soilexpert.cli.terminal import tell
from soilexpert.errors import SoilExpertError

_HOW_TO_ANSWER = "soilexpert inspect shows how a file is understood, and can save the answers as a profile."

app = typer.Typer(cls=Group, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (classify, inspect, explain, consult, calc, audit, site, replay, report, charts, serve):
    app.command(cls=Command, epilog=CALCULATION_HELP if command is calc else None)(command)
app.add_typer(rules.app, name="rules")


def _version(wanted: bool) -> None:
    if wanted:
        print(f"soilexpert {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Classify soil to USCS, AASHTO and BS 5930, with the reasoning shown."""


def _app_for(first_word: list[str]) -> typer.Typer:
    """Typer works out every option of every command that it holds, so it is given only the one that is asked for."""
    named = [one for one in app.registered_commands if one.callback and [one.callback.__name__] == first_word]
    if not named:
        return app
    alone = copy(app)
    alone.registered_commands, alone.registered_groups = named, []
    return alone


def main() -> None:
    # Importing and reading make many objects and little garbage; and nothing here needs BLAS's threads.
    gc.set_threshold(100_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Looking for pydantic's plugins reads every installed package's metadata.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Taking every module apart at exit is slow, and the system frees the memory anyway.
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        # Working has signs such as ≥, which a redirected Windows console's code page lacks.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        try:
            _app_for(sys.argv[1:2])(prog_name="soilexpert")
        finally:
            sys.stdout.flush()
    except SoilExpertError as failure:
        _stop(str(failure) + ("\n" + _HOW_TO_ANSWER if hasattr(failure, "questions") else ""))
    except OSError as failure:
        # Whatever is still buffered must not be flushed again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        _stop("" if isinstance(failure, BrokenPipeError) else f"{failure.strerror or failure}.")
    except MemoryError:
        _stop("out of memory.")
    except Exception as failure:
        if "start new thread" in str(failure):
            _stop("out of memory, or of threads.")
        if os.environ.get("SOILEXPERT_DEBUG"):
            raise
        _stop(f"a fault in soilexpert itself ({failure!r}). Set SOILEXPERT_DEBUG=1 for details to report.")


def _stop(message: str) -> None:
    if message:
        tell(f"Error: {message}")
    sys.exit(2)
