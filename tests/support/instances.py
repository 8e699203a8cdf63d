"""Random instances of any struct, of any release, as objects of its model."""

import random
import re

from tccs_rdf.data.objects import Obj, Value
from tccs_rdf.model.datatypes import INTEGER_BOUNDS, NUMBER_TYPES

TEXTS = ["plain", 'a "quoted" <tag> & more', "Süd\nline\ttab", "=1+1", "back\\slash", "日本 😀", ""]


class Instances:
    """`full` fills every attribute that it can. `fixed` gives the text of attributes by name."""

    def __init__(self, model, seed, full=False, fixed=None):
        self.model, self.chance, self.full, self.fixed = model, random.Random(seed), full, fixed or {}
        self.keys = []

    def make(self, name):
        struct, chance = self.model.structs[name], self.chance
        obj = Obj(struct, "", 0)
        for attribute in [chance.choice(self.choices(struct))] if struct.union else struct.attributes:
            count = chance.randint(max(attribute.min, self.full), min(attribute.max or 99, attribute.min + 2))
            if attribute.kind != "composition":
                texts = [self.text(attribute) for _ in range(count)]
                obj.values |= {attribute.name: [Value(text) for text in texts]} if texts else {}
            elif count:
                obj.children[attribute.name] = [self.make(attribute.type) for _ in range(count)]
        return obj

    def choices(self, union):
        return union.attributes

    def text(self, attribute):
        chance = self.chance
        if attribute.name in self.fixed:
            return self.fixed[attribute.name]
        if attribute.key:
            self.keys.append(f"k{chance.randrange(10**9)}{chance.choice(['', ' ü', '#1', '%2F', ';2'])}")
            return self.keys[-1]
        if attribute.kind == "reference":
            return chance.choice([*self.keys[-5:], "not there"])
        if attribute.kind == "enumType":
            return chance.choice(self.model.enums[attribute.type].literals).name
        if attribute.type in INTEGER_BOUNDS:
            return str(chance.choice([*INTEGER_BOUNDS[attribute.type], chance.randrange(100_000)]))
        return chance.choice(
            {
                "boolean": ["true", "false"],
                "bytes": ["", "AAEC"],
                "date": ["2026-01-01", "2025-04-15+02:00"],
                "decimal": ["0.0", "0.05"],
                "double": [
                    "0.0",
                    "-0.0",
                    "85.07334599999996",
                    "0.000000001",
                    "123456789012345678901234567890.5",
                ],
                "string": TEXTS,
                "timestamp": ["2026-01-01T00:00:00Z", "2025-04-15T21:59:04.25+02:00"],
            }[attribute.type]
        )


class ValidInstances(Instances):
    """Within their ranges and patterns, and with references that lead to an object of the tree where it has one."""

    def whole(self, name):
        root = self.make(name)
        objects = list(root.walk())
        for obj in objects:
            for attribute in (a for a in obj.struct.attributes if a.kind == "reference" and obj.has(a.name)):
                keys = [
                    other.key for other in objects if other.struct.qualified == attribute.type and other.key
                ]
                count = len(obj.values[attribute.name])
                keys = keys if len(keys) >= max(attribute.min, 1) else [f"elsewhere{n}" for n in range(count)]
                obj.values[attribute.name] = list(map(Value, self.chance.sample(keys, min(count, len(keys)))))
        return root

    def choices(self, union):
        return [attribute for attribute in union.attributes if not attribute.name.startswith("exact")]

    def text(self, attribute):
        if attribute.regex:
            digits = f"{self.chance.randrange(10**9):09}"
            texts = (
                "DE",
                f"DE{digits}",
                "01" * 170 + "1",
                "2.1",
                *("7" * length for length in (4, 6, 8, 16)),
            )
            return next(text for text in texts if re.fullmatch(attribute.regex, text))
        if attribute.type in NUMBER_TYPES and attribute.range != (None, None):
            return str(self.chance.choice([bound for bound in attribute.range if bound is not None]))
        return super().text(attribute)
