"""An XML Schema in the form of the published ones: a named type for each struct and enum, and a wrapper for each list.

What would change the content of a file and is not understood is a violation. What only restricts it is a warning.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from tccs_rdf.errors import TccsError
from tccs_rdf.files.raw import NEUTRAL_ITEM_NAMES, Raw
from tccs_rdf.files.xml_syntax import declared_prefixes
from tccs_rdf.findings import Finding, Severity
from tccs_rdf.model.patterns import from_xsd, is_of_xsd
from tccs_rdf.model.read.declarations import OWN_NAMESPACE, SAME_AS, Fields, declaration
from tccs_rdf.model.schema import ANY_OBJECT, item_name, model_finding
from tccs_rdf.model.xsd_names import MODEL_TYPES, NOTES, REFERENCE_TO, XML_NAMESPACE, XS
from tccs_rdf.rdf.terms import iri, local_name

_REFERENCE = re.compile(rf"{REFERENCE_TO}([\w.-]+:\w+)")
_IDENTITY = ("key", "keyref", "unique")
_BOUNDS = ("minInclusive", "maxInclusive")
_FACETS = (*_BOUNDS, "pattern")
_MOST_DERIVATIONS = 20


@dataclass(frozen=True)
class Schema:
    declarations: Raw
    # Where its imports say that each package is, by prefix.
    imports: Mapping[str, str]


def read_xsd(root: Raw, text: str, file: str, findings: list[Finding]) -> Schema:
    if (root.namespace, root.name) != (XS, "schema"):
        raise TccsError(f"not a model: XML, whose root <{root.name}> is no xs:schema", file, root.line)
    reader = _Reader(root, declared_prefixes(text, file), file, findings)
    imports = {
        _prefix_of(_attribute(node, "namespace") or ""): _attribute(node, "schemaLocation") or ""
        for node in _elements(root, "import")
    }
    return Schema(reader.package(), imports)


class _Reader:
    def __init__(self, root: Raw, namespaces: Mapping[str, str], file: str, findings: list[Finding]) -> None:
        self._root = root
        self._namespaces = namespaces
        self._file = file
        self._findings = findings
        self._has_notes = bool(_notes(root))
        self._namespace = _attribute(root, "targetNamespace") or ""
        self._prefix = _prefix_of(self._namespace)
        if not self._prefix:
            raise TccsError("the schema has no targetNamespace to name its package by", file, root.line)
        self._simple = {_attribute(node, "name"): node for node in _elements(root, "simpleType")}

    def package(self) -> Raw:
        root = self._root
        self._expect(root, ("import", "simpleType", "complexType", "element"))
        for element in _elements(root, "element"):
            self._check_identity(element)
        enums = [self._enum(node) for node in self._simple.values() if _literals(node)]
        structs = [self._struct(node) for node in _elements(root, "complexType")]
        self._check_forms()
        own = {OWN_NAMESPACE: None if self._namespace == XML_NAMESPACE + self._prefix else self._namespace}
        return _declared(root, prefix=self._prefix, enums=enums, structs=structs, **own)

    def _check_forms(self) -> None:
        """Warns where the schema wants an element without its namespace, or an attribute with it."""
        types = _elements(self._root, "complexType")
        for kind, written in (("element", "qualified"), ("attribute", "unqualified")):
            default = _attribute(self._root, f"{kind}FormDefault") or "unqualified"
            nodes = (node for struct in types for node in _within(struct) if node.name == kind)
            if odd := next(
                (node for node in nodes if (_attribute(node, "form") or default) != written), None
            ):
                cause = f'convert writes each {kind} as for {kind}FormDefault="{written}", which this schema rejects'
                self._report(odd, cause, "warning")

    def _enum(self, node: Raw) -> Raw:
        for restriction in _elements(node, "restriction"):
            self._expect(restriction, ("enumeration",), "warning")
        literals = [_declared(item, name=_attribute(item, "value")) for item in _literals(node)]
        return _declared(node, enumLiterals=literals)

    def _struct(self, node: Raw) -> Raw:
        self._expect(node, ("sequence", "choice", "all", "attribute"))
        if _attribute(node, "mixed") in ("true", "1"):
            self._report(node, "mixed content cannot be read")
        groups = _elements(node, "sequence", "choice", "all")
        # A union of this project's may have optional elements after its choice.
        inner = [choice for group in groups for choice in _elements(group, "choice") if self._has_notes]
        for group in (*groups, *inner):
            self._expect(group, ("element", "choice") if inner else ("element",))
            if _counts(group) != (1, 1):
                self._report(group, f"an xs:{group.name} that is optional or repeats cannot be read")
        is_union = any(group.name == "choice" for group in (*groups, *inner))
        allowed = [a for a in _elements(node, "attribute") if _attribute(a, "use") != "prohibited"]
        if is_union and allowed:
            self._report(node, "an xs:choice beside attributes cannot be read")
        members = [self._plain(attribute) for attribute in allowed]
        members += (
            self._nested(element) for group in (*inner, *groups) for element in _elements(group, "element")
        )
        return _declared(node, union=is_union, attrs=members)

    def _plain(self, node: Raw) -> Raw:
        counts = "1" if _attribute(node, "use") == "required" else "0..1"
        return _declared(node, multiplicity=counts, **self._value(node, node))

    def _nested(self, node: Raw) -> Raw:
        self._check_identity(node)
        low, high = _counts(node)
        item = _item(node)
        if high != 1:
            self._report(node, "an element that repeats needs a wrapper, as the lists of the standard have")
        if item is not None:
            name = _attribute(item, "name") or ""
            if name != item_name(_attribute(node, "name") or "") and name.lower() not in NEUTRAL_ITEM_NAMES:
                self._report(item, f"<{name}> is not the standard's name for an item of this list", "warning")
            # The published schemas let every wrapper be left out, and give a list's lower bound on its item, if at all.
            has_bound = low or _attribute(item, "minOccurs")
            low, high = _counts(item)
            low = low if has_bound else 0
        counts = f"{low}..{'*' if high is None else high}"
        return _declared(node, multiplicity=counts, **self._content(item or node, node))

    def _content(self, element: Raw, member: Raw) -> Fields:
        """The declaration of what an element holds: an object, or a value or reference in its one attribute."""
        anonymous = _elements(element, "complexType")
        if not anonymous:
            namespace, name = self._type(element, "type")
            if namespace == XS or (_prefix_of(namespace) == self._prefix and name in self._simple):
                self._report(element, "its text is read, but convert writes it as an attribute", "warning")
                return self._value(element, member)
            return {"composition": f"{_prefix_of(namespace)}.{name}"}
        carriers = _elements(anonymous[0])
        if [(c.name, _attribute(c, "name")) for c in carriers] == [("attribute", "ref")]:
            return {"reference": self._target(member) or ANY_OBJECT}
        if [(c.name, _attribute(c, "name")) for c in carriers] == [("attribute", "value")]:
            return self._value(carriers[0], member)
        self._report(element, "an xs:complexType without a name is read only as a list, a 'ref' or a 'value'")
        return {"dataType": "string"}

    def _value(self, node: Raw, member: Raw) -> Fields:
        for name in ("default", "fixed"):
            if _attribute(node, name) is not None:
                self._report(node, f"its {name} value is not applied", "warning")
        # Of the type first, and then of its base types.
        restrictions: list[Raw] = []
        simple = next(iter(_elements(node, "simpleType")), None)
        namespace, name = ("", "") if simple else self._type(node, "type")
        for _ in range(_MOST_DERIVATIONS):
            if simple is None and _prefix_of(namespace) == self._prefix and namespace != XS:
                simple = self._simple.get(name)
            if simple is None or (name and _literals(simple)):
                break
            namespace, name = self._base(simple, restrictions)
            simple = None
        target = self._target(member) if (namespace, name) == (XS, "string") else None
        pattern = self._pattern(restrictions, is_text=(namespace, name) == (XS, "string") and not target)
        if namespace != XS:
            return {"enumType": f"{_prefix_of(namespace)}.{name}"}
        if target:
            return {"reference": target}
        if name not in MODEL_TYPES:
            self._report(
                node, f"the model has no data type for xs:{name}; it reads {', '.join(sorted(MODEL_TYPES))}"
            )
        low, high = (
            next((_attribute(facet, "value") for r in restrictions for facet in _elements(r, bound)), None)
            for bound in _BOUNDS
        )
        bounds = f"{low or '*'}..{high or '*'}" if low or high else None
        return {"dataType": MODEL_TYPES.get(name, "string"), "range": bounds, "regex": pattern}

    def _pattern(self, restrictions: Sequence[Raw], is_text: bool) -> str | None:
        """The pattern that the restrictions demand. Only a text keeps its spelling: the number 007 is read as 7."""
        steps = []
        for facets in filter(None, (_elements(restriction, "pattern") for restriction in restrictions)):
            patterns = [_attribute(facet, "value") or "" for facet in facets]
            if faulty := [pattern for pattern in patterns if not is_of_xsd(pattern)]:
                self._report(facets[0], f"'{faulty[0]}' is no pattern that XML Schema allows")
            elif is_text or self._has_notes:
                steps.append(patterns)
            else:
                self._report(facets[0], "xs:pattern is checked only on a plain xs:string", "warning")
        return from_xsd(steps)

    def _base(self, simple: Raw, restrictions: list[Raw]) -> tuple[str, str]:
        """Returns the base of a simple type, and adds its restriction to `restrictions`."""
        self._expect(simple, ("restriction",))
        for restriction in _elements(simple, "restriction"):
            # This project writes a least length for a key, which no key can do without.
            self._expect(restriction, (*_FACETS, "minLength") if self._has_notes else _FACETS, "warning")
            restrictions.append(restriction)
            return self._type(restriction, "base")
        return XS, "string"

    def _target(self, member: Raw) -> str | None:
        match = next(filter(None, map(_REFERENCE.fullmatch, _documentation(member))), None)
        if match is None:
            return None
        prefix, _, name = match[1].partition(":")
        return f"{_prefix_of(self._namespaces.get(prefix, prefix))}.{name}"

    def _type(self, node: Raw, attribute: str) -> tuple[str, str]:
        prefix, _, name = (_attribute(node, attribute) or "").strip().rpartition(":")
        if not name or prefix not in self._namespaces:
            self._report(
                node, f"the prefix of '{prefix}:{name}' is not declared" if name else f"it has no {attribute}"
            )
            return XS, "string"
        return self._namespaces[prefix], name

    def _check_identity(self, element: Raw) -> None:
        """Warns of identity constraints, unless this project wrote them: those follow from the keys in its notes."""
        for constraint in () if self._has_notes else _elements(element, *_IDENTITY):
            self._report(constraint, f"xs:{constraint.name} is not checked", "warning")

    def _expect(self, node: Raw, names: Collection[str], severity: Severity = "violation") -> None:
        for child in _elements(node):
            if child.name not in names:
                outcome = "cannot be read" if severity == "violation" else "is not checked"
                self._report(child, f"xs:{child.name} in xs:{node.name} {outcome}", severity)

    def _report(self, node: Raw, cause: str, severity: Severity = "violation") -> None:
        where = ".".join(filter(None, (self._prefix, _attribute(node, "name"))))
        self._findings.append(model_finding("not-read", cause, where, self._file, node.line, severity))


def _declared(node: Raw, **fields: object) -> Raw:
    info = "\n".join(text for text in _documentation(node) if not _REFERENCE.fullmatch(text))
    notes = _notes(node)
    if "reference" in notes:
        fields.pop("dataType", None)
    return declaration(node.line, {"name": _attribute(node, "name"), "info": info} | fields | notes)


def _notes(node: Raw) -> Fields:
    notes = {c.name.partition(" ")[2]: c.text for c in node.children if c.name.startswith(NOTES + " ")}
    return {SAME_AS if name == "sameAs" else name: text for name, text in notes.items()}


def _documentation(node: Raw) -> list[str]:
    """The texts that document a node, without those that only repeat this project's notes for people."""
    parts = (
        part
        for annotation in _elements(node, "annotation")
        for part in _elements(annotation, "documentation")
    )
    return [part.text for part in parts if part.text and _attribute(part, "source") != NOTES]


