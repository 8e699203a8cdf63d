"""Single arguments that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.files.output import format_of
from tccs_rdf.findings import FailOn
from tccs_rdf.validation.checks import Engine

ReportFormat = Literal["text", "concise", "json", "sarif", "junit", "csv", "xlsx", "html", "ttl"]
Release = Literal["1.0", "1.1", "1.1.1", "1.4.0"]
Target = Literal["1.1.1", "1.4.0"]

Paths = list[Path] | None
Inputs = Annotated[
    list[Path],
    typer.Argument(
        metavar="INPUT...", help="Files, folders or zips of CCS/TMS XML, JSON or RDF; - is standard input."
    ),
]
Output = Annotated[
    Path | None, typer.Option("-o", "--output", help="Write here instead of to standard output.")
]
Folder = Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")]
Models = Annotated[
    Paths,
    typer.Option(
        "--model",
        help="Add packages, as JSON, XSD or SHACL shapes. One with a built-in prefix replaces that package.",
    ),
]
Ontology = Annotated[
    Paths, typer.Option("--ontology", help="Align the given packages with this published ontology.")
]
TargetRelease = Annotated[
    Target | None,
    typer.Option(
        "--target", help="The release to write or check for. By default 1.4.0 if an input is, or else 1.1.1."
    ),
]
Failing = Annotated[FailOn, typer.Option("--fail-on", help="The mildest finding that makes the data fail.")]
EngineName = Annotated[Engine, typer.Option(help="pyshacl is the slow reference.")]
StoreAddress = Annotated[
    str, typer.Option("--store", metavar="URL", help="The store's Graph Store Protocol address.")
]
WithGeometry = Annotated[
    bool,
    typer.Option(
        "--geometry/--no-geometry",
        show_default=False,
        help="Add GeoSPARQL geometries, in CRS84, from the MAP data.",
    ),
]
RdfFormat = Annotated[
    Literal["ttl", "nt", "jsonld", "xml"] | None,
    typer.Option("--format", help="By default that of the output file's ending, or else ttl."),
]


RDF_BY_ENDING = {".ttl": "ttl", ".nt": "nt", ".jsonld": "jsonld", ".rdf": "xml", ".xml": "xml"}


def rdf_format(given: str | None, output: Path | None) -> str:
    return format_of(given, output, RDF_BY_ENDING, "ttl")
