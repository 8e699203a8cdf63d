"""A document as a tree with line numbers: one form for XML and JSON, before the model is applied."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

# Real data nests about 15 deep.
MAX_DEPTH = 100

# The attribute that an element keeps if it has xsi:nil and content too, so that it is reported.
NIL = "xsi:nil"
# What an XML list may call its items without saying what they are.
NEUTRAL_ITEM_NAMES = ("item", "entry", "element", "member", "ref", "value")

# "made" is an object that an upgrade has put in. "null" is also an empty XML element with xsi:nil.
RawKind = Literal["made", "element", "attribute", "object", "array", "string", "number", "boolean", "null"]


@dataclass(slots=True)
class Raw:
    kind: RawKind
    name: str
    line: int
    text: str | None = None
    children: Sequence["Raw"] = ()
    # Of an XML element: its namespace, and the local name in its xsi:type.
    namespace: str = ""
    stated_type: str = ""
    # Where it starts and ends in the text of its file. Only `files/spans.py` sets this.
    span: tuple[int, int] | None = None

    def get(self, name: str) -> "Raw | None":
        # Loading the model asks 20,000 times, and a generator takes twice as long.
        for child in self.children:
            if child.name == name:
                return child
        return None

    def walk(self) -> Iterator["Raw"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            waiting += node.children
            yield node

    def content(self) -> list[object]:
        """The node's names and texts, which are the same however the file is laid out."""
        children = (
            sorted(self.children, key=lambda child: child.name) if self.kind != "array" else self.children
        )
        return [self.name, " ".join((self.text or "").split()), [child.content() for child in children]]

    def scalar(self) -> "Raw | None":
        """The node that holds this one's single value: itself, or in XML its `ref` or `value` attribute."""
        if not self.children:
            return self if self.text is not None else None
        only = self.children[0]
        wrapped = len(self.children) == 1 and only.kind == "attribute" and only.name in ("ref", "value")
        return only if wrapped and self.text is None else None

    def text_of(self, name: str) -> str | None:
        """The trimmed single value of a child."""
        child = self.get(name)
        value = child.scalar() if child else None
        return value.text.strip() if value and value.text is not None else None
