import sys

import typer

from tccs_rdf.cli.options import Inputs, Output, RdfFormat, rdf_format
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import write
from tccs_rdf.jobs import reason as job
from tccs_rdf.progress import stage
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.text import text_report


def reason(inputs: Inputs, output: Output = None, syntax: RdfFormat = None, *, options: InputOptions) -> None:
    """Write the statements that follow from the data and the ontology, and report contradictions.

    The output has only the new statements, by the rules of OWL 2 RL. A contradiction, such as a derailer that is used
    as a crossing, gives exit code 1. So does a value outside its property's data type, enumeration or bounds, and a
    property with more different values than it may have. 10 and 10.0 count as one value, but an integer is never a
    double. Annotations, patterns, lengths, qualified cardinalities and data types of your own are not checked.

    'reason' is far slower if the data has OWL or RDFS axioms of its own, or two values where one is allowed. It then
    suits a station, but not a network.

    Examples:
        tccs-rdf reason data/demo -o inferred.ttl
    """
    inferred, findings = job.run(inputs, options, output)
    write(inferred.text(rdf_format(syntax, output)), output)
    log.info(
        "inferred %s; the data is %sconsistent",
        counted(len(inferred.triples), "triple"),
        "in" if findings else "",
    )
    if findings:
        stage("")
        sys.stderr.writelines(text_report(ReportContent(findings), None))
    raise typer.Exit(1 if findings or not inferred.complete else 0)
