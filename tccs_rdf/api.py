"""The jobs of the command line as functions. Each imports what it needs, so that importing the package is quick."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from tccs_rdf.errors import TccsError
from tccs_rdf.files.overwriting import one_job
from tccs_rdf.findings import Change, FailOn, Finding, fails, has_violation
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.validation.catalogue import Rule, rules_in

if TYPE_CHECKING:
    from rdflib import Graph
    from rdflib.term import Node

    from tccs_rdf.data.lift.dataset import Dataset
    from tccs_rdf.data.read.documents import Input
    from tccs_rdf.files.sources import PathLike
    from tccs_rdf.model.vocabulary import Vocabulary
    from tccs_rdf.rdf.shacl.engines import Engine
    from tccs_rdf.rdf.terms import Triple
    from tccs_rdf.validation.run import Validation

    Paths = PathLike | Iterable[PathLike]


@dataclass(frozen=True)
class Lifted:
    graph: Graph
    # What the reader noticed. Rules are not checked.
    findings: tuple[Finding, ...]
    # How many objects the XML and JSON inputs hold.
    objects: int

    @property
    def complete(self) -> bool:
        """Whether all content of the inputs is in the graph."""
        return not has_violation(self.findings)


@dataclass(frozen=True)
class Report:
    conforms: bool
    findings: tuple[Finding, ...]
    _validation: Validation = field(repr=False, compare=False)

    @cached_property
    def graph(self) -> Graph:
        """The same as a sh:ValidationReport."""
        from tccs_rdf.report.shacl import shacl_report

        return _graph(shacl_report(self._validation), self._validation.dataset.vocabulary)


@dataclass(frozen=True)
class Reasoned:
    # The inferred triples alone.
    graph: Graph
    consistent: bool
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Published:
    # Whether the findings kept the data from being sent.
    refused: bool
    # How many the store now holds in the graph; 0 if nothing was sent.
    triples: int
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Converted:
    files: tuple[Path, ...]
    # Whether they say just what the inputs say, with nothing lost or repaired.
    complete: bool


def lift(
    *inputs: Input,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> Lifted:
    """Files, folders and graphs as one RDF graph."""
    dataset = _dataset(inputs, base, release, models, ontology)
    return Lifted(_graph(dataset.triples, dataset.vocabulary), tuple(dataset.findings), dataset.objects)


def validate(
    *inputs: Input,
    shapes: Paths = (),
    also_shapes: Paths = (),
    ignore: str | Iterable[str] = (),
    engine: Engine = "fast",
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> Report:
    """Check files, folders and graphs as one data set. `shapes` replace the built-in ones."""
    from tccs_rdf.validation.run import Checks, run_validation

    checks = Checks(_paths(shapes), _paths(also_shapes), _names(ignore), engine)
    validation = run_validation(_dataset(inputs, base, release, models, ontology), checks)
    return Report(validation.conforms, tuple(validation.findings), validation)


def rules(*, models: Paths = ()) -> tuple[Rule, ...]:
    """The built-in rules, by name."""
    from tccs_rdf.rdf.index import Index
    from tccs_rdf.validation.shapes import built_in_shapes

    return tuple(rules_in(Index(built_in_shapes(_vocabulary(models, ())))).values())


def slice_ontology(*views: str, ontology: Paths = (), models: Paths = ()) -> Graph:
    """The part of the built-in ontology, or of the given one, that the views need."""
    from tccs_rdf.slice.ontology import slice_ontology as sliced

    vocabulary = _vocabulary(models, ontology)
    return _graph(sliced(vocabulary, _paths(ontology), views), vocabulary)


def slice_data(
    *inputs: Input,
    views: str | Iterable[str],
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> Graph:
    """The objects of the views, and all that they refer to."""
    from tccs_rdf.slice.data import slice_data as sliced

    dataset = _whole_dataset(inputs, base, release, models, ontology)
    return _graph(sliced(dataset, _names(views)), dataset.vocabulary)


def slice_shapes(*views: str, models: Paths = (), ontology: Paths = ()) -> Graph:
    """The shapes and rules for a data slice of the views."""
    from tccs_rdf.slice.shapes import slice_shapes as sliced

    vocabulary = _vocabulary(models, ontology)
    return _graph(sliced(vocabulary, views), vocabulary)


def query(
    name_or_file: PathLike,
    *inputs: Input,
    params: Mapping[str, str] | None = None,
    endpoint: str | None = None,
    graph: str | None = None,
    timeout: float = 120,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> list[dict[str, Node]] | bool | Graph:
    """Rows for SELECT, a truth value for ASK, and a graph for CONSTRUCT and DESCRIBE."""
    from tccs_rdf.querying.run import run_query
    from tccs_rdf.rdf.bridge import to_graph, to_node

    dataset = _whole_dataset(inputs, base, release, models, ontology) if inputs else None
    answer = run_query(name_or_file, params or {}, dataset, endpoint, graph, timeout)
    if answer.triples is not None:
        return to_graph(answer.triples)
    rows = [
        {name: to_node(t) for name, t in zip(answer.columns, row, strict=True) if t} for row in answer.rows
    ]
    return rows if answer.truth is None else answer.truth


def reason(
    *inputs: Input,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> Reasoned:
    """What OWL 2 RL infers from the data and the model's ontology."""
    from tccs_rdf.jobs.reason import run_reasoner

    dataset = _whole_dataset(inputs, base, release, models, ontology)
    inferred, findings = run_reasoner(dataset)
    return Reasoned(_graph(inferred, dataset.vocabulary), not findings, tuple(findings))


