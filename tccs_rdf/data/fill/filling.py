"""A table's answers put into objects. An answer adds to the data, and never overrides it."""

from collections import defaultdict
from collections.abc import Collection, Sequence, Set
from contextlib import nullcontext, suppress

from tccs_rdf.data.fill.cells import value_of
from tccs_rdf.data.fill.scaffold import Scaffold
from tccs_rdf.data.fill.sites import Site, sites, steps_to
from tccs_rdf.data.fill.table import ALL, Answer, Steps
from tccs_rdf.data.fill.usage import Usage
from tccs_rdf.data.objects import Obj, Value, key_named_by
from tccs_rdf.errors import TccsError, place
from tccs_rdf.files.spreadsheet import number_in
from tccs_rdf.model.schema import Attribute, Model
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.terms import Term


def fill(
    roots: list[Obj],
    answers: Sequence[Answer],
    vocabulary: Vocabulary,
    packages: Collection[str],
    own: Set[Term] | None,
) -> Usage:
    """Puts the answers into the objects. By area, faulty answers for nodes not `own` are left to their own area."""
    scaffold, usage = Scaffold(roots, vocabulary, packages), Usage()
    by_object: dict[str, list[Answer]] = defaultdict(list)
    for answer in sorted(answers, key=lambda answer: (len(answer.attribute), answer.attribute)):
        by_object[answer.object].append(answer)
    by_number = {number: text for text in by_object if (number := number_in(text)) is not None}
    keyed: dict[str, list[Obj]] = defaultdict(list)
    room = _Room(scaffold)
    for site in list(sites(roots)):
        keyed[site.obj.key or ""].append(site.obj)
        if site.obj is site.keyed:
            usage.keys.update({site.key} & by_object.keys())
            if (name := site.obj.text_of("name")) in by_object:
                usage.hints[name or ""] = f"it is the name of {site.key}"
            if (number := number_in(site.key)) is not None and number in by_number:
                usage.hints.setdefault(by_number[number], f"the data has '{site.key}'")
            for answer in by_object.get(site.key, ()):
                room.make(site.obj, answer)
    filler, rows = _Filler(vocabulary.model, keyed), _Rows(answers)
    answered = {answer.name for answer in answers}
    for site in list(sites(roots)):
        for attribute in (a for a in site.obj.struct.attributes if a.name in answered):
            if attribute.kind != "composition" and (fitting := rows.fitting(site, attribute.name)):
                usage.answers.update(fitting)
                with nullcontext() if own is None or site.keyed.node in own else suppress(TccsError):
                    filler.supply(site, attribute, fitting)
    scaffold.remove_unused()
    return usage


class _Rows:
    """The answers, indexed by object and path, since one object may have thousands."""

    def __init__(self, answers: Sequence[Answer]) -> None:
        self._by_path: dict[tuple[str, Steps], list[tuple[int, Answer]]] = defaultdict(list)
        # By object and attribute, the forms of the paths: for each step but the last, whether it selects an item.
        self._forms: dict[tuple[str, str], set[tuple[bool, ...]]] = defaultdict(set)
        for number, answer in enumerate(answers):
            self._by_path[answer.object, answer.steps].append((number, answer))
            form = tuple(selector is not None for _, selector in answer.steps[:-1])
            self._forms[answer.object, answer.name].add(form)

    def fitting(self, site: Site, name: str) -> list[Answer]:
        """The answers for one attribute of the site's object, in the order of the tables."""
        found = {
            number: answer
            for key in (site.key, ALL)
            for form in self._forms.get((key, name), ())
            for steps in site.endings(form)
            for number, answer in self._by_path.get((key, (*steps, (name, None))), ())
            if key != ALL or not answer.type or answer.type.lower() in site.type_names
        }
        return [found[number] for number in sorted(found)]


class _Room:
    """Adds the objects that a path needs: an optional one on its way, or the next item of a list, as in [#1]."""

    def __init__(self, scaffold: Scaffold) -> None:
        self._scaffold = scaffold
        self._items: dict[tuple[Obj, str], dict[str, Obj]] = {}

    def make(self, obj: Obj, answer: Answer) -> None:
        for name, selector in answer.steps[:-1]:
            attribute = obj.struct.by_name.get(name)
            if attribute is None or attribute.kind != "composition":
                return
            children, items = obj.children.get(name, []), self._by_selector(obj, name)
            found = children if selector is None else [items[selector]] if selector in items else []
            is_next = selector == (f"#{len(children)}" if attribute.many else None)
            if not found and is_next and not _has_chosen(obj):
                found = [self._scaffold.add(obj, attribute)]
                items.update({selector: found[0]} if selector else {})
            if len(found) != 1:
                return
            obj = found[0]

    def _by_selector(self, obj: Obj, name: str) -> dict[str, Obj]:
        if (obj, name) not in self._items:
            steps = zip(obj.children.get(name, ()), steps_to(obj, name), strict=True)
            self._items[obj, name] = {selector: child for child, step in steps for selector in step.selectors}
        return self._items[obj, name]


def _has_chosen(obj: Obj) -> bool:
    return obj.struct.union and any(map(obj.has, obj.struct.by_name))


def _rank(answer: Answer) -> tuple[bool, int]:
    """The priority of a row. One for a single object wins, and then the one that says more about where."""
    precision = (
        bool(answer.type) + len(answer.steps) + sum(selector is not None for _, selector in answer.steps)
    )
    return (True, 0) if answer.object != ALL else (False, precision)


class _Filler:
    def __init__(self, model: Model, keyed: dict[str, list[Obj]]) -> None:
        self._model = model
        self._keyed = keyed

    def supply(self, site: Site, attribute: Attribute, answers: Sequence[Answer]) -> None:
        obj, values = site.obj, {answer: self._value(answer, attribute, site.obj) for answer in answers}
        highest = max(map(_rank, answers))
        best = [answer for answer in answers if _rank(answer) == highest]
        where = f"{site.path_to(attribute.name)} of {site.key}"
        is_reference = attribute.kind == "reference"
        given = [key_named_by(v.text) if is_reference else v.text for v in obj.values.get(attribute.name, ())]
        for answer in best:
            if given and answer.object != ALL and values[answer].text not in given:
                raise answer.error(
                    f"{where} is {', '.join(given)} in the data, which '{answer.value}' contradicts"
                )
            if not attribute.many and values[answer] != values[best[0]]:
                raise answer.error(
                    f"{where} is given as '{best[0].value}' at {place(best[0].file, best[0].line)}"
                )
        if given or (best[0].object == ALL and _has_chosen(obj)):
            return
        obj.values[attribute.name] = [values[answer] for answer in (best if attribute.many else best[:1])]

    def _value(self, answer: Answer, attribute: Attribute, obj: Obj) -> Value:
        text = value_of(answer, attribute, self._model)
        if attribute.kind != "reference":
            return Value(text, obj.line)
        targets = [other for other in self._keyed.get(text, ()) if other.struct.qualified == attribute.type]
        if not targets:
            raise answer.error(
                f"{attribute.name} must refer to an object of {attribute.type}, and none has the key '{text}'"
            )
        return Value(text, obj.line, node=targets[0].node)
