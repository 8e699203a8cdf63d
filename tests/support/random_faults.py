"""Random edits of a station's XML, and of a graph. Most are faults, and some are harmless."""

import copy
from decimal import Decimal, InvalidOperation
from typing import NamedTuple

from lxml import etree
from rdflib import XSD, BNode, Literal

_PACKAGES = ("infra", "eng", "tp", "map")


class Edit(NamedTuple):
    """One edit, which can be made in any copy of the station that it was drawn from."""

    file: str
    xpath: str
    # 'set' or 'unset' for an attribute, and 'remove', 'repeat' or 'move' for an element.
    action: str
    attribute: str | None
    text: str | None
    # The key of the edited object, and the tags below it.
    key: str | None
    tags: str
    # The keys that the object has or names.
    around: frozenset[str]

    def __str__(self):
        value = "" if self.text is None else f"={self.text}"
        return f"{self.action} {self.file}:{self.key}/{self.tags}{f'@{self.attribute}' if self.attribute else ''}{value}"

    def locate(self, station):
        return station.trees[self.file].xpath(self.xpath)[0]

    def make(self, station):
        self.apply(self.locate(station))

    def apply(self, element):
        if self.action == "set":
            element.set(self.attribute, self.text)
        elif self.action == "unset":
            del element.attrib[self.attribute]
        else:
            twin, parent = copy.deepcopy(element), element.getparent()
            if self.action == "repeat" and twin.get("id"):
                twin.set("id", twin.get("id") + "x")
            if self.action != "repeat":
                parent.remove(element)
            if self.action != "remove":
                parent.append(twin)


def _other_number(text, siblings, chance):
    number = Decimal(text)
    step = Decimal(chance.choice(["0.0001", "0.5", "1", "2"] if "." in text else ["1", "500", "1001"]))
    return str(
        chance.choice(
            [0, -number, number * 1000, number * 2, number + step, number - step, chance.choice(siblings)]
        )
    )


def random_edit(station, chance):
    """Each kind of element or attribute is as likely as any other, however few there are of it."""
    kinds = {}
    for name in (name for name in _PACKAGES if name in station.trees):
        for element in station.trees[name].getroot().iterdescendants("*"):
            owner = element.getparent().tag, element.tag
            for attribute in (None, *element.attrib):
                kinds.setdefault((*owner, attribute), []).append((name, element))
    kind = chance.choice(list(kinds))
    (file, element), attribute = chance.choice(kinds[kind]), kind[2]
    if attribute is None:
        return _edit(station, file, element, chance.choice(["remove", "repeat", "move"]), None, None)
    others = [other.get(attribute) for key, some in kinds.items() if key[2] == attribute for _, other in some]
    try:
        text = _other_number(element.get(attribute), others, chance)
    except InvalidOperation:
        text = chance.choice(others)
    action, text = ("unset", None) if chance.random() < 0.1 else ("set", text)
    return _edit(station, file, element, action, attribute, text)


def _edit(station, file, element, action, attribute, text):
    lineage = [element, *element.iterancestors()]
    owner = next((node for node in lineage if node.get("id") or node.get("linearElement")), element)
    tags = "/".join(etree.QName(node).localname for node in reversed(lineage[: lineage.index(owner) + 1]))
    keys = {key for tree in station.trees.values() for key in tree.xpath("//@id")}
    around = frozenset(keys.intersection(owner.xpath(".//@*")))
    key = owner.get("id") or owner.get("linearElement")
    steps = (f"/*[{len(node.xpath('preceding-sibling::*')) + 1}]" for node in reversed(lineage))
    return Edit(file, "".join(steps), action, attribute, text, key, tags, around)


def edit_xml(station, chance):
    edit = random_edit(station, chance)
    edit.make(station)
    return str(edit)


def edit_graph(graph, chance):
    """With what only RDF can get wrong: classes, datatypes, blank nodes, lists and second values."""
    predicate = chance.choice(sorted(set(graph.predicates())))
    statements = sorted(
        graph.triples((None, predicate, None)), key=lambda triple: [term.n3() for term in triple]
    )
    subject, _, value = chance.choice(statements)
    other = chance.choice(statements)[2]
    action = chance.choice(["remove", "add", "replace", "retype"])
    if action != "add":
        graph.remove((subject, predicate, value))
    if action == "retype":
        other = (
            Literal(str(value), datatype=chance.choice([XSD.integer, XSD.decimal, None]))
            if isinstance(value, Literal)
            else BNode()
        )
    if action != "remove":
        graph.add((subject, predicate, other))
    return f"{action} {subject} {predicate} {other}"
