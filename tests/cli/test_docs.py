"""The manual says what the product does.

On a page, the `tccs-rdf` and `pyshacl` lines of each `sh` block are run, and so is each `python` block. A `text` block
after such a block must hold lines of its output. A block with `title="NAME"` must hold lines of that file; if there is no
such file yet, the block is saved as that file. The line `...` stands for lines that are left out.
"""

import os
import re
import shlex
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.support.command import COMMANDS
from tests.support.generated_pages import PAGES, facts
from tests.support.paths import ROOT
from tests.support.servers import oxigraph

DOCS = ROOT / "docs"
ALL = [*sorted(ROOT.glob("*.md")), ROOT / "data" / "README.md", *sorted(DOCS.glob("*.md"))]
WRITTEN = [page for page in ALL if page.name not in PAGES]
BLOCK = re.compile(r'(?ms)^```(\w*)(?: title="(.*?)")?\n(.*?)^```$')
STORE = "http://127.0.0.1:7878"

# The pyshacl command parses a query again for each object, which takes four fifths of its time.
PYSHACL = """
import functools, pyshacl.cli, rdflib.plugins.sparql.processor as sparql
parsed = functools.cache(lambda text, prefixes, base: sparql.prepareQuery(text, dict(prefixes), base))
sparql.SPARQLProcessor.query = lambda self, text, bindings=None, prefixes=None, base=None: sparql.evalQuery(
    self.graph, parsed(text, frozenset(prefixes.items()), base), bindings, base
)
pyshacl.cli.main()
"""
PROGRAMS = {"tccs-rdf": ["tccs-rdf"], "pyshacl": [sys.executable, "-c", PYSHACL]}


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.relative_to(ROOT).as_posix())


def read(page):
    return page.read_text(encoding="utf-8")


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", read(page)))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_is_up_to_date(name):
    assert "".join(PAGES[name]()) == read(DOCS / name), "run 'make generated'"


def test_each_fact_explains_the_terms_that_it_adds():
    for _, comment, query in facts():
        added = re.findall(r"track:\w+", query.partition("WHERE")[0])
        assert {term for term in added if f"`{term}`" not in comment} == set(), comment


@each(ALL)
def test_the_links_and_the_named_files_are_there(page):
    text = read(page)
    links = {link.partition("#")[::2] for link in re.findall(r"\]\((?!https:)([^)]+)", text)}
    for name in {name for name, _ in links}:
        target = page.parent / name if name else page
        wanted = {anchor for other, anchor in links if other == name and anchor}
        assert target.exists() and not (wanted and wanted - anchors(target)), (name, wanted)
    assert [
        name for name in re.findall(r"`((?:tccs_rdf|tests)/[\w/.]*)`", text) if not (ROOT / name).exists()
    ] == []


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\]\(docs/([^)#]+\.md)", read(ROOT / "README.md")))
    assert listed == {page.name for page in DOCS.glob("*.md")}


@each([*WRITTEN, DOCS / "rules.md"])
def test_each_abbreviation_is_in_the_glossary(page):
    prose = re.sub(r"`[^`]*`|\]\([^)]*\)", "", BLOCK.sub("", read(page)))
    used, known = (
        set(re.findall(r"\b[A-Z]{2}[A-Z\d]*\b", text)) for text in (prose, read(DOCS / "glossary.md"))
    )
    # A unit, a file, an object of the demo, and a processor.
    assert used - known - {"MB", "README", "BG2", "AMD", "EPYC"} == set()


@pytest.fixture
def run(tmp_path):
    """Runs a command in a folder that has the demo data, and returns its output. It starts a store if one is named."""
    (tmp_path / "data").symlink_to(ROOT / "data")
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    stores = []

    def run(command):
        if not stores and any(STORE in argument for argument in command):
            stores.append(stack.enter_context(oxigraph(tmp_path)))
        command = [argument.replace(STORE, stores[0]) for argument in command] if stores else command
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        is_of_faulty = any(argument.startswith(("data/faulty", "repaired")) for argument in command)
        has_faults = is_of_faulty and {"--accepted", "fix"}.isdisjoint(command)
        has_faults |= {"validate", "data/moosau.railml"} <= set(command)
        breaks_own_rule = {"validate", "national.ttl"} <= set(command)
        assert done.returncode == (has_faults or breaks_own_rule), done
        return done.stdout + done.stderr

    with ExitStack() as stack:
        yield run


def assert_has_lines(whole, excerpt):
    lines = {line.strip().rstrip(",") for line in whole.splitlines()} | {"...", ""}
    assert [line for line in excerpt.splitlines() if line.strip().rstrip(",") not in lines] == []


@each(WRITTEN)
@pytest.mark.long
def test_the_examples_run_and_give_what_the_page_shows(page, run, tmp_path):
    output = ""
    for language, title, block in BLOCK.findall(read(page)):
        if title and (tmp_path / title).exists():
            assert_has_lines(read(tmp_path / title), block)
        elif title:
            assert "..." not in block, f"no command has written {title}"
            (tmp_path / title).write_text(block, encoding="utf-8")
        elif language == "python":
            output = run([sys.executable, "-c", block])
        elif language == "sh":
            lines = [shlex.split(line, comments=True) for line in block.splitlines()]
            output = "".join(run([*PROGRAMS[name], *rest]) for name, *rest in lines if name in PROGRAMS)
        elif language == "text" and output:
            assert_has_lines(output, block)


@pytest.mark.long
def test_the_examples_in_the_help_run(run):
    examples = [line for command in COMMANDS.values() for line in command.epilog.splitlines()]
    assert len([run(shlex.split(line)) for line in examples]) >= len(COMMANDS)
