"""Single arguments that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.files.output import format_of
from tccs_rdf.findings import FailOn

ReportFormat = Literal["text", "concise", "json", "sarif", "junit", "csv", "xlsx", "html", "ttl"]
OptionalPaths = list[Path] | None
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
Failing = Annotated[FailOn, typer.Option("--fail-on", help="The mildest finding that makes the data fail.")]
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
