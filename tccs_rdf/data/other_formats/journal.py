"""What a reader must tell the user: what it could not place, what it assumed, and what it did not read."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple, TypeVar

from tccs_rdf.files.raw import Raw
from tccs_rdf.findings import Severity
from tccs_rdf.model.units import scaled

_Meaning = TypeVar("_Meaning")
# The limits keep later arithmetic exact, and are far beyond any length or coordinate.
_NUMBER = re.compile(r"[+-]?(\d{1,12}(\.\d{0,40})?|\.\d{1,40})([eE](-\d{1,2}|\+?0*\d))?", re.ASCII)


class NotPlacedError(Exception):
    """An object cannot be carried over. The text says why, and continues the sentence '... is not read, since'."""


class SourceNote(NamedTuple):
    """A finding on reading, before there is an object that it could belong to."""

    rule: str
    severity: Severity
    message: str
    line: int
    facts: tuple[object, ...]


class Journal:
    def __init__(self, title: str) -> None:
        # The format and its version.
        self.title = title
        # By line and message, since a place may be read twice.
        self._notes: dict[tuple[int, str], SourceNote] = {}
        self._seen: set[int] = set()
        self._has_rounded = False

    @property
    def notes(self) -> list[SourceNote]:
        return list(self._notes.values())

    @contextmanager
    def reading(self, raw: Raw, label: str | None, what: str = "") -> Iterator[None]:
        """Marks an element as read, and turns a NotPlacedError in the block into a finding at the element's line.

        `what` names the part that the block reads, such as "The map", if that is not the whole element.
        """
        self.mark(raw)
        try:
            yield
        except NotPlacedError as error:
            subject = " ".join(filter(None, (what and f"{what} of", raw.name, label)))
            message = f"{subject if what else f'The {subject}'} is not read, since {error}."
            self.refuse(message, raw.line, what, raw.content())

    def mark(self, *raws: Raw) -> None:
        self._seen.update(map(id, raws))

    def has_read(self, raw: Raw) -> bool:
        return id(raw) in self._seen

    def refuse(self, message: str, line: int, *facts: object) -> None:
        self._note("not-placed", "violation", message, line, *facts)

    def assume(self, message: str, line: int, *facts: object) -> None:
        self._note("assumed-value", "warning", message, line, *facts)

    def millimetres(self, metres: Decimal) -> int:
        exact = scaled(metres, 3)
        self._has_rounded |= exact != exact.to_integral_value()
        return whole(exact)

    def distance(self, text: str | None, name: str) -> int:
        """Reads a length or position in metres, and returns it in millimetres."""
        metres = number(text, name)
        if metres < 0:
            raise NotPlacedError(f"its {name} is {text}, which is negative")
        return self.millimetres(metres)

    def close(self, unread: Iterable[str], line: int) -> None:
        """Adds the note that every such file has. `unread` has the kind of each object that was not read."""
        kinds = sorted(Counter(unread).items(), key=lambda item: (-item[1], item[0]))
        listed = ", ".join(f"{count:,} {kind}" for kind, count in kinds)
        sentences = (
            f"The file is read as {self.title}.",
            listed and f"These objects have no place in CCS/TMS data, or are not read: {listed}.",
            self._has_rounded and "Some distances had to be rounded to whole millimetres.",
        )
        self._note("not-read", "info", " ".join(s for s in sentences if s), line)

    def _note(self, rule: str, severity: Severity, message: str, line: int, *facts: object) -> None:
        self._notes[line, message] = SourceNote(rule, severity, message, line, facts)


def whole(value: Decimal) -> int:
    return int(value.to_integral_value(ROUND_HALF_UP))


def given(text: str | None, name: str) -> str:
    if not text:
        raise NotPlacedError(f"it has no {name}")
    return text


def number(text: str | None, name: str) -> Decimal:
    if not _NUMBER.fullmatch(text := given(text, name)):
        raise NotPlacedError(f"its {name} is '{text[:40]}', and not a number such as 12.5")
    return Decimal(text)


def meaning(text: str | None, name: str, table: Mapping[str, _Meaning]) -> _Meaning | None:
    """Translates one of a format's fixed words. Returns None if the file gives none, or says 'other'."""
    if not text or text.startswith("other:") or text == "sonstige":
        return None
    if text not in table:
        raise NotPlacedError(f"its {name} is '{text[:40]}', and not one of {', '.join(table)}")
    return table[text]
