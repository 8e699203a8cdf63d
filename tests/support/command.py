"""The commands, and two ways to run one."""

import gc
import io
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
import typer.main

from tccs_rdf.cli import app, main
from tccs_rdf.errors import log
from tests.support.paths import ROOT

# Typer would build the parsers of all commands again for each call.
_parsers = cache(typer.main.get_command)


def _commands(parent=None, prefix=""):
    for name, command in (parent or _parsers(app)).commands.items():
        is_group = hasattr(command, "commands")
        yield from _commands(command, f"{name} ") if is_group else [(prefix + name, command)]


# Each command by its whole name, such as "model xsd".
COMMANDS = dict(_commands())


def run_here(*arguments, stdin="", env=None):
    """Runs the command in this process, which spares the start of Python and the compiling of the shapes."""
    streams = {
        name: io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8", write_through=True)
        for name, text in (("stdin", stdin), ("stdout", ""), ("stderr", ""))
    }
    threshold, level = gc.get_threshold(), log.level
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as ending:
        for name, value in (streams | {"argv": ["tccs-rdf", *map(str, arguments)]}).items():
            patch.setattr(sys, name, value)
        for name, value in ({"TCCS_RDF_DEBUG": "1"} | (env or {})).items():
            patch.setenv(name, value)
        patch.setattr(log, "handlers", [])
        patch.setattr(log, "propagate", log.propagate)
        patch.setattr(gc, "freeze", lambda: None)
        patch.setattr(typer.main, "get_command", _parsers)
        patch.chdir(ROOT)
        try:
            main()
        finally:
            gc.set_threshold(*threshold)
            log.setLevel(level)
    out, err = (streams[name].buffer.getvalue().decode() for name in ("stdout", "stderr"))
    return subprocess.CompletedProcess(arguments, ending.value.code or 0, out, err)


def shell(line, folder, **options):
    """Runs a line as a user types it, in processes of its own, with pipes and redirections."""
    if sys.platform == "win32":
        pytest.skip("the line is written for bash")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT)}
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", line], cwd=folder, env=env, capture_output=True, text=True, **options
    )
