"""soilexpert serve"""

from collections.abc import Sequence
from pathlib import Path

import click

from soilexpert.cli import files_io, option, terminal
from soilexpert.cli.help import Command
from soilexpert.errors import InputError


@click.command(cls=Command)
@option.argument(
    "folder",
    type=option.PATH,
    required=False,
    metavar="[FOLDER]",
    help="Keep projects here, as lab sheets. Without it, the browser keeps them.",
)
@click.option("--port", type=click.IntRange(0, 65535), default=8000, metavar="PORT", help="0 takes any free port.")
@click.option("--host", default="127.0.0.1", metavar="ADDRESS", help="The address to listen on.")
@option.rules
@option.tolerance
def serve(folder: Path | None, port: int, host: str, rules: Sequence[Path], tolerance: Sequence[str]) -> None:
    """Serve a page for entering readings, classifying samples and files, and printing certificates."""
    import socket

    import uvicorn

    from soilexpert.jobs.choose_packs import rule_set_from
    from soilexpert.web.app import application
    from soilexpert.web.guard import LOOPBACK
    from soilexpert.whatif.tolerances import Tolerances

    packs = files_io.chosen_library(rules)
    app = application(packs, Tolerances(tolerance, rule_set_from(packs, None).inputs), host, folder)
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as failure:
        raise InputError(f"Cannot listen on {host} port {port}: {failure.strerror}. Try another --port.") from None
    terminal.load_fonts()
    if host not in LOOPBACK:
        projects = ", and read and change the projects" if folder else ""
        terminal.tell(f"Warning: there is no log-in, so anyone who can reach this address can use the page{projects}.")
    if folder:
        terminal.tell(f"Projects are kept in {folder.resolve()}.")
    name = f"[{host}]" if ":" in host else host
    terminal.tell(f"Open http://{name}:{listener.getsockname()[1]}/ in a browser. Ctrl-C stops it.")
    with listener:
        uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
