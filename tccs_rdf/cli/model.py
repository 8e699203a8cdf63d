from typing import TYPE_CHECKING, Annotated, Literal

import typer

from tccs_rdf.cli.options import Folder, Models, Ontology, Output, Paths, RdfFormat, TargetRelease, rdf_format
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import note_ending, write
from tccs_rdf.findings import has_violation
from tccs_rdf.jobs import arguments, export
from tccs_rdf.jobs import model as job
from tccs_rdf.report.json_report import json_report
from tccs_rdf.report.text import text_report

if TYPE_CHECKING:
    from tccs_rdf.data.options import InputOptions

app = typer.Typer(help="Check a model, or write it in another form.", no_args_is_help=True)

Packages = Annotated[
    Paths,
    typer.Argument(
        metavar="[PATH...]",
        help="Packages, as JSON, XSD or shapes. By default the built-in ones.",
    ),
]


@app.command()
def check(
    paths: Packages = None,
    output: Output = None,
    report_format: Annotated[Literal["text", "json"], typer.Option("--format")] = "text",
    models: Models = None,
    target: TargetRelease = None,
) -> None:
    """Report what is wrong in packages."""
    if report_format == "text":
        note_ending(output, [".txt"], "text")
    findings = job.run_check(_options(paths, models, None, target))
    write(json_report(findings) if report_format == "json" else text_report(findings, None, "model"), output)
    raise typer.Exit(1 if has_violation(findings) else 0)


@app.command("ontology")
def write_ontology(
    paths: Packages = None,
    output: Output = None,
    syntax: RdfFormat = None,
    models: Models = None,
    ontology: Ontology = None,
    target: TargetRelease = None,
) -> None:
    """Write packages as OWL and SKOS."""
    written = job.run("ontology", _options(paths, models, ontology, target), only_given=bool(paths))
    write(written.text(rdf_format(syntax, output)), output)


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
    target: TargetRelease = None,
) -> None:
    """Write the structure of packages as SHACL."""
    written = job.run(
        "rules" if rules else "shapes", _options(paths, models, ontology, target), only_given=bool(paths)
    )
    write(written.text(rdf_format(syntax, output)), output)


def _add_export(form: str, summary: str) -> None:
    def command(
        folder: Folder,
        paths: Packages = None,
        models: Models = None,
        ontology: Ontology = None,
        target: TargetRelease = None,
    ) -> None:
        files = export.run(form, _options(paths, models, ontology, target), folder, only_given=bool(paths))
        log.info("wrote %s to %s", counted(len(files), "file"), folder)

    app.command(form, help=summary)(command)


_add_export("json", "Write packages as meta-model JSON.")
_add_export("xsd", "Write packages as XML Schemas.")
_add_export("json-schema", "Write packages as JSON Schemas.")
_add_export("proto", "Write packages as Protocol Buffers.")


def _options(paths: Paths, models: Paths, ontology: Paths, target: str | None) -> "InputOptions":
    return arguments.input_options(
        models=[*(paths or ()), *(models or ())], ontology=ontology or (), target=target
    )
