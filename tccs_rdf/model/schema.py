"""The resolved, immutable model that every stage reads. Type names are qualified: `infra.Switch`."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from types import MappingProxyType
from typing import Literal

from tccs_rdf.findings import Finding, Severity
from tccs_rdf.model.datatypes import DATA_TYPES, INTEGER_BOUNDS, DataType
from tccs_rdf.model.xsd_names import XML_NAMESPACE
from tccs_rdf.rdf.terms import Term, Triple

# What a package was read from. "domain" is the publisher's newer JSON layout.
Form = Literal["json", "domain", "xsd", "shapes"]
# The type of a reference whose package does not say what it refers to.
ANY_OBJECT = "*"
Kind = Literal["dataType", "enumType", "composition", "reference"]
KINDS: tuple[Kind, ...] = ("dataType", "enumType", "composition", "reference")


@dataclass(frozen=True)
class Declared:
    """What every named declaration in a package has."""

    name: str
    id: int | None
    info: str
    line: int
    # The published class, property, concept scheme or concept, where the package itself names it.
    term: Term | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Enum(Declared):
    package: str
    literals: tuple[Declared, ...]

    def literal_named(self, text: str) -> str | None:
        """The literal with this name, or else the only one that differs from it in letter case alone."""
        names = [item.name for item in self.literals]
        alike = [text] if text in names else [name for name in names if name.lower() == text.lower()]
        return alike[0] if len(alike) == 1 else None

    @cached_property
    def qualified(self) -> str:
        return f"{self.package}.{self.name}"


@dataclass(frozen=True)
class Attribute(Declared):
    owner: str
    kind: Kind
    type: str
    min: int
    max: int | None
    key: Literal["local", "global"] | None
    same_key_as: str | None
    ordered: Literal["byKey", "byIndex"] | None
    unit: str | None
    exp: int
    range: tuple[Decimal | None, Decimal | None]
    regex: str | None
    if_loaded: bool

    @cached_property
    def qualified(self) -> str:
        return f"{self.owner}.{self.name}"

    @cached_property
    def package(self) -> str:
        return self.owner.partition(".")[0]

    @property
    def embeds_type(self) -> bool:
        """Whether a file holds the objects or literals of its type, so that a schema needs that type's definition."""
        return self.kind in ("composition", "enumType")

    @cached_property
    def many(self) -> bool:
        return self.max != 1

    @property
    def data_type(self) -> DataType:
        """The type of its values in a file, where a reference or an enum literal is a text."""
        return DATA_TYPES[self.type if self.kind == "dataType" else "string"]

    @cached_property
    def has_default(self) -> bool:
        """Whether JSON may leave it out, as the published schemas allow for a mandatory number, boolean or enum."""
        least, most = INTEGER_BOUNDS.get(self.type, (0, 0))
        has_zero = self.data_type.json != "string" and least <= 0 <= most
        return (self.min, self.max) == (1, 1) and (self.kind == "enumType" or has_zero)

    @property
    def bounds(self) -> tuple[Decimal | None, Decimal | None]:
        """Its least and greatest value. Those of a whole number are whole, and within its type."""
        low, high = self.range
        if self.type not in INTEGER_BOUNDS:
            return low, high
        least, most = INTEGER_BOUNDS[self.type]
        first = least if low is None else min(max(math.ceil(low), least), most)
        last = most if high is None else max(min(math.floor(high), most), least)
        return finite(first), finite(last)

    @cached_property
    def item_name(self) -> str:
        return item_name(self.name)


def model_finding(
    rule: str, cause: str, where: str, file: str, line: int | None = None, severity: Severity = "violation"
) -> Finding:
    """A finding on the declaration `where`. Shapes have no lines."""
    return Finding(rule, severity, f"{where}: {cause}", where, None, file, line or None)


def finite(bound: float) -> Decimal | None:
    """Returns a bound as a range has it, which is None if there is no limit."""
    return Decimal(bound) if math.isfinite(bound) else None


def in_package(name: str, prefix: str) -> str:
    """The qualified name of a type, as that package calls it."""
    return name if "." in name else f"{prefix}.{name}"


def item_name(list_name: str) -> str:
    """What the published XML schemas call one item of a list."""
    for plural, singular in (("ies$", "y"), ("(?<=ch|sh|ss)es$", ""), ("s$", "")):
        if re.search(plural, list_name):
            return re.sub(plural, singular, list_name)
    return list_name + "Item"


