"""A command line as a user types it, pipes included."""

import os
import subprocess
import sys
from pathlib import Path

from tests.support.paths import ROOT


def shell(line, folder, **options):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT)}
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", line], cwd=folder, env=env, capture_output=True, text=True, **options
    )
