"""Where the ontologies, shapes and queries are: inside an installed wheel, or beside a checkout's package."""

import os
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).parent
ROOT = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parent

SHAPES = ROOT / "shapes"
QUERIES = ROOT / "queries"


def files() -> Iterator[os.DirEntry[str]]:
    """The files of the code, the models and the shapes, in a fixed order. They are all that a result depends on."""
    folders = [os.fspath(path) for path in (PACKAGE, ROOT / "ontology", SHAPES, ROOT / "releases")]
    for folder in folders:
        for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
            if not entry.is_dir():
                yield entry
            elif entry.name not in ("__pycache__", "shipped"):
                folders.append(entry.path)
