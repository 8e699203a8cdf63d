"""Repaired copies of a station's files."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from pathlib import Path

from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Reader, read_documents
from tccs_rdf.errors import TccsError, collected_notes, counted, first_few, log
from tccs_rdf.files.output import write_all
from tccs_rdf.files.overwriting import one_job
from tccs_rdf.files.paths import files_in
from tccs_rdf.findings import SEVERITIES, Finding, Unchecked
from tccs_rdf.jobs.whole import read
from tccs_rdf.options import Names, PathLike, Paths, gathered, listed
from tccs_rdf.rdf.files import DATA_SUFFIXES
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.repair import lists, maps, units
from tccs_rdf.repair.copies import check_places, copies
from tccs_rdf.repair.station import EditedStation
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.run import Validation, run_validation
from tccs_rdf.validation.unchecked_words import total_of


@dataclass(frozen=True)
class Fixed:
    files: tuple[Path, ...]
    # How often each repair was made.
    repairs: Mapping[str, int]
    # For each repair that was not safe to make, a sentence that says why.
    refused: tuple[str, ...]
    # The findings of the copies; those of the inputs that the copies lack; and those that only the copies have.
    findings: tuple[Finding, ...]
    gone: tuple[Finding, ...]
    uncovered: tuple[Finding, ...]
    # The rules that could not run on the copies.
    unchecked: tuple[Unchecked, ...]


def fix(
    *inputs: PathLike,
    output: PathLike,
    repair: Names = (),
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Fixed:
    """Writes copies of the inputs with the repairs that have one right answer, and validates the copies.

    Args:
        inputs: Files, folders or zips. Only CCS/TMS XML and JSON is repaired, and other data is copied as it is.
        output: The folder to write to.
        repair: Further repairs that you vouch for: "units", and "epsg=CODE".
        base, release, easting, course, models, ontology, target, fill: As for `validate`. The copies keep their
            release, and do not get the values in `fill`.
    """
    with one_job():
        return run(inputs, gathered(InputOptions, locals()), listed(repair), Path(output))


def run(inputs: Sequence[PathLike], options: InputOptions, wanted: Sequence[str], folder: Path) -> Fixed:
    changes_units, code = _parsed(wanted)
    check_places(inputs, folder)
    before = list(map(copy, _validated(inputs, options).findings))
    with collected_notes():
        documents = list(read_documents(inputs, replace(Reader.of(options), marks_spans=True)).values())
    station, files = EditedStation(documents), documents[0].files
    _check_formats(station, [name for name, file in files.items() if name not in station.editable_files])
    lists.sort_by_key(station)
    lists.drop_repeated_ends(station)
    lists.drop_repeated_points(station)
    maps.name_areas(station)
    if changes_units:
        units.change_units(station)
    if code:
        maps.set_code(station, code, {finding.object for finding in before if finding.rule == "map-epsg"})
    contents = copies(inputs, files, station.edited_texts(), folder)
    write_all(contents)
    if others := sorted(
        f for f in files_in(folder) if f.suffix.lower() in DATA_SUFFIXES and f not in contents
    ):
        log.warning("%s also holds %s, which would be read together with the copies", folder, others[0].name)
    with collected_notes():
        checked = _validated(list(contents), options)
    after = tuple(map(copy, checked.findings))
    misfits = (f"The code {code} does not fit: {f.message}" for f in after if code and f.rule == "map-epsg")
    refused, gone, uncovered = (*station.refused, *misfits), _only_in(before, after), _only_in(after, before)
    return Fixed(
        tuple(contents),
        dict(station.made),
        refused,
        after,
        tuple(gone),
        tuple(uncovered),
        tuple(checked.unchecked),
    )


def summary(fixed: Fixed, folder: Path) -> Iterator[str]:
    """Yields the lines that the command prints."""
    yield "Repairs" if fixed.repairs else "No repair was made."
    yield from (f"{count:>7,}  {repair}" for repair, count in fixed.repairs.items())
    for title, findings in (("Findings gone", fixed.gone), ("Findings uncovered", fixed.uncovered)):
        if findings:
            yield f"\n{title}"
            yield from (f"{n:>7,}  {rule}" for rule, n in sorted(Counter(f.rule for f in findings).items()))
    left = Counter(finding.severity for finding in fixed.findings)
    tally = ", ".join(counted(left[severity], severity) for severity in SEVERITIES if left[severity])
    not_checked = f" Not checked: {total_of(fixed.unchecked)}." if fixed.unchecked else ""
    yield (
        f"\nWrote {counted(len(fixed.files), 'file')} to {folder}. {counted(len(fixed.gone), 'finding')} gone, "
        f"{len(fixed.uncovered):,} uncovered. The copies have {tally or 'no findings'}.{not_checked}"
    )


def _parsed(wanted: Sequence[str]) -> tuple[bool, str | None]:
    """Whether the user has asked for a change of units, and the EPSG code that they have given."""
    codes = set()
    for word in wanted:
        if match := re.fullmatch("epsg=(?:EPSG:)?([1-9][0-9]{0,8})", word, re.IGNORECASE):
            codes.add(match[1])
        elif word != "units":
            raise TccsError(f"there is no repair '{word}'; write units, or a code as in epsg=31468")
    if len(codes) > 1:
        raise TccsError(f"only one EPSG code can be given, not {' and '.join(sorted(codes))}")
    return "units" in wanted, min(codes, default=None)


def _check_formats(station: EditedStation, others: Sequence[str]) -> None:
    advice = "only CCS/TMS XML and JSON can be repaired; 'tccs-rdf convert --to xml' makes such files"
    if not station.editable_files:
        raise TccsError(advice, first_few(others))
    if others:
        log.warning("%s: not repaired, since %s", first_few(others), advice)


def _validated(inputs: Sequence[PathLike], options: InputOptions) -> Validation:
    return run_validation(read(inputs, options), Checks(), options.easting)


def _only_in(these: Sequence[Finding], those: Sequence[Finding]) -> Iterator[Finding]:
    """Yields the findings that have no counterpart among `those`.

    A counterpart has the same rule and object. It may differ in the rest, since a repair changes values and lines.
    """
    exact = Counter((f.rule, f.object, f.fingerprint) for f in those)
    surplus = Counter((f.rule, f.object) for f in these) - Counter((f.rule, f.object) for f in those)
    for finding in these:
        exact[finding.rule, finding.object, finding.fingerprint] -= 1
        if (
            exact[finding.rule, finding.object, finding.fingerprint]
            < 0
            < surplus[finding.rule, finding.object]
        ):
            surplus[finding.rule, finding.object] -= 1
            yield finding