def _item(element: Raw) -> Raw | None:
    """The one element that a list's wrapper holds."""
    for name in ("complexType", "sequence", "element"):
        children = [child for child in _elements(element) if child.name not in _IDENTITY]
        if [child.name for child in children] != [name]:
            return None
        element = children[0]
        if name == "sequence" and _counts(element) != (1, 1):
            return None
    return element


def _literals(simple: Raw) -> list[Raw]:
    return [item for base in _elements(simple, "restriction") for item in _elements(base, "enumeration")]


def _counts(node: Raw) -> tuple[int, int | None]:
    low, high = (_attribute(node, name) or "1" for name in ("minOccurs", "maxOccurs"))
    return _number(low), None if high.strip() == "unbounded" else _number(high)


def _number(text: str) -> int:
    """Reads a count. What is no count becomes -1, which no multiplicity allows."""
    return int(text) if re.fullmatch(r"\s*[0-9]{1,9}\s*", text) else -1


def _elements(node: Raw, *names: str) -> list[Raw]:
    """The child elements with one of these names, or else all but annotations."""
    children = (child for child in node.children if child.kind != "attribute")
    return [child for child in children if (child.name in names if names else child.name != "annotation")]


def _within(node: Raw) -> Iterator[Raw]:
    for child in _elements(node):
        yield child
        yield from _within(child)


def _attribute(node: Raw, name: str) -> str | None:
    return next((c.text for c in node.children if c.kind == "attribute" and c.name == name), None)


def _prefix_of(namespace: str) -> str:
    return local_name(iri(namespace))
