from dataclasses import replace
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.assembly import Only, assembled
from tccs_rdf.cli.options import Folder, OptionalPaths, Output, RdfFormat, rdf_format
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import note_ending, write
from tccs_rdf.findings import has_violation
from tccs_rdf.jobs import export, model as job
from tccs_rdf.report.json_report import json_report
from tccs_rdf.report.text import text_report

app = typer.Typer(help="Check a model, or write it in another form.", no_args_is_help=True)

Packages = Annotated[
    OptionalPaths,
    typer.Argument(
        metavar="[PATH...]",
        help="Packages, as JSON, XSD or shapes. By default the built-in ones.",
    ),
]
ModelOptions = Annotated[InputOptions, Only("models", "ontology", "target")]


def check(
    paths: Packages = None,
    output: Output = None,
    report_format: Annotated[Literal["text", "json"], typer.Option("--format")] = "text",
    *,
    options: Annotated[InputOptions, Only("models", "target")],
) -> None:
    """Report what is wrong in packages."""
    if report_format == "text":
        note_ending(output, [".txt"], "text")
    findings = job.run_check(_with(paths, options))
    write(json_report(findings) if report_format == "json" else text_report(findings, None, "model"), output)
    raise typer.Exit(1 if has_violation(findings) else 0)


def write_ontology(
    paths: Packages = None,
    output: Output = None,
    syntax: RdfFormat = None,
    *,
    options: ModelOptions,
) -> None:
    """Write packages as OWL and SKOS."""
    written = job.run("ontology", _with(paths, options), only_given=bool(paths))
    write(written.text(rdf_format(syntax, output)), output)


def write_shapes(
    paths: Packages = None,
    output: Output = None,
    syntax: RdfFormat = None,
    rules: Annotated[
        bool, typer.Option("--rules", help="Write all shapes that validate uses, rules included.")
    ] = False,
    *,
    options: ModelOptions,
) -> None:
    """Write the structure of packages as SHACL."""
    written = job.run("rules" if rules else "shapes", _with(paths, options), only_given=bool(paths))
    write(written.text(rdf_format(syntax, output)), output)


def _add_export(form: str, summary: str) -> None:
    def command(
        folder: Folder,
        paths: Packages = None,
        *,
        options: ModelOptions,
    ) -> None:
        files = export.run(form, _with(paths, options), folder, only_given=bool(paths))
        log.info("wrote %s to %s", counted(len(files), "file"), folder)

    app.command(form, help=summary)(assembled(command, is_configured=False))


def _with(packages: OptionalPaths, options: InputOptions) -> InputOptions:
    return replace(options, models=(*(packages or ()), *options.models))


app.command("check")(assembled(check, is_configured=False))
app.command("ontology")(assembled(write_ontology, is_configured=False))
app.command("shapes")(assembled(write_shapes, is_configured=False))
_add_export("json", "Write packages as meta-model JSON.")
_add_export("xsd", "Write packages as XML Schemas.")
_add_export("json-schema", "Write packages as JSON Schemas.")
_add_export("proto", "Write packages as Protocol Buffers.")
