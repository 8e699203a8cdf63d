"""The mandatory values that objects lack."""

from collections.abc import Collection

from tccs_rdf.data.fill.cells import expected
from tccs_rdf.data.fill.scaffold import Scaffold
from tccs_rdf.data.fill.sites import Site, sites
from tccs_rdf.data.objects import Obj
from tccs_rdf.findings import Gap
from tccs_rdf.model.vocabulary import Vocabulary


def gaps_in(
    roots: list[Obj], vocabulary: Vocabulary, packages: Collection[str], left_out: Collection[tuple[Obj, str]]
) -> list[Gap]:
    """The mandatory values that the objects lack, without those `left_out` to be derived once a fault is mended."""
    scaffold = Scaffold(roots, vocabulary, packages)
    hints = _choose_alternatives(roots, scaffold, vocabulary)
    everywhere = list(sites(roots))
    named = ((site.obj.key, site.obj.text_of("name") or site.obj.text_of("opName")) for site in everywhere)
    names = {key: name for key, name in named if name}
    passed = {
        below for obj, name in left_out for child in obj.children.get(name, ()) for below in child.walk()
    }
    found = []
    for site in (site for site in everywhere if site.obj not in passed):
        obj, hint = site.obj, hints.get(site.obj, "")
        for attribute in obj.struct.attributes[: bool(hint) if obj.struct.union else None]:
            is_demanded = (
                attribute.min and attribute.kind != "composition" and (obj, attribute.name) not in left_out
            )
            if is_demanded and not obj.has(attribute.name):
                words = f"{expected(attribute, vocabulary.model)}. {attribute.info}".rstrip() + hint
                path = site.path_to(attribute.name)
                found.append(Gap(site.key, _name(site, names), site.keyed.struct.name, path, words))
    scaffold.remove_unused()
    return list(dict.fromkeys(found))


def _choose_alternatives(roots: list[Obj], scaffold: Scaffold, vocabulary: Vocabulary) -> dict[Obj, str]:
    """Lets the first alternative of each empty union stand for all, and returns a hint for its rows."""
    hints: dict[Obj, str] = {}
    for union in [obj for root in roots for obj in root.walk() if obj.struct.union and obj.struct.attributes]:
        first, *others = choices = vocabulary.choices(union.struct)
        if not any(union.has(choice.name) for choice in choices):
            chosen = scaffold.add(union, first) if first.kind == "composition" else union
            hint = f" {first.name} may be replaced by {' or '.join(other.name for other in others)}."
            hints |= dict.fromkeys(chosen.walk(), hint)
    return hints


def _name(site: Site, names: dict[str | None, str]) -> str:
    """The name of the object, and that of any other which the path selects."""
    keys = [site.key, *(step.selectors[0] for step in site.steps if step.selectors)]
    return ", ".join(names[key] for key in keys if key in names)
