import re

import pytest

from soilexpert.cli import app

COMMANDS = app.list_commands(None)
PAGES = [(), *((name,) for name in COMMANDS), *(("rules", name) for name in app.get_command(None, "rules").commands)]


@pytest.mark.parametrize("words", PAGES, ids=" ".join)
def test_help_shows_no_python_types(run, words):
    ran = run(*words, "--help")
    assert (ran.status, "Usage" in ran.out) == (0, True)
    assert re.findall(r"<(?:bool|str|int|float|path|list\[.*)>|BOOLEAN", ran.out, re.IGNORECASE) == []
