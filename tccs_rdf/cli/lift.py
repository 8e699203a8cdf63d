from typing import TYPE_CHECKING

import typer

from tccs_rdf.cli.options import Inputs, Output, RdfFormat, rdf_format
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import write
from tccs_rdf.findings import has_violation
from tccs_rdf.jobs import lift as job

if TYPE_CHECKING:
    from tccs_rdf.areas.workplace import Workplace
    from tccs_rdf.data.options import InputOptions


def lift(
    inputs: Inputs,
    output: Output = None,
    syntax: RdfFormat = None,
    *,
    where: "Workplace | None",
    options: "InputOptions",
) -> None:
    """Turn instance data into RDF."""
    chosen = rdf_format(syntax, output)
    with job.run(inputs, options, where, output, chosen) as done:
        done.log_remarks()
        write(done.text(chosen), output)
        log.info("lifted %s to %s", counted(done.objects, "object"), counted(len(done.triples), "triple"))
        raise typer.Exit(1 if has_violation(done.findings) else 0)
