"""The one place where imports are put off, so that --help is quick and a job loads only what it uses.

`from package import module` gives a stand-in for each job and each module listed here, which imports it on first
use. The import stays at the top of its file, where mypy and import-linter see it. `from package.module import name`
imports at once, as ever.
"""

from collections.abc import Iterable
from importlib import import_module
from typing import Any

_HEAVY = (
    "areas.cache",  # importlib.metadata
    "areas.cluster",  # Dask, which may not be installed
    "areas.run",  # sqlite3 and multiprocessing
    "data.fill.table",
    "data.geometry.earth",  # pyproj, which may not be installed
    "data.geometry.geometries",
    "data.other_formats.planpro",
    "data.other_formats.railml2",
    "data.other_formats.railml3",
    "data.releases.releases",
    "files.archive",  # zipfile
    "files.spans",
    "files.toml_syntax",
    "files.xml_entities",  # xml.sax, which imports urllib
    "model.generate.shapes",
    "model.read.shape_packages",
    "model.read.shapes",
    "model.read.xsd",
    "querying.remote",  # httpx
    "rdf.bridge",  # rdflib
    "rdf.oxrdflib_graphs",
    "rdf.shacl.pyshacl_engine",
    "rdf.shacl.pyshacl_limits",
    "rdf.xsd.unicode_classes",  # elementpath
    "report.formats",
    "report.html",
    "report.junit",  # xml.etree
    "report.sarif",
    "report.workbook",  # XlsxWriter
    "store.remote_graph",  # httpx
    "validation.accepted_file",
    "validation.run",  # the SHACL engine
    "validation.stray_shapes",
    "validation.unchecked",  # sqlite3
    "version",  # importlib.metadata
)


class _StandIn:
    """Imports a module on first use. Unlike LazyLoader, it is safe in threads and during a walk of sys.modules."""

    def __init__(self, name: str) -> None:
        self.__name__ = name

    def __getattr__(self, attribute: str) -> Any:
        return getattr(import_module(self.__name__), attribute)


def defer_imports(jobs: Iterable[str]) -> None:
    for name in (*jobs, *_HEAVY):
        package, _, module = f"tccs_rdf.{name}".rpartition(".")
        vars(import_module(package)).setdefault(module, _StandIn(f"{package}.{module}"))
