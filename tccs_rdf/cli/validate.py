from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import (
    AlsoShapes,
    Base,
    ByArea,
    Failing,
    Ignore,
    Inputs,
    Jobs,
    Models,
    Ontology,
    Output,
    Release,
    Scheduler,
    Shapes,
    chosen_format,
    is_by_area,
    read_inputs,
)
from tccs_rdf.errors import TccsError
from tccs_rdf.files.output import write
from tccs_rdf.findings import fails
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


def validate(
    inputs: Inputs,
    output: Output = None,
    report_format: Annotated[
        Literal["text", "json", "ttl", "junit", "html"] | None,
        typer.Option("--format", help="By default that of the output file's ending, or else text."),
    ] = None,
    show_all: Annotated[bool, typer.Option("--all", help="List every finding in the text report.")] = False,
    fail_on: Failing = "violation",
    shapes: Shapes = None,
    also_shapes: AlsoShapes = None,
    ignore: Ignore = None,
    engine: Annotated[
        Literal["fast", "pyshacl"], typer.Option(help="pyshacl is the slow reference.")
    ] = "fast",
    by_area: ByArea = False,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    base: Base = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Release = None,
) -> None:
    """Check data against the model and the engineering rules."""
    from tccs_rdf.report.formats import FORMAT_BY_ENDING, render, render_findings
    from tccs_rdf.validation.run import Checks, run_validation

    checks = Checks(shapes or (), also_shapes or (), ignore or (), engine)
    chosen = chosen_format(report_format, output, FORMAT_BY_ENDING, "text")
    if is_by_area(by_area, jobs, scheduler):
        from tccs_rdf.areas.run import Job, run_by_area
        from tccs_rdf.model.vocabulary import load_vocabulary

        if chosen in ("ttl", "html"):
            raise TccsError(
                f"the {chosen} report needs the whole graph; by area, the formats are text, json and junit"
            )
        job = Job(
            load_vocabulary(models or (), ontology or ()), base, release, checks, False, jobs, scheduler
        )
        with run_by_area(inputs, job, output) as network:
            findings = network.ledger.findings
            write(render_findings(findings, network.rules, chosen, show_all, fail_on), output)
            has_failed = fails(findings, fail_on)
    else:
        validation = run_validation(read_inputs(inputs, [output], base, models, ontology, release), checks)
        has_failed = fails(validation.findings, fail_on)
        write(render(validation, chosen, show_all, fail_on), output)
    raise typer.Exit(1 if has_failed else 0)
