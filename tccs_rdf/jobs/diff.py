"""What changed between two versions of the data."""

from __future__ import annotations

from pathlib import Path

from tccs_rdf.data.diff.objects import changes_between
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.data.target.load import load_versions
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.findings import Change
from tccs_rdf.jobs.whole import heed_remarks
from tccs_rdf.options import Paths, gathered
from tccs_rdf.progress import stage
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


def diff(
    old: Input,
    new: Input,
    *,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> tuple[Change, ...]:
    """Returns what changed between two versions, across formats and releases.

    Args:
        old, new: Each a file, a folder, a zip or an rdflib graph.
        base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    return tuple(run(old, new, gathered(InputOptions, locals()), must_be_complete=True)[0])


def run(
    old: Input,
    new: Input,
    options: InputOptions,
    output: Path | None = None,
    *,
    must_be_complete: bool = False,
) -> tuple[list[Change], bool]:
    """The changes, and whether all content of both versions could be read."""
    versions = load_versions([old, new], options)
    protect_inputs([output])
    for dataset in versions:
        heed_remarks(dataset, must_be_complete)
    stage("comparing")
    return changes_between(*map(GraphObjects, versions)), all(dataset.complete for dataset in versions)
