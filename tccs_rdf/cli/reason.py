import sys

import typer

from tccs_rdf.cli.options import (
    Base,
    Inputs,
    Models,
    Ontology,
    Output,
    RdfFormat,
    Release,
    rdf_format,
    read_inputs,
)
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import write
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.report.text import text_report


def reason(
    inputs: Inputs,
    output: Output = None,
    syntax: RdfFormat = None,
    base: Base = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Release = None,
) -> None:
    """Write what OWL 2 RL infers from the data, and report inconsistencies."""
    from tccs_rdf.jobs.reason import run_reasoner
    from tccs_rdf.rdf.write import serialize

    dataset = read_inputs(inputs, [output], base, models, ontology, release)
    dataset.log_remarks()
    inferred, findings = run_reasoner(dataset)
    write(serialize(inferred, rdf_format(syntax, output), dataset.vocabulary.prefixes), output)
    log.info(
        "inferred %s; the data is %sconsistent", counted(len(inferred), "triple"), "in" if findings else ""
    )
    if findings:
        sys.stderr.writelines(text_report(findings, None))
    raise typer.Exit(1 if findings or not dataset.complete else 0)
