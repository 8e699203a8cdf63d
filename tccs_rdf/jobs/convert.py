"""Any input as XML or JSON: a file for each package, and one for each object that has no owner."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from tccs_rdf.data.diff.objects import changes_between
from tccs_rdf.data.lift.dataset import Dataset, lift_documents
from tccs_rdf.data.lift.rinf import refuse_rinf
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Documents, Input, Reader
from tccs_rdf.data.target.own_terms import own_terms
from tccs_rdf.data.write.json_writer import json_document
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.data.write.xml_writer import xml_document
from tccs_rdf.errors import TccsError, collected_notes, counted, log
from tccs_rdf.files.output import write_all
from tccs_rdf.files.overwriting import one_job
from tccs_rdf.findings import Change, described
from tccs_rdf.jobs.whole import read
from tccs_rdf.options import PathLike, Paths, gathered
from tccs_rdf.progress import stage
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


@dataclass(frozen=True)
class Converted:
    files: tuple[Path, ...]
    # Whether they say just what the inputs say, with nothing lost or repaired.
    complete: bool


def convert(
    *inputs: Input,
    to: Literal["xml", "json"],
    output: PathLike,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Converted:
    """Writes the inputs as XML or JSON files of the target release.

    Args:
        to, output: "xml" or "json", and the folder to write to.
        inputs, base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    with one_job():
        return run(inputs, gathered(InputOptions, locals()), to, Path(output))


def run(inputs: Sequence[Input], options: InputOptions, syntax: str, folder: Path) -> Converted:
    if syntax not in ("xml", "json"):
        raise TccsError(f"cannot convert to '{syntax}', only to xml or json")
    dataset = read(inputs, options)
    refuse_rinf(dataset)
    dataset.log_remarks()
    stage("converting")
    model, rebuilt = dataset.vocabulary.model, GraphObjects(dataset)
    if not rebuilt.roots:
        raise TccsError("the input holds no object of the model")
    release = dataset.vocabulary.definition.name
    mark = None if release == dataset.releases.default else release
    texts: dict[Path, str] = {}
    names: Counter[str] = Counter()
    for root in rebuilt.roots:
        name = root.struct.package if model.is_container(root.struct) else root.struct.qualified
        names[name] += 1
        path = folder / f"{name}{f'-{names[name]}' if names[name] > 1 else ''}.{syntax}"
        texts[path] = (xml_document if syntax == "xml" else json_document)(root, model, mark)
    changes = changes_between(rebuilt, GraphObjects(_read_back(texts, syntax, dataset)))
    write_all(texts)
    _log_changes(changes)
    if not mark and (added := own_terms(rebuilt.roots, dataset.vocabulary)):
        log.info(
            "written although the published schema of %s does not have them: %s", release, ", ".join(added)
        )
    if others := sorted({*folder.glob("*.xml"), *folder.glob("*.json")} - texts.keys()):
        log.warning(
            "%s also holds %s, which would be read together with the new files", folder, others[0].name
        )
    return Converted(tuple(texts), dataset.complete and not changes)


def _read_back(texts: Mapping[Path, str], syntax: str, dataset: Dataset) -> Dataset:
    """Reads the written texts as a later job would, which shows every kind of loss or repair."""
    reader, documents = Reader(dataset.releases, None), Documents()
    with collected_notes():
        for path, text in texts.items():
            reader.bind(documents, str(path), reader.parse(text, syntax, str(path)), {})
    return lift_documents(documents, dataset.releases, dataset.vocabulary.definition.name, dataset.base)


def _log_changes(changes: Iterable[Change]) -> None:
    """Logs the first change of each attribute, since one habit of another converter can touch every object."""
    alike = defaultdict(list)
    for change in changes:
        alike[change.kind, change.type, re.sub(r"\[.*?\]", "", change.attribute or "")].append(change)
    for first, *others in alike.values():
        more = f", and {counted(len(others), 'change')} like it" if others else ""
        log.error("the files differ from the input: %s%s", described(first), more)
