"""The TP package that is written: that of the inputs, with the drafted objects in their places."""

from collections.abc import Iterator, Sequence

from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.data.target.leftovers import misfits
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.errors import TccsError, counted
from tccs_rdf.rdf.write import Turtle

_AREAS = "tpArea"


def grafted(given: Sequence[Obj], drafted: Obj) -> Obj:
    """Makes one package of the inputs' TP roots and the `drafted` package, which are all of one release."""
    package = Obj(drafted.struct, "", 0)
    for root in given:
        if root.struct is not package.struct and root.struct.qualified != package.struct.by_name[_AREAS].type:
            cause = f"{root.struct.name} {root.key or ''} is in no TP area, so it has no place in the result"
            raise TccsError(cause, root.file, root.line)
        for area in root.children.get(_AREAS, ()) if root.struct is package.struct else [root]:
            package.adopt(_AREAS, area)
    areas = {_described(area): area for area in package.children.get(_AREAS, ())}
    for new in drafted.children.get(_AREAS, ()):
        area = areas.setdefault(_described(new), new)
        if area is new:
            package.adopt(_AREAS, new)
        for name, objects in new.children.items():
            keys = {obj.key for obj in objects}
            kept = (obj for obj in area.children.get(name, ()) if obj.key not in keys)
            area.children[name] = _by_key([*kept, *objects])
    package.children[_AREAS] = _by_key(package.children[_AREAS])
    return package


def losses_of(given: Sequence[Obj], rebuilt: GraphObjects) -> Iterator[str]:
    """Yields a sentence for what RDF says about the inputs' TP objects, and XML or JSON cannot hold."""
    vocabulary = rebuilt.dataset.vocabulary
    yield from (finding.message for finding in misfits(given, vocabulary) if finding.severity == "violation")
    own = {
        obj.node
        for root in given
        for obj in root.walk()
        if not (obj.struct.key and obj.struct.key.same_key_as)
    }
    if lost := sorted(triple for triple in rebuilt.account.left_over if triple[0] in own):
        first = " ".join(map(Turtle(vocabulary.prefixes).term, lost[0]))
        yield f"The result has no place for {counted(len(lost), 'statement')} about TP objects, such as '{first}'."


def _described(area: Obj) -> str:
    """The key of the topology that the area is for."""
    return key_named_by(area.text(area.struct.described) or area.key or "")


def _by_key(objects: list[Obj]) -> list[Obj]:
    objects.sort(key=lambda obj: obj.key or "")
    for position, obj in enumerate(objects):
        obj.position = position
    return objects
