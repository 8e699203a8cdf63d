"""Single arguments that several commands share."""

from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from tccs_rdf.files.output import format_of
from tccs_rdf.findings import FailOn


def format_option(default: str) -> Any:
    """Declares --format for a command whose format can also come from the ending of the -o file."""
    return typer.Option(
        "--format", help=f"Without this option, the ending of the -o file decides. The default is {default}."
    )


ReportFormat = Literal[
    "text", "concise", "json", "sarif", "sarif-github", "junit", "csv", "xlsx", "html", "ttl"
]
OptionalPaths = list[Path] | None
Inputs = Annotated[
    list[Path],
    typer.Argument(
        metavar="INPUT...",
        help="The data: files, folders or zips of CCS/TMS XML, JSON or RDF, or of PlanPro or railML. All inputs are "
        "read together. Write - for standard input.",
    ),
]
Output = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="FILE", help="Write to this file instead of standard output."),
]
Folder = Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")]
Failing = Annotated[FailOn, typer.Option("--fail-on", help="The lowest severity that gives exit code 1.")]
StoreAddress = Annotated[
    str, typer.Option("--store", metavar="URL", help="The triplestore's Graph Store Protocol address.")
]
WithGeometry = Annotated[
    bool,
    typer.Option(
        "--geometry/--no-geometry",
        show_default=False,
        help="Add each object's longitude and latitude, from the MAP data.",
    ),
]
RdfFormat = Annotated[
    Literal["ttl", "nt", "jsonld", "xml"] | None,
    format_option("ttl (Turtle)"),
]


RDF_BY_ENDING = {".ttl": "ttl", ".nt": "nt", ".jsonld": "jsonld", ".rdf": "xml", ".xml": "xml"}


def rdf_format(given: str | None, output: Path | None) -> str:
    return format_of(given, output, RDF_BY_ENDING, "ttl")
