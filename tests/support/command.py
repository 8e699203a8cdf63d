"""Two ways to run a command."""

import gc
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tccs_rdf.cli import main
from tccs_rdf.errors import log
from tests.support.paths import ROOT


def run_here(*arguments, stdin="", env=None):
    """In this process, which spares each call the start of Python and the compiling of the shapes."""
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
        patch.chdir(ROOT)
        try:
            main()
        finally:
            gc.set_threshold(*threshold)
            log.setLevel(level)
    out, err = (streams[name].buffer.getvalue().decode() for name in ("stdout", "stderr"))
    return subprocess.CompletedProcess(arguments, ending.value.code or 0, out, err)


def shell(line, folder, **options):
    """As a user types it, in processes of its own, with pipes and redirections."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT)}
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", line], cwd=folder, env=env, capture_output=True, text=True, **options
    )