@dataclass(frozen=True)
class Struct(Declared):
    package: str
    union: bool
    attributes: tuple[Attribute, ...]
    # Attributes whose type is in a package that has not been loaded.
    unavailable: tuple[Attribute, ...] = ()

    @cached_property
    def qualified(self) -> str:
        return f"{self.package}.{self.name}"

    @property
    def declared(self) -> list[Attribute]:
        """All attributes. Each that is unavailable stands before the first attribute with a higher intId."""
        merged = list(self.attributes)
        for one in self.unavailable:
            later = (place for place, other in enumerate(merged) if (other.id or 0) > (one.id or math.inf))
            merged.insert(next(later, len(merged)), one)
        return merged

    @cached_property
    def by_name(self) -> Mapping[str, Attribute]:
        return MappingProxyType({attribute.name: attribute for attribute in self.attributes})

    @cached_property
    def key(self) -> Attribute | None:
        return next((attribute for attribute in self.attributes if attribute.key), None)

    @cached_property
    def has_global_key(self) -> bool:
        return self.key is not None and self.key.key == "global"

    @cached_property
    def sort_attribute(self) -> Attribute | None:
        """What a byKey list of this struct is sorted by: its key, or else a leading reference."""
        first = self.attributes[0] if self.attributes else None
        return self.key or (first if first and first.kind == "reference" and not first.many else None)

    @cached_property
    def described(self) -> Attribute | None:
        """The mandatory reference that follows the key, such as the one from a package's area to the topology's."""
        first, second = (*self.attributes[:2], None, None)[:2]
        is_one = second is not None and second.kind == "reference" and (second.min, second.max) == (1, 1)
        return second if first is self.key and is_one else None

    @property
    def element_name(self) -> str:
        return self.name[0].lower() + self.name[1:]


@dataclass(frozen=True)
class Package(Declared):
    prefix: str
    container: str | None
    enums: tuple[Enum, ...]
    structs: tuple[Struct, ...]
    file: str
    built_in: bool
    form: Form = "json"
    # The release that it says it was written for.
    release: str | None = None
    # SHACL for what its shapes demand beyond what a model can hold.
    constraints: tuple[Triple, ...] = ()
    # The namespace of its XML files, where that is not the one that the standard would give it.
    own_namespace: str | None = None

    @property
    def view(self) -> str:
        return self.prefix.upper()

    @property
    def imports(self) -> list[str]:
        """The other packages whose types its attributes embed."""
        embedded = (a.type for struct in self.structs for a in struct.attributes if a.embeds_type)
        return sorted({name.partition(".")[0] for name in embedded} - {self.prefix})

    @cached_property
    def aliases(self) -> frozenset[str]:
        """The names, in lower case, by which a path or a JSON root may call this package."""
        container = (self.container or self.prefix).rpartition(".")[2]
        return frozenset(name.lower() for name in (self.prefix, self.name, container, str(self.id)))


@dataclass(frozen=True)
class Model:
    packages: Mapping[str, Package]
    structs: Mapping[str, Struct]
    enums: Mapping[str, Enum]
    # For each struct, the structs that sameKeyAs ties it to, itself included, the base first.
    families: Mapping[str, tuple[str, ...]]

    @property
    def given(self) -> list[str] | None:
        """The prefixes of the user's packages, if there are any."""
        return [prefix for prefix, package in self.packages.items() if not package.built_in] or None

    def attributes(self) -> Iterator[Attribute]:
        return (attribute for struct in self.structs.values() for attribute in struct.attributes)

    def used_by(self, prefixes: Iterable[str]) -> list[str]:
        """These packages, and all whose objects or enums their files can hold."""
        reached = list(prefixes)
        for prefix in reached:
            reached += [other for other in self.packages[prefix].imports if other not in reached]
        return reached

    def can_be_followed(self, reference: Attribute) -> bool:
        """Whether a reference can be resolved. A schema may leave out its target, or which attribute is the key."""
        target = self.structs.get(reference.type)
        is_key_untold = target is not None and not target.key and self.packages[target.package].form == "xsd"
        return reference.type != ANY_OBJECT and not is_key_untold

    def base_of(self, struct: str) -> str:
        return self.families[struct][0]

    def is_container(self, struct: Struct) -> bool:
        return self.packages[struct.package].container == struct.qualified

    def is_shared_container(self, struct: Struct) -> bool:
        """Whether the containers of several files are one, as they are if they hold only sets of objects."""
        return self.is_container(struct) and all(
            a.kind == "composition" and a.many and a.ordered != "byIndex" for a in struct.attributes
        )

    def xml_namespace(self, prefix: str) -> str:
        package = self.packages.get(prefix)
        return (package and package.own_namespace) or XML_NAMESPACE + prefix

    def prefix_for(self, namespace: str) -> str | None:
        """The package that an XML namespace stands for, which need not be loaded. None if the namespace is foreign."""
        standard = namespace.rstrip("/").rpartition("/")[2] if "erju" in namespace.lower() else None
        return next((p.prefix for p in self.packages.values() if p.own_namespace == namespace), standard)

    def package_called(self, name: str) -> Package | None:
        called = (package for package in self.packages.values() if name.lower() in package.aliases)
        return self.packages.get(name) or next(called, None)
