from typing import Annotated, Literal

import typer

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.cli.options import RDF_BY_ENDING, Inputs, Output, WithGeometry, format_option
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import format_of, write
from tccs_rdf.findings import has_violation
from tccs_rdf.jobs import lift as job


def lift(
    inputs: Inputs,
    output: Output = None,
    syntax: Annotated[
        Literal["ttl", "nt", "jsonld", "xml", "geojson"] | None,
        format_option("ttl (Turtle)"),
    ] = None,
    geometry: WithGeometry = False,
    *,
    areas: AreaOptions,
    options: InputOptions,
) -> None:
    """Turn a station's files into RDF, or its maps into GeoJSON.

    The same data always gives the same bytes, whatever the names and the order of its files.

    'lift' does not check the rules. A wrong value or a reference to a missing object is written as it is, so that
    'validate' can report it. Content that the data model does not know, such as a misspelt attribute, cannot be
    written. 'lift' names that content, writes the rest, and ends with exit code 1.

    Examples:
        tccs-rdf lift data/demo -o demo.ttl
        tccs-rdf lift data/demo -o demo.geojson
    """
    chosen = format_of(syntax, output, RDF_BY_ENDING | {".geojson": "geojson"}, "ttl")
    with job.run(inputs, options, areas, geometry, output, chosen) as done:
        done.log_remarks()
        write(done.text(chosen), output)
        if chosen != "geojson":
            log.info("lifted %s to %s", counted(done.objects, "object"), counted(len(done.triples), "triple"))
        raise typer.Exit(1 if has_violation(done.findings) else 0)
