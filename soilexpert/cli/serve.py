"""soilexpert serve"""

from pathlib import Path
from typing import Annotated

import typer

from soilexpert.cli import files_io, option, terminal
from soilexpert.errors import InputError


def serve(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FOLDER]", help="Keep projects here, as lab sheets. Without it, the browser keeps them."
        ),
    ] = None,
    port: Annotated[
        int, typer.Option("--port", metavar="PORT", min=0, max=65535, help="0 takes any free port.")
    ] = 8000,
    host: Annotated[str, typer.Option("--host", metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    rules: option.Rules = None,
    tolerance: option.Tolerance = None,
) -> None:
    """Serve a page for entering readings, classifying samples and files, and printing certificates."""
    import socket

    import uvicorn

    from soilexpert.jobs.choose_packs import rule_set_from
    from soilexpert.web.app import application
    from soilexpert.web.guard import LOOPBACK
    from soilexpert.whatif.tolerances import Tolerances

    packs = files_io.chosen_library(rules)
    app = application(packs, Tolerances(tolerance or (), rule_set_from(packs, None).inputs), host, folder)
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
