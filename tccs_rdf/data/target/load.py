"""The inputs of a call as one data set."""

from collections.abc import Collection, Iterable, Sequence

from tccs_rdf.data.fill.usage import Usage, check_all_used, check_names
from tccs_rdf.data.lift.base import checked_base
from tccs_rdf.data.lift.dataset import Dataset, lift_documents
from tccs_rdf.data.lift.rinf import refuse_rinf
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Documents, Input, Reader, read_documents
from tccs_rdf.data.read.restoring import restored
from tccs_rdf.data.target.objects import Destination, TargetObjects
from tccs_rdf.errors import first_few, log
from tccs_rdf.progress import stage
from tccs_rdf.rdf.terms import Triple

# By release.
ByRelease = dict[str, Dataset]


def load_dataset(inputs: Iterable[Input], options: InputOptions) -> Dataset:
    return _in_target(lift_each_release(inputs, options), options)


def load_fetched(triples: Collection[Triple], options: InputOptions) -> Dataset:
    """Makes a data set of triples that come from a store."""
    vocabulary = Reader.of(options).vocabulary_of(triples)
    documents, name = Documents(graphs=[(None, restored(triples, vocabulary))]), vocabulary.definition.name
    return _in_target(
        {name: lift_documents(documents, options.releases, name, checked_base(options.base))}, options
    )


def _in_target(lifted: ByRelease, options: InputOptions) -> Dataset:
    to = destination(options, lifted)
    if to.is_reached(lifted):
        return to.unconverted(lifted[to.target])
    objects = target_objects(lifted, to)
    check_all_used(to.answers, objects.usage)
    objects.note_limits()
    return objects.dataset()[0]


def load_versions(versions: Sequence[Input], options: InputOptions) -> list[Dataset]:
    """Loads each version as a data set, all in one release. An answer may be for an object that only some have."""
    each = [lift_each_release([version], options) for version in versions]
    to = destination(options, (name for lifted in each for name in lifted))
    datasets, usage = [], Usage()
    for lifted in each:
        objects = None if to.is_reached(lifted) else target_objects(lifted, to)
        datasets.append(objects.dataset()[0] if objects else lifted[to.target])
        usage.add(objects.usage if objects else Usage())
    check_all_used(to.answers, usage)
    return datasets


def lift_each_release(inputs: Iterable[Input], options: InputOptions) -> ByRelease:
    releases, base = options.releases, checked_base(options.base)
    # A fault in the user's packages comes before any in the data.
    releases.vocabulary(releases.target_for(()))
    by_release = read_documents(inputs, Reader.of(options))
    stage("lifting")
    return {name: lift_documents(documents, releases, name, base) for name, documents in by_release.items()}


def destination(options: InputOptions, present: Iterable[str]) -> Destination:
    to = Destination(options.releases, options.releases.target_for(list(present)), options.answers)
    if to.answers:
        check_names(to.answers, options.releases.vocabulary(to.target), options.target is not None)
    return to


def target_objects(lifted: ByRelease, to: Destination) -> TargetObjects:
    for dataset in lifted.values():
        refuse_rinf(dataset)
    for name in lifted.keys() - {to.target}:
        files = sorted({file or "the graph" for file, _ in lifted[name].triples.values()})
        log.info("converted from release %s to %s: %s", name, to.target, first_few(files))
    stage(f"bringing the data to release {to.target}")
    return TargetObjects(lifted, to)
