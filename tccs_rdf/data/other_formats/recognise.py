"""Which format an XML file is in, if it is not CCS/TMS data."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from tccs_rdf.data.other_formats import planpro, railml2, railml3
from tccs_rdf.errors import TccsError
from tccs_rdf.files.raw import Raw

if TYPE_CHECKING:
    from tccs_rdf.data.other_formats.station import Station

_PLANPRO = "PlanPro_Schnittstelle"
_ROOT_TAG = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<(?:[\w.-]+:)?([\w.-]+)([^>]*)", re.DOTALL
)


def starts_as_other_format(head: str) -> bool:
    """Whether a file that begins with this text is PlanPro, railML or EULYNX DataPrep."""
    tag = _ROOT_TAG.match(head)
    return tag is not None and _is_known(tag[1], tag[2])


def is_other_format(root: Raw) -> bool:
    return _is_known(root.name, root.namespace)


def station_in(root: Raw, file: str, course: str | None) -> Station:
    """Reads a PlanPro or railML document. Raises for EULYNX DataPrep, an unknown version, or a file with no track."""
    if root.name == _PLANPRO:
        version = _version(root, "PlanPro", file, "1.9", "1.10")
        station = planpro.read(root, f"PlanPro {version}")
    elif _is_railml(root.name, root.namespace):
        version = _version(root, "railML", file, "2", "3")
        title = f"railML {version}"
        station = railml2.read(root, title, course) if version[0] == "2" else railml3.read(root, title)
    else:
        raise TccsError(
            "an EULYNX DataPrep file, which is not read. Export the station as CCS/TMS data, PlanPro or railML",
            file,
            root.line,
        )
    if not station.track.lengths:
        problem = next((note for note in station.journal.notes if note.severity == "violation"), None)
        cause = f": {problem.message}" if problem else ", so there is no station to read"
        raise TccsError(
            f"the {station.journal.title} file has no track{cause}",
            file,
            problem.line if problem else root.line,
        )
    return station


def _is_known(name: str, namespace: str) -> bool:
    is_eulynx = name.lower().startswith("eulynx") or "dataprep.eulynx.eu" in namespace
    return name == _PLANPRO or _is_railml(name, namespace) or is_eulynx


def _is_railml(name: str, namespace: str) -> bool:
    return name.lower() == "railml" or (name == "infrastructure" and "railml.org/" in namespace)


def _version(root: Raw, title: str, file: str, *known: str) -> str:
    """The version that the root states, as in 1.10. railML 2 need not state one, and its namespace has a year."""
    in_namespace = re.search(r"/(\d+\.\d+)[\d.]*/?$", root.namespace)
    stated = in_namespace[1] if in_namespace else root.text_of("version")
    version = stated or ("2" if title == "railML" and root.name != "railML" else "")
    if not any(f"{version}.".startswith(f"{start}.") for start in known):
        what = f"{title} {version}" if version else f"{title} that states no version"
        raise TccsError(f"{what} is not read, only {title} {' and '.join(known)}", file, root.line)
    return version