def publish(
    *inputs: Input,
    store: str,
    graph: str,
    fail_on: FailOn = "violation",
    dry_run: bool = False,
    update_endpoint: str | None = None,
    timeout: float = 120,
    retries: int = 3,
    shapes: Paths = (),
    also_shapes: Paths = (),
    ignore: str | Iterable[str] = (),
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> Published:
    """Validate, replace a named graph, and read the count back."""
    from tccs_rdf.store.publish import Target, run_publish
    from tccs_rdf.validation.run import Checks

    checks = Checks(_paths(shapes), _paths(also_shapes), _names(ignore))
    target = Target(store, graph, update_endpoint, timeout, retries)
    findings, triples = run_publish(
        _dataset(inputs, base, release, models, ontology), target, checks, fail_on, dry_run
    )
    return Published(fails(findings, fail_on), triples, tuple(findings))


def convert(
    *inputs: Input,
    to: Literal["xml", "json"],
    output: PathLike,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> Converted:
    """Write the inputs as files of release 1.1.1 into the folder `output`."""
    from tccs_rdf.jobs.convert import run_convert

    with one_job():
        files, complete = run_convert(_dataset(inputs, base, release, models, ontology), to, Path(output))
    return Converted(tuple(files), complete)


def diff(
    old: Input,
    new: Input,
    *,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> tuple[Change, ...]:
    """What changed between two versions, across formats and releases."""
    from tccs_rdf.data.diff.objects import run_diff

    return tuple(
        run_diff(*(_whole_dataset([version], base, release, models, ontology) for version in (old, new)))
    )


def check_model(*models: PathLike) -> tuple[Finding, ...]:
    """What is wrong in meta-model packages."""
    from tccs_rdf.model import load

    return tuple(load.check_model(models)[1])


def model_ontology(*models: PathLike, ontology: Paths = ()) -> Graph:
    """OWL and SKOS for the given packages, or for the built-in ones."""
    from tccs_rdf.model.generate.ontology import generate_ontology

    vocabulary = _vocabulary(models, ontology)
    return _graph(generate_ontology(vocabulary, vocabulary.model.given), vocabulary)


def model_shapes(*models: PathLike, ontology: Paths = ()) -> Graph:
    """Structural SHACL shapes for the given packages, or for the built-in ones."""
    from tccs_rdf.model.generate.shapes import generate_shapes

    vocabulary = _vocabulary(models, ontology)
    return _graph(generate_shapes(vocabulary, vocabulary.model.given), vocabulary)


def _names(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _whole_dataset(
    inputs: Iterable[Input], base: str, release: str | None, models: Paths, ontology: Paths
) -> Dataset:
    """For jobs whose result has no place to say that content was left out."""
    dataset = _dataset(inputs, base, release, models, ontology)
    for finding in dataset.findings:
        if finding.severity == "violation":
            raise TccsError(finding.message, finding.file, finding.line)
    return dataset


def _paths(paths: Paths) -> list[PathLike]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def _vocabulary(models: Paths, ontology: Paths) -> Vocabulary:
    from tccs_rdf.model.vocabulary import load_vocabulary

    return load_vocabulary(_paths(models), _paths(ontology))


def _dataset(
    inputs: Iterable[Input], base: str, release: str | None, models: Paths, ontology: Paths
) -> Dataset:
    from tccs_rdf.data.lift.dataset import load_dataset

    return load_dataset(inputs, _vocabulary(models, ontology), base, release)


def _graph(triples: Iterable[Triple], vocabulary: Vocabulary) -> Graph:
    from tccs_rdf.rdf.bridge import to_graph

    return to_graph(triples, vocabulary.prefixes)
