import typer

from tccs_rdf.cli.options import (
    Base,
    ByArea,
    Inputs,
    Jobs,
    Models,
    Ontology,
    Output,
    RdfFormat,
    Release,
    Scheduler,
    is_by_area,
    rdf_format,
    read_inputs,
)
from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.files.output import write
from tccs_rdf.findings import has_violation
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


def lift(
    inputs: Inputs,
    output: Output = None,
    syntax: RdfFormat = None,
    by_area: ByArea = False,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    base: Base = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Release = None,
) -> None:
    """Turn instance data into RDF."""
    from tccs_rdf.rdf.write import serialize, serialize_sorted

    chosen = rdf_format(syntax, output)
    if is_by_area(by_area, jobs, scheduler):
        from tccs_rdf.areas.run import Job, run_by_area
        from tccs_rdf.data.lift.dataset import log_remarks
        from tccs_rdf.model.vocabulary import load_vocabulary

        if chosen not in ("ttl", "nt"):
            raise TccsError("by area, the formats are ttl and nt")
        job = Job(load_vocabulary(models or (), ontology or ()), base, release, None, True, jobs, scheduler)
        with run_by_area(inputs, job, output) as network:
            log_remarks(network.ledger.findings, network.ill_typed)
            write(serialize_sorted(network.ledger.triples(), chosen, job.vocabulary.prefixes), output)
            objects, triples = network.objects, network.ledger.count_triples()
            is_complete = not has_violation(network.ledger.findings)
    else:
        dataset = read_inputs(inputs, [output], base, models, ontology, release)
        dataset.log_remarks()
        write(serialize(dataset.triples, chosen, dataset.vocabulary.prefixes), output)
        objects, triples, is_complete = dataset.objects, len(dataset.triples), dataset.complete
    log.info("lifted %s to %s", counted(objects, "object"), counted(triples, "triple"))
    raise typer.Exit(0 if is_complete else 1)
