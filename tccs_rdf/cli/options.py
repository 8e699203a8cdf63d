"""Arguments that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from tccs_rdf.errors import TccsError
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.findings import FailOn

if TYPE_CHECKING:
    from tccs_rdf.data.lift.dataset import Dataset

Inputs = Annotated[
    list[Path],
    typer.Argument(
        metavar="INPUT...", help="Files, folders or zips of CCS/TMS XML, JSON or RDF; - is standard input."
    ),
]
Output = Annotated[
    Path | None, typer.Option("-o", "--output", help="Write here instead of to standard output.")
]
Models = Annotated[
    list[Path] | None,
    typer.Option(
        "--model", help="Add meta-model packages. One with a built-in prefix replaces that package."
    ),
]
Ontology = Annotated[
    list[Path] | None,
    typer.Option("--ontology", help="Align the given packages with this published ontology."),
]
Base = Annotated[str, typer.Option(metavar="IRI", help="What the IRIs of objects begin with.")]
Failing = Annotated[FailOn, typer.Option("--fail-on", help="The mildest finding that makes the data fail.")]
Shapes = Annotated[
    list[Path] | None, typer.Option("--shapes", help="Use these shapes instead of the built-in ones.")
]
AlsoShapes = Annotated[list[Path] | None, typer.Option("--also-shapes", help="Use these shapes as well.")]
Ignore = Annotated[list[str] | None, typer.Option("--ignore", metavar="RULE", help="Drop a rule's findings.")]
Timeout = Annotated[float, typer.Option(help="Seconds to wait for the server.")]
Release = Annotated[
    Literal["1.0", "1.1", "1.1.1"] | None,
    typer.Option(help="Read XML and JSON as this release, whatever they look like."),
]
ByArea = Annotated[
    bool, typer.Option("--by-area", help="Work through a network area by area, in bounded memory.")
]
Jobs = Annotated[int, typer.Option(help="With --by-area: the number of local processes.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="With --by-area: use this Dask cluster.")
]
RdfFormat = Annotated[
    Literal["ttl", "nt", "jsonld", "xml"] | None,
    typer.Option("--format", help="By default that of the output file's ending, or else ttl."),
]


def chosen_format(given: str | None, output: Path | None, by_ending: dict[str, str], default: str) -> str:
    return given or by_ending.get(output.suffix.lower() if output else "", default)


def rdf_format(given: str | None, output: Path | None) -> str:
    return chosen_format(
        given, output, {".nt": "nt", ".jsonld": "jsonld", ".rdf": "xml", ".xml": "xml"}, "ttl"
    )


def read_inputs(
    inputs: list[Path],
    outputs: list[Path | None],
    base: str,
    models: list[Path] | None,
    ontology: list[Path] | None,
    release: str | None,
) -> "Dataset":
    from tccs_rdf.data.lift.dataset import load_dataset
    from tccs_rdf.model.vocabulary import load_vocabulary

    dataset = load_dataset(inputs, load_vocabulary(models or (), ontology or ()), base, release)
    protect_inputs(outputs)
    return dataset


def is_by_area(by_area: bool, jobs: int, scheduler: str | None) -> bool:
    if not by_area and (jobs != 1 or scheduler):
        raise TccsError("--jobs and --scheduler need --by-area")
    return by_area
