import sys

import typer

from tccs_rdf.cli.options import Inputs, Output, RdfFormat, rdf_format
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import write
from tccs_rdf.jobs import reason as job
from tccs_rdf.progress import stage
from tccs_rdf.report.text import text_report


def reason(inputs: Inputs, output: Output = None, syntax: RdfFormat = None, *, options: InputOptions) -> None:
    """Write what OWL 2 RL infers from the data, and report inconsistencies."""
    inferred, findings = job.run(inputs, options, output)
    write(inferred.text(rdf_format(syntax, output)), output)
    log.info(
        "inferred %s; the data is %sconsistent",
        counted(len(inferred.triples), "triple"),
        "in" if findings else "",
    )
    if findings:
        stage("")
        sys.stderr.writelines(text_report(findings, None))
    raise typer.Exit(1 if findings or not inferred.complete else 0)
