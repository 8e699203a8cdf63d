"""What some use cases need of the ontology, the shapes or the data."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.jobs.whole import Rdf, heed_remarks, read
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.options import Names, PathLike, Paths, gathered, listed
from tccs_rdf.progress import stage
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.slice import class_diagram, data, ontology as terms, shapes

if TYPE_CHECKING:
    from rdflib import Graph


def slice_ontology(*views: str, ontology: Paths = (), models: Paths = (), target: str | None = None) -> Graph:
    """Returns what the views need of an ontology.

    Args:
        views: The use cases, such as "tp", "eng" or "infra".
        ontology: The ontology to slice, in place of the built-in one.
        models, target: As for `validate`.
    """
    options = gathered(InputOptions, locals())
    return run(views, None, options, published=options.ontology).graph()


def slice_data(
    *inputs: Input,
    views: Names,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Graph:
    """Returns the objects of the views, and all that they refer to.

    Args:
        views: The use cases, such as "tp", "eng" or "infra".
        inputs, base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    return run(listed(views), inputs, gathered(InputOptions, locals()), must_be_complete=True).graph()


def slice_shapes(*views: str, models: Paths = (), ontology: Paths = (), target: str | None = None) -> Graph:
    """Returns the shapes and rules for a data slice of the views.

    Args:
        views: The use cases, such as "tp", "eng" or "infra".
        models, ontology, target: As for `validate`.
    """
    return run_shapes(views, gathered(InputOptions, locals()).vocabulary).graph()


def run(
    views: Sequence[str],
    inputs: Sequence[Input] | None,
    options: InputOptions,
    *outputs: Path | None,
    published: Sequence[PathLike] = (),
    must_be_complete: bool = False,
) -> Rdf:
    """Slices the inputs. With None it slices the `published` ontology, or else the model's own."""
    if inputs is None:
        return Rdf(terms.slice_ontology(options.vocabulary, published, views), options.vocabulary)
    dataset = read(inputs, options, *outputs)
    heed_remarks(dataset, must_be_complete)
    stage("slicing")
    return Rdf(data.slice_data(dataset, views), dataset.vocabulary, dataset.complete)


def run_shapes(views: Sequence[str], vocabulary: Vocabulary) -> Rdf:
    return Rdf(shapes.slice_shapes(vocabulary, views), vocabulary)


def run_diagram(views: Sequence[str], options: InputOptions, notation: str) -> Iterable[str]:
    return class_diagram.class_diagram(options.vocabulary.model, views, notation)
