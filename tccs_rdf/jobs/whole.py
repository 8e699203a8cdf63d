"""What the jobs share that work on the whole graph."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.data.target.load import load_dataset
from tccs_rdf.errors import TccsError
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf import bridge
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.rdf.write import serialize

if TYPE_CHECKING:
    from rdflib import Graph


@dataclass(frozen=True)
class Rdf:
    """A job's result, for a file or for a program."""

    triples: Collection[Triple]
    vocabulary: Vocabulary
    # Whether all content of the inputs could be read.
    complete: bool = True

    def text(self, syntax: str) -> Iterable[str]:
        return serialize(self.triples, syntax, self.vocabulary.prefixes)

    def graph(self) -> Graph:
        return bridge.to_graph(self.triples, self.vocabulary.prefixes)


def read(inputs: Iterable[Input], options: InputOptions, *outputs: Path | None) -> Dataset:
    """Loads the inputs as one data set, and refuses any of the caller's `outputs` that is one of them."""
    dataset = load_dataset(inputs, options)
    protect_inputs(outputs)
    return dataset


def heed_remarks(dataset: Dataset, must_be_complete: bool) -> None:
    """Logs what the reader has found. Where the result has no place for a loss, it raises for one instead."""
    if not must_be_complete:
        dataset.log_remarks()
    elif loss := next((finding for finding in dataset.findings if finding.severity == "violation"), None):
        raise TccsError(loss.message, loss.file, loss.line)
