"""Declarations, as the meta-model JSON has them, to a package whose type names are not yet resolved."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal

from tccs_rdf.errors import TccsError, suggest
from tccs_rdf.files.raw import Raw
from tccs_rdf.findings import Finding, Severity
from tccs_rdf.model.datatypes import DATA_TYPES, NUMBER_TYPES
from tccs_rdf.model.schema import KINDS, Attribute, Declared, Enum, Form, Package, Struct, model_finding
from tccs_rdf.model.units import plain
from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.terms import Term, iri
from tccs_rdf.rdf.xsd.regex import regex

# Of one declaration, by the names that the meta-model JSON has.
Fields = dict[str, object]

SAME_AS = "owl:sameAs"
OWN_NAMESPACE = "xmlNamespace"
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
# A literal of the other forms may be called by its concept's code, such as 5-8-12-a.
_CODE = re.compile(r"[^\s\x00-\x1f]+( [^\s\x00-\x1f]+)*")
_IRI = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]+')
_MULTIPLICITY = re.compile(r"(?:([0-9]{1,9})\.\.)?([0-9]{1,9}|\*)")
_BOUND = r"(-?[0-9]{1,40}(?:\.[0-9]{1,40})?|\*)"
_RANGE = re.compile(rf"{_BOUND}\.\.{_BOUND}")
_ATTRIBUTE_FIELDS = (
    *KINDS,
    *("intId", "name", "info", "see", "ontology", "multiplicity", "key", "sameKeyAs", "ordered"),
    *("sortedByKey", "sorted", "unit", "units", "exp", "range", "regex", "ifLoaded", SAME_AS),
)


def declaration(line: int, fields: Mapping[str, object]) -> Raw:
    """Builds a declaration for the readers of other forms. A field that is None is left out."""
    children = [
        Raw("array", name, line, None, value)
        if isinstance(value, list)
        else Raw("string", name, line, str(value))
        for name, value in fields.items()
        if value is not None
    ]
    return Raw("object", "", line, None, children)


def range_text(low: Decimal | None, high: Decimal | None) -> str | None:
    bounds = ("*" if bound is None else plain(bound) for bound in (low, high))
    return None if low is None and high is None else "..".join(bounds)


def parse_package(
    root: Raw, file: str, form: Form, findings: list[Finding], built_in: bool = False
) -> Package:
    """Parses a package, and adds its faults to `findings`. It leaves out what is beyond use, and checks the rest."""
    if not root.get("prefix") or not (root.get("structs") or root.get("enums")):
        raise TccsError(
            "not a meta-model package: it needs 'prefix' or 'domain', and 'structs' or 'enums'",
            file,
            root.line,
        )
    # Release 0.1.0 passed owl:sameAs over, and graphs that it lifted must keep their terms.
    has_terms = form != "json" or root.get("release") is not None
    return _Parser(file, has_terms, findings).package(root, form, built_in)


class _Parser:
    def __init__(self, file: str, has_terms: bool, findings: list[Finding]) -> None:
        self.file = file
        self.has_terms = has_terms
        self.findings = findings

    def report(
        self, rule: str, message: str, where: str, line: int, severity: Severity = "violation"
    ) -> None:
        self.findings.append(model_finding(rule, message, where, self.file, line, severity))

    def package(self, raw: Raw, form: Form, built_in: bool) -> Package:
        prefix = self.text(raw, "prefix", "package") or ""
        if not _NAME.fullmatch(prefix):
            raise TccsError(f"the prefix '{prefix}' must be letters, digits and '_'", self.file, raw.line)
        enums = [self.enum(item, prefix) for item in self.named(raw, "enums", prefix)]
        structs = [self.struct(item, prefix) for item in self.named(raw, "structs", prefix)]
        self.unique_names([*enums, *structs], prefix)
        # The ids of types are never used to address data, so a clash does no harm.
        self.unique_ids(enums, prefix, "warning")
        self.unique_ids(structs, prefix, "warning")
        return Package(
            **self.declared(raw, prefix) | {"name": self.text(raw, "name", prefix) or prefix},
            prefix=prefix,
            container=self.text(raw, "containerStruct", prefix),
            enums=tuple(enums),
            structs=tuple(structs),
            file=self.file,
            built_in=built_in,
            form=form,
            release=self.text(raw, "release", prefix),
            own_namespace=self.text(raw, OWN_NAMESPACE, prefix),
        )

    def enum(self, raw: Raw, prefix: str) -> Enum:
        where = f"{prefix}.{raw.text_of('name')}"
        items = self.named(raw, "enumLiterals", where, _CODE if self.has_terms else _NAME)
        literals = [Declared(**self.declared(item, where)) for item in items]
        self.unique_terms(literals, where)
        self.unique_names(literals, where)
        self.unique_ids(literals, where)
        if not literals:
            self.report("bad-declaration", "an enum needs at least one literal", where, raw.line)
        return Enum(**self.declared(raw, where), package=prefix, literals=tuple(literals))

    def struct(self, raw: Raw, prefix: str) -> Struct:
        where = f"{prefix}.{raw.text_of('name')}"
        attributes = [
            found for item in self.named(raw, "attrs", where) if (found := self.attribute(item, where))
        ]
        self.unique_names(attributes, where)
        self.unique_ids(attributes, where)
        self.unique_terms(attributes, where)
        for extra in [attribute for attribute in attributes if attribute.key][1:]:
            self.report(
                "bad-key", f"'{extra.name}' is a second key; a struct has at most one", where, extra.line
            )
        union = self.choice(raw, "union", where, ("true", "false")) == "true"
        return Struct(**self.declared(raw, where), package=prefix, union=union, attributes=tuple(attributes))

    def attribute(self, raw: Raw, owner: str) -> Attribute | None:
        where = f"{owner}.{raw.text_of('name')}"
        for field in raw.children:
            if field.name not in _ATTRIBUTE_FIELDS:
                message = f"'{field.name}' is ignored{suggest(field.name, _ATTRIBUTE_FIELDS)}"
                self.report("unknown-field", message, where, field.line, "warning")
        kinds = [kind for kind in KINDS if raw.text_of(kind)]
        if len(kinds) != 1:
            self.report("bad-declaration", f"needs exactly one of {', '.join(KINDS)}", where, raw.line)
            return None
        kind, type_name = kinds[0], raw.text_of(kinds[0]) or ""
        if kind == "dataType" and type_name not in DATA_TYPES:
            message = f"there is no data type '{type_name}'{suggest(type_name, DATA_TYPES)}"
            self.report("unknown-type", message, where, raw.line)
            return None
        low, high = self.multiplicity(raw, where)
        same_key_as = self.text(raw, "sameKeyAs", where)
        key = self.choice(raw, "key", where, ("global", "local", "true", "false"))
        is_key = key in ("global", "local", "true") or same_key_as is not None
        if is_key and (kind not in ("dataType", "reference") or (low, high) != (1, 1)):
            self.report("bad-key", "a key must be one mandatory value", where, raw.line)
        ordered = self.choice(raw, "ordered", where, ("byKey", "byIndex"))
        by_key = ordered == "byKey" or "true" in (raw.text_of("sortedByKey"), raw.text_of("sorted"))
        return Attribute(
            **self.declared(raw, where),
            owner=owner,
            kind=kind,
            type=type_name,
            min=low,
            max=high,
            key=None if not is_key else "local" if key == "local" else "global",
            same_key_as=same_key_as,
            ordered=None if high == 1 else "byIndex" if ordered == "byIndex" else "byKey" if by_key else None,
            unit=self.text(raw, "unit", where) or self.text(raw, "units", where),
            exp=self.integer(raw, "exp", where, digits=2) or 0,
            range=self.range(raw, where, type_name),
            regex=self.regex(raw, where),
            if_loaded=raw.text_of("ifLoaded") == "true",
        )

    def multiplicity(self, raw: Raw, where: str) -> tuple[int, int | None]:
        text = self.text(raw, "multiplicity", where)
        if text is None:
            return 1, 1
        if match := _MULTIPLICITY.fullmatch(text.replace(" ", "")):
            high = None if match[2] == "*" else int(match[2])
            low = int(match[1]) if match[1] else high or 0
            if high is None or high >= max(low, 1):
                return low, high
        message = f"'{text}' is no multiplicity; write 1, 0..1, 2..4, 1..* or *, with the lower bound first"
        self.report("bad-multiplicity", message, where, raw.line)
        return 1, 1

    def range(self, raw: Raw, where: str, type_name: str) -> tuple[Decimal | None, Decimal | None]:
        text = self.text(raw, "range", where)
        if text is None:
            return None, None
        if type_name not in NUMBER_TYPES:
            self.report(
                "bad-range", f"the range is ignored: {type_name} is no number", where, raw.line, "warning"
            )
            return None, None
        if match := _RANGE.fullmatch(text.replace(" ", "")):
            low, high = (None if bound == "*" else Decimal(bound) for bound in match.groups())
            if low is None or high is None or low <= high:
                return low, high
        self.report("bad-range", f"'{text}' is no range; write it like 0..255", where, raw.line)
        return None, None

    def regex(self, raw: Raw, where: str) -> str | None:
        pattern = self.text(raw, "regex", where)
        try:
            regex(pattern or "", "")
        except re.error as error:
            self.report("bad-declaration", f"the regex is not valid: {error.msg}", where, raw.line)
        return pattern

    def declared(self, raw: Raw, where: str) -> dict[str, Any]:
        number = self.integer(raw, "intId", where)
        return {
            "name": raw.text_of("name"),
            "id": number,
            "info": raw.text_of("info") or "",
            "line": raw.line,
            "term": self.term(raw, where) if self.has_terms else None,
        }

    def term(self, raw: Raw, where: str) -> Term | None:
        text = self.text(raw, SAME_AS, where)
        if text is None:
            return None
        if not _IRI.fullmatch(text):
            self.report("bad-declaration", f"'{SAME_AS}' is '{text}', not an IRI", where, raw.line)
            return None
        return ERA[text.removeprefix("era:")] if text.startswith("era:") else iri(text)

    def named(self, raw: Raw, field: str, where: str, name: re.Pattern[str] = _NAME) -> list[Raw]:
        """The items of a list, less those that have no usable name."""
        items = raw.get(field)
        if items is None:
            return []
        if items.kind != "array":
            self.report("bad-declaration", f"'{field}' must be a list", where, items.line)
            return []
        usable = []
        for item in items.children:
            if name.fullmatch(item.text_of("name") or ""):
                usable.append(item)
            else:
                given = f", not '{item.text_of('name')}'" if item.text_of("name") else ""
                message = f"each item of '{field}' needs a name made of letters, digits and '_'{given}"
                self.report("bad-declaration", message, where, item.line)
        return usable

    def text(self, raw: Raw, field: str, where: str) -> str | None:
        value = raw.get(field)
        if value is not None and value.kind in ("array", "object", "null"):
            self.report("bad-declaration", f"'{field}' must be a single value", where, value.line)
        return raw.text_of(field)

    def choice(self, raw: Raw, field: str, where: str, allowed: Sequence[str]) -> str | None:
        text = self.text(raw, field, where)
        chosen = next((option for option in allowed if option.lower() == (text or "").lower()), None)
        if text is not None and chosen is None:
            self.report(
                "bad-declaration", f"'{field}' is '{text}', not one of {', '.join(allowed)}", where, raw.line
            )
        return chosen

    def integer(self, raw: Raw, field: str, where: str, digits: int = 9) -> int | None:
        text = self.text(raw, field, where)
        if text is None:
            return None
        if match := re.fullmatch(rf"([+-]?[0-9]{{1,{digits}}})(\.0)?", text):
            return int(match[1])
        self.report("bad-declaration", f"'{field}' is '{text}', not a small whole number", where, raw.line)
        return None

    def unique_names(self, items: Sequence[Declared], where: str) -> None:
        for item, _ in _repeats(items, "name"):
            self.report("repeated-name", f"'{item.name}' is declared again", where, item.line)

    def unique_terms(self, items: Sequence[Declared], where: str) -> None:
        """Reports two declarations with the same term, which a graph could not tell apart."""
        for item, first in _repeats(items, "term"):
            message = f"'{item.name}' stands for {item.term}, as '{first.name}' does"
            self.report("repeated-name", message, where, item.line)

    def unique_ids(self, items: Sequence[Declared], where: str, severity: Severity = "violation") -> None:
        for item, first in _repeats(items, "id"):
            message = f"'{item.name}' has intId {item.id}, as '{first.name}' has"
            self.report("repeated-id", message, where, item.line, severity)


def _repeats(
    items: Sequence[Declared], field: Literal["name", "id", "term"]
) -> Iterator[tuple[Declared, Declared]]:
    """Each item whose `field` an earlier one has too, with the first of those."""
    first: dict[object, Declared] = {}
    for item in items:
        value = getattr(item, field)
        if value is not None and first.setdefault(value, item) is not item:
            yield item, first[value]
