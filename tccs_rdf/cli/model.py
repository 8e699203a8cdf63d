from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Models, Ontology, Output, RdfFormat, rdf_format
from tccs_rdf.files.output import write
from tccs_rdf.findings import has_violation

app = typer.Typer(help="Check meta-model JSON, or lift it to OWL or SHACL.", no_args_is_help=True)

Packages = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[PATH...]", help="Packages, as files or folders. By default the built-in ones."),
]


@app.command()
def check(
    paths: Packages = None,
    output: Output = None,
    report_format: Annotated[Literal["text", "json"], typer.Option("--format")] = "text",
    models: Models = None,
) -> None:
    """Report what is wrong in packages."""
    from tccs_rdf.model.load import check_model
    from tccs_rdf.report.json_report import json_report
    from tccs_rdf.report.text import text_report

    _, findings = check_model([*(paths or ()), *(models or ())])
    write(json_report(findings) if report_format == "json" else text_report(findings, None, "model"), output)
    raise typer.Exit(1 if has_violation(findings) else 0)


@app.command("ontology")
def write_ontology(
    paths: Packages = None,
    output: Output = None,
    syntax: RdfFormat = None,
    models: Models = None,
    ontology: Ontology = None,
) -> None:
    """Write packages as OWL and SKOS."""
    from tccs_rdf.model.generate.ontology import generate_ontology
    from tccs_rdf.model.vocabulary import load_vocabulary
    from tccs_rdf.rdf.write import serialize

    vocabulary = load_vocabulary([*(paths or ()), *(models or ())], ontology or ())
    triples = generate_ontology(vocabulary, vocabulary.model.given if paths else None)
    write(serialize(triples, rdf_format(syntax, output), vocabulary.prefixes), output)


@app.command("shapes")
def write_shapes(
    paths: Packages = None,
    output: Output = None,
    syntax: RdfFormat = None,
    rules: Annotated[
        bool, typer.Option("--rules", help="Write all shapes that validate uses, rules included.")
    ] = False,
    models: Models = None,
    ontology: Ontology = None,
) -> None:
    """Write the structure of packages as SHACL."""
    from tccs_rdf.model.generate.shapes import generate_shapes
    from tccs_rdf.model.vocabulary import load_vocabulary
    from tccs_rdf.rdf.write import serialize
    from tccs_rdf.validation.shapes import built_in_shapes

    vocabulary = load_vocabulary([*(paths or ()), *(models or ())], ontology or ())
    packages = vocabulary.model.given if paths else None
    triples = built_in_shapes(vocabulary) if rules else generate_shapes(vocabulary, packages)
    write(serialize(triples, rdf_format(syntax, output), vocabulary.prefixes), output)
