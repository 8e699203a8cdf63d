"""A raw tree to objects of the model. What does not fit is kept as it is, or remarked on."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tccs_rdf.data.objects import Obj, Remark, Value, key_named_by
from tccs_rdf.data.read.xml_names import XmlNames
from tccs_rdf.data.releases.step import Upgrade
from tccs_rdf.errors import log, nearest, suggest
from tccs_rdf.files.raw import NIL, Raw
from tccs_rdf.findings import Severity
from tccs_rdf.model.schema import Attribute, Struct
from tccs_rdf.model.values import canonical, lacks_zone
from tccs_rdf.model.vocabulary import Vocabulary

_PASS_THE_XSD = "If the file follows its package's XSD, pass that with --model."

# For an object and the name of an attribute: the node of the file that holds each value or child, with the node of its
# list. The two are the same node if there is no list around it.
Origins = dict[tuple[Obj, str], list[tuple[Raw, Raw]]]


class Binder:
    """Reads one file."""

    def __init__(self, vocabulary: Vocabulary, file: str, names: XmlNames, upgrade: Upgrade) -> None:
        self.model = vocabulary.model
        self._has_defaults = not vocabulary.definition.is_rdf_first
        self.file = file
        self.upgrade = upgrade
        self.remarks: list[Remark] = []
        self.objects = 0
        # Only for a tree with spans.
        self.origins: Origins = {}
        self._names = names
        self._trimmed = False
        self._pointed = False

    def bind(self, struct: Struct, raw: Raw) -> Obj:
        obj = Obj(struct, self.file, raw.line)
        self.objects += raw.kind != "made"
        if raw.text is not None:
            self._lost(obj, raw, f"{struct.name} holds the stray text '{raw.text[:40]}'")
        fields = self.upgrade.fields(obj, self._without_foreign(obj, raw), self.remarks)
        for field in fields:
            attribute = struct.by_name.get(field.name)
            if attribute is None:
                self._unknown(obj, field)
            elif field.kind != "null":
                is_as_written = raw.kind != "made" and (fields is raw.children or field in raw.children)
                self._read(obj, attribute, field, is_as_written)
        if raw.kind == "object" and self._has_defaults and not struct.union:
            self._assume_defaults(obj, {field.name for field in fields})
        for attribute in struct.attributes:
            if attribute.many:
                self._check_list(obj, attribute, fields)
        return obj

    def _without_foreign(self, obj: Obj, raw: Raw) -> Raw:
        struct = obj.struct
        foreign = [
            child
            for child in raw.children
            if child.namespace
            and self._names.is_foreign(child, struct.qualified, struct.by_name.get(child.name))
        ]
        for child in foreign:
            cause = f"{struct.name} holds <{child.name}> of the namespace {child.namespace}"
            self._lost(obj, child, cause, struct.by_name.get(child.name))
        return replace(raw, children=[c for c in raw.children if c not in foreign]) if foreign else raw

    def _read(self, obj: Obj, attribute: Attribute, field: Raw, is_as_written: bool) -> None:
        for item in self._items(obj, attribute, field):
            if item.stated_type and self._names.is_other(item.stated_type, attribute):
                self._lost(
                    obj,
                    item,
                    f"'{attribute.name}' holds an element of xsi:type {item.stated_type}",
                    attribute,
                )
            elif attribute.kind == "composition":
                if item.kind in ("element", "object", "made"):
                    obj.adopt(attribute.name, self.bind(self.model.structs[attribute.type], item))
                    self._note_origin(obj, attribute, item, field)
                else:
                    self._lost(
                        obj, item, f"'{attribute.name}' must hold a {attribute.type} object", attribute
                    )
            elif scalar := self._scalar(obj, attribute, item):
                obj.put(attribute.name, self._value(obj, attribute, scalar, is_as_written))
                self._note_origin(obj, attribute, item if attribute.many else scalar, field)

    def _note_origin(self, obj: Obj, attribute: Attribute, item: Raw, field: Raw) -> None:
        if item.span:
            self.origins.setdefault((obj, attribute.name), []).append((item, field))

    def _items(self, obj: Obj, attribute: Attribute, field: Raw) -> Sequence[Raw]:
        if field.kind == "array":
            return field.children
        if not attribute.many or field.kind != "element" or self._is_unwrapped(attribute, field):
            return [field]
        if field.text is not None:
            self._lost(obj, field, f"the list '{attribute.name}' holds the stray text '{field.text[:40]}'")
        for stray in field.children:
            if stray.kind == "attribute":
                self._lost(obj, stray, f"the list '{attribute.name}' has the attribute '{stray.name}'")
        return [c for c in field.children if c.kind != "attribute" and self._belongs(obj, attribute, c)]

    def _belongs(self, obj: Obj, attribute: Attribute, item: Raw) -> bool:
        """Whether an element in a list's wrapper is to be read as one of its items."""
        holds = f"the list '{attribute.name}' holds <{item.name}>"
        if self._names.is_foreign(item, attribute.owner, attribute):
            cause = f"{holds} of the namespace {item.namespace}"
        elif item.kind == "null":
            # If it were ignored in silence, it would shift each later item of an ordered list up by one.
            cause = f"{holds} with xsi:nil, where an item belongs"
        elif self._names.is_other(item.name, attribute):
            cause = f"{holds}, but its items are <{attribute.item_name}>"
        else:
            # An unknown name may mean another kind of object. A reference or value says all by itself.
            if attribute.kind == "composition" and not self._names.is_item(item.name, attribute):
                message = f"T{holds[1:]}, a name that the model does not have; it is read as <{attribute.item_name}>."
                self._remark("item-name", "warning", message, obj, item.line, attribute.name, item.name)
            return True
        self._lost(obj, item, cause, attribute)
        return False

    def _is_unwrapped(self, attribute: Attribute, element: Raw) -> bool:
        """Whether an XML element is a list's only item, with no wrapper around it."""
        if attribute.kind != "composition":
            return element.scalar() is not None
        known = self.model.structs[attribute.type].by_name
        return any(child.kind == "attribute" and child.name in known for child in element.children)

    def _scalar(self, obj: Obj, attribute: Attribute, item: Raw) -> Raw | None:
        if scalar := item.scalar():
            return scalar
        carrier = item.get("ref") or item.get("value") if item.kind == "element" else None
        if carrier is None or carrier.kind != "attribute":
            self._lost(obj, item, f"'{attribute.name}' must hold a plain value or reference", attribute)
            return None
        extras = [f"'{child.name}'" for child in item.children if child is not carrier] or ["text"]
        self._lost(
            obj, item, f"an item of '{attribute.name}' has {', '.join(extras)} beside its '{carrier.name}'"
        )
        return carrier

    def _value(self, obj: Obj, attribute: Attribute, raw: Raw, is_as_written: bool) -> Value:
        text = (raw.text or "").strip()
        if attribute.kind == "reference":
            return Value(self.upgrade.step.reference(text), raw.line)
        if attribute.kind == "enumType":
            found = self.model.enums[attribute.type].literal_named(self.upgrade.literal(attribute.type, text))
        else:
            found = canonical(attribute.type, text, raw.kind == "number")
        if attribute.type == "string" and text != raw.text and not self._trimmed:
            self._trimmed = True
            log.warning(
                "%s:%d: spaces around text values are removed, first from %r", self.file, raw.line, raw.text
            )
        if attribute.type == "timestamp" and found and lacks_zone(text):
            message = f"{attribute.name} of {obj.struct.name} has no time zone, so {text} is read as UTC."
            self._remark("assumed-value", "warning", message, obj, raw.line, attribute.name, text)
        if found is None and raw.kind == "attribute" and self._may_disagree(obj.struct) and not self._pointed:
            self._pointed = True
            log.warning(
                "%s:%d: %s does not fit the given model. %s",
                self.file,
                raw.line,
                attribute.name,
                _PASS_THE_XSD,
            )
        if found is None:
            return Value(text, raw.line, False)
        return Value(found, raw.line, True, None, None, text if attribute.unit and is_as_written else None)

    def _assume_defaults(self, obj: Obj, given: set[str]) -> None:
        misspelt = {remark.explains for remark in self.remarks[-100:] if remark.obj is obj}
        for attribute in obj.struct.attributes:
            if attribute.name in given or attribute.name in misspelt or not attribute.has_default:
                continue
            enum = self.model.enums.get(attribute.type)
            text = enum.literals[0].name if enum else canonical(attribute.type, "0") or ""
            obj.values[attribute.name] = [Value(text, obj.line)]
            message = f"{obj.struct.name} leaves out {attribute.name}, so {text} is assumed."
            self._remark("assumed-value", "warning", message, obj, obj.line, attribute.name)

    def _check_list(self, obj: Obj, attribute: Attribute, fields: Sequence[Raw]) -> None:
        """Remarks on repeats and wrong order in a list, which no shape can see, since a graph holds it as a set."""
        values = obj.values.get(attribute.name, [])
        children = obj.children.get(attribute.name, [])
        if len(values) + len(children) < 2 or attribute.ordered == "byIndex" or attribute.kind == "dataType":
            return
        keys = [key_named_by(value.text) for value in values]
        seen = set()
        for key, value in zip(keys, values, strict=True):
            if key in seen:
                message = f"{attribute.name} of {obj.struct.name} lists {key} again; it counts once."
                self._remark("repeated-item", "warning", message, obj, value.line, attribute.name, key)
            seen.add(key)
        keys += filter(None, (child.sort_key for child in children))
        unsorted = [pair for pair in pairwise(keys) if pair[0] > pair[1]]
        if attribute.ordered == "byKey" and unsorted:
            first, second = unsorted[0]
            demand = f"{attribute.name} of {obj.struct.name} should be sorted by key"
            message = f"{demand}, but {first} comes before {second}."
            line = next(field.line for field in fields if field.name == attribute.name)
            self._remark("unsorted-list", "warning", message, obj, line, attribute.name, unsorted)

    def _unknown(self, obj: Obj, field: Raw) -> None:
        struct = obj.struct
        unavailable = next((a for a in struct.unavailable if a.name == field.name), None)
        if field.name == NIL:
            message = (
                f"{struct.name} has content, though its {NIL} says that it is absent; remove one of the two."
            )
            self._remark("unexpected-content", "violation", message, obj, field.line, NIL)
        elif unavailable is None:
            message = f"{struct.name} has no attribute '{field.name}'{suggest(field.name, struct.by_name)}."
            if field.kind in ("element", "attribute") and self._may_disagree(struct):
                message += f" {_PASS_THE_XSD}"
            meant = nearest(field.name, struct.by_name)
            self._remark(
                "unknown-attribute", "violation", message, obj, field.line, field.content(), explains=meant
            )
        elif field.children or field.text:
            message = (
                f"'{field.name}' needs {unavailable.type}: pass the package that defines it with --model."
            )
            self._remark("unknown-attribute", "violation", message, obj, field.line, field.content())

    def _may_disagree(self, struct: Struct) -> bool:
        """Whether the struct is from a publisher's JSON model, which is older than the schema that files follow."""
        package = self.model.packages[struct.package]
        return package.form == "json" and not package.built_in and not package.release

    def _lost(self, obj: Obj, raw: Raw, cause: str, attribute: Attribute | None = None) -> None:
        message = f"{cause[0].upper()}{cause[1:]}; this content is not carried over."
        explains = attribute.name if attribute else None
        self._remark(
            "unexpected-content", "violation", message, obj, raw.line, raw.content(), explains=explains
        )

    def _remark(
        self,
        rule: str,
        severity: Severity,
        message: str,
        obj: Obj,
        line: int,
        *facts: object,
        explains: str | None = None,
    ) -> None:
        self.remarks.append(Remark(rule, severity, message, obj, line, facts, explains))
