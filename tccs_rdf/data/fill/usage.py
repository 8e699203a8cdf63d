"""Checks that each row of a table has something to apply to, so that no answer is dropped in silence."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache

from tccs_rdf.data.fill.table import ALL, Answer
from tccs_rdf.errors import suggest
from tccs_rdf.model.schema import Model, Struct
from tccs_rdf.model.vocabulary import Vocabulary

# What a spreadsheet shows for a number or a date.
_LIKE_A_NUMBER = re.compile(r"[-+\d.,/: ]+(?:E[+-]?\d+)?", re.IGNORECASE)


@dataclass
class Usage:
    """What the answers have met. By area, only all areas together show that one has met nothing."""

    answers: set[Answer] = field(default_factory=set)
    keys: set[str] = field(default_factory=set)
    # For a text in the column `object` that is no key, what the user may have meant.
    hints: dict[str, str] = field(default_factory=dict)

    def add(self, other: "Usage") -> None:
        self.answers |= other.answers
        self.keys |= other.keys
        self.hints |= other.hints


def check_names(answers: Sequence[Answer], vocabulary: Vocabulary, is_target_named: bool) -> None:
    """Raises for a row that can fit no data of the release.

    A row for all objects may meet none in this station, so a mistake in it has to be found without the data.
    """
    model, release = vocabulary.model, vocabulary.definition.name
    known = {attribute.name for attribute in model.attributes()}
    with_values = {attribute.name for attribute in model.attributes() if attribute.kind != "composition"}
    types = {spelling for struct in model.structs.values() for spelling in (struct.name, struct.qualified)}
    lower_types = set(map(str.lower, types))
    can_fit = cache(lambda names, of_type: _can_fit(names, of_type, model))
    for answer in answers:
        names = tuple(name for name, _ in answer.steps)
        for name in (name for name in names if name not in known):
            hint = suggest(name, known) if is_target_named else "; if the table is for another, pass --target"
            raise answer.error(f"release {release} has no attribute '{name}'{hint}")
        if answer.object != ALL:
            continue
        if answer.name not in with_values:
            raise answer.error(
                f"{answer.name} holds objects; add the attribute of theirs that the value is for"
            )
        if answer.type and answer.type.lower() not in lower_types:
            raise answer.error(f"release {release} has no type '{answer.type}'{suggest(answer.type, types)}")
        if not can_fit(names, answer.type.lower()):
            raise answer.error(
                f"in release {release}, no {answer.type or 'object'} can have a value at '{answer.attribute}'; "
                "'gaps' lists the types and paths"
            )


def _can_fit(names: Sequence[str], of_type: str, model: Model) -> bool:
    """Whether the path leads to a value that an object of the type, or one of its children without a key, can have."""

    def children(structs: Iterable[Struct], name: str | None = None) -> list[Struct]:
        held = (
            a for s in structs for a in s.attributes if a.kind == "composition" and name in (None, a.name)
        )
        return [child for attribute in held if not (child := model.structs[attribute.type]).has_global_key]

    owners = list(model.structs.values())
    within = [struct for struct in owners if of_type in ("", struct.name.lower(), struct.qualified.lower())]
    for name in names[:-1]:
        owners = children(owners, name)
    reached: set[str] = set()
    while within := [struct for struct in within if struct.qualified not in reached]:
        reached.update(struct.qualified for struct in within)
        within = children(within)
    return any(
        owner.qualified in reached and (last := owner.by_name.get(names[-1])) and last.kind != "composition"
        for owner in owners
    )


def check_all_used(answers: Sequence[Answer], usage: Usage) -> None:
    """Raises for a row that names an object or an item of a list, and has met nothing."""
    for answer in answers:
        if answer in usage.answers:
            continue
        if answer.object == ALL:
            if items := [f"[{selector}]" for _, selector in answer.steps if selector is not None]:
                raise answer.error(
                    f"no object has a value at '{answer.attribute}'; check {' and '.join(items)}, "
                    "in which the letter case counts"
                )
        elif answer.object in usage.keys:
            raise answer.error(
                f"{answer.object} has no value at '{answer.attribute}'; 'gaps' lists those that it lacks"
            )
        else:
            hint = f"; {usage.hints[answer.object]}" if answer.object in usage.hints else ""
            if _LIKE_A_NUMBER.fullmatch(answer.object):
                hint += ". A spreadsheet changes a key that looks like a number or a date; import that column as text"
            raise answer.error(f"no object has the key '{answer.object}'{hint}")
