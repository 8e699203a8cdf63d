from dataclasses import replace
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.assembly import Only, assembled
from tccs_rdf.cli.help import add_command
from tccs_rdf.cli.options import Folder, OptionalPaths, Output, RdfFormat, rdf_format
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import note_ending, write
from tccs_rdf.findings import has_violation
from tccs_rdf.jobs import export, model as job
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.json_report import json_report
from tccs_rdf.report.text import text_report

_SUMMARY = "Check the packages of the data model, or write them in another form."
app = typer.Typer(
    help=_SUMMARY, short_help=_SUMMARY, epilog="Example: tccs-rdf model xsd -o schemas", no_args_is_help=True
)

Packages = Annotated[
    OptionalPaths,
    typer.Argument(
        metavar="[PATH...]",
        help="Files or folders of packages, as JSON, XSD or SHACL shapes. The default is the built-in packages.",
    ),
]
ModelOptions = Annotated[InputOptions, Only("models", "ontology", "target")]


def check(
    paths: Packages = None,
    output: Output = None,
    report_format: Annotated[
        Literal["text", "json"], typer.Option("--format", help="The form of the report.")
    ] = "text",
    *,
    options: Annotated[InputOptions, Only("models", "target")],
) -> None:
    """Report the faults in packages of the data model.

    These include unknown types, repeated names and ids, bad multiplicities, ranges and keys, and packages that use each
    other in a circle. The report also says what the packages' files leave open, and what could not be read.

    Examples:
        tccs-rdf model check
    """
    if report_format == "text":
        note_ending(output, [".txt"], "text")
    findings = job.run_check(_with(paths, options))
    content = ReportContent(findings)
    write(json_report(content) if report_format == "json" else text_report(content, None, "model"), output)
    raise typer.Exit(1 if has_violation(findings) else 0)


def write_ontology(
    paths: Packages = None,
    output: Output = None,
    syntax: RdfFormat = None,
    *,
    options: ModelOptions,
) -> None:
    """Write packages as an ontology, in OWL and SKOS.

    Examples:
        tccs-rdf model ontology -o ontology.ttl
    """
    written = job.run("ontology", _with(paths, options), only_given=bool(paths))
    write(written.text(rdf_format(syntax, output)), output)


def write_shapes(
    paths: Packages = None,
    output: Output = None,
    syntax: RdfFormat = None,
    rules: Annotated[
        bool,
        typer.Option(
            "--rules", help="Add the engineering rules, so that the file has all shapes that 'validate' runs."
        ),
    ] = False,
    *,
    options: ModelOptions,
) -> None:
    """Write the checks that packages demand, as SHACL shapes that other tools can run.

    Examples:
        tccs-rdf model shapes --rules -o shapes.ttl
    """
    written = job.run("rules" if rules else "shapes", _with(paths, options), only_given=bool(paths))
    write(written.text(rdf_format(syntax, output)), output)


def _add_export(form: str, kind: str) -> None:
    def command(
        folder: Folder,
        paths: Packages = None,
        *,
        options: ModelOptions,
    ) -> None:
        files = export.run(form, _with(paths, options), folder, only_given=bool(paths))
        log.info("wrote %s to %s", counted(len(files), "file"), folder)

    text = f"Write each package as {kind}.\n\nExamples:\ntccs-rdf model {form} -o {form}"
    add_command(app, form, assembled(command, is_configured=False), text)


def _with(packages: OptionalPaths, options: InputOptions) -> InputOptions:
    return replace(options, models=(*(packages or ()), *options.models))


add_command(app, "check", assembled(check, is_configured=False))
add_command(app, "ontology", assembled(write_ontology, is_configured=False))
add_command(app, "shapes", assembled(write_shapes, is_configured=False))
_add_export("json", "a file of meta-model JSON")
_add_export("xsd", "an XML Schema")
_add_export("json-schema", "a JSON Schema")
_add_export("proto", "a Protocol Buffers schema")
