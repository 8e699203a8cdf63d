"""The examples in the docs run."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.paths import ROOT

pages = pytest.mark.parametrize(
    "page", [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)

# The pyshacl command parses a query again for each object, which takes four fifths of its time.
PYSHACL = """
import functools, pyshacl.cli, rdflib.plugins.sparql.processor as sparql
parsed = functools.cache(lambda text, prefixes, base: sparql.prepareQuery(text, dict(prefixes), base))
sparql.SPARQLProcessor.query = lambda self, text, bindings=None, prefixes=None, base=None: sparql.evalQuery(
    self.graph, parsed(text, frozenset(prefixes.items()), base), bindings, base
)
pyshacl.cli.main()
"""


@pages
def test_the_links_and_the_named_files_are_there(page):
    text = page.read_text(encoding="utf-8")
    assert [link for link in re.findall(r"\]\(([^)#]+)", text) if not (page.parent / link).exists()] == []
    assert [
        name for name in re.findall(r"`((?:tccs_rdf|tests)/[\w/.]*)`", text) if not (ROOT / name).exists()
    ] == []


@pages
@pytest.mark.long
def test_the_examples_run(page, tmp_path):
    text = page.read_text(encoding="utf-8")
    (tmp_path / "data").symlink_to(ROOT / "data")
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    commands = [
        shlex.split(line, comments=True)
        for block in re.findall(r"(?s)```sh\n(.*?)```", text)
        for line in block.splitlines()
    ]
    programs = {"tccs-rdf": ["tccs-rdf"], "pyshacl": [sys.executable, "-c", PYSHACL]}
    commands = [[*programs[name], *arguments] for name, *arguments in commands if name in programs]
    commands += [[sys.executable, "-c", block] for block in re.findall(r"(?s)```python\n(.*?)```", text)]
    for command in commands:
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        assert done.returncode == ("data/faulty" in command and "--accepted" not in command), (
            command,
            done.stderr,
        )
