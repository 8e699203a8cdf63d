"""Values that a whole file has in the wrong unit. All values of an attribute in a file change, or none does."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.errors import log, place
from tccs_rdf.model.units import plain, scaled
from tccs_rdf.model.values import as_number
from tccs_rdf.repair.station import EditedStation

# What the values of one list show of their unit. They are odd if no unit fits them, and zeros show nothing.
_Verdict = Literal["right", "wrong", "mixed", "odd"] | None
# In metres, as the rule value-impossible has it.
_HIGHEST_CANT = Decimal("0.5")
# As the rule looks-like-millimetres has it.
_CLEAR_SHARE = 0.8


def _judge_positions(values: Sequence[Decimal], length: Decimal | None) -> _Verdict:
    if length is None or not any(values):
        return None
    beyond = sum(value > length + 1 for value in values)
    if not beyond:
        return "right"
    if max(values) <= 2 * length or max(values) / 1000 > length + 1:
        return "odd" if 2 * beyond > len(values) else "right"
    # A position in the first thousandth of the element fits either unit, so a few of those are no sign of metres.
    return "wrong" if beyond >= _CLEAR_SHARE * sum(value > 0 for value in values) else "mixed"


def _judge_cants(values: Sequence[Decimal], _length: Decimal | None) -> _Verdict:
    cants = [abs(value) for value in values if value]
    if not cants or max(cants) <= _HIGHEST_CANT:
        return "right" if cants else None
    if min(cants) <= _HIGHEST_CANT:
        return "mixed"
    return "wrong" if max(cants) <= _HIGHEST_CANT * 1000 else "odd"


def _judge_map_positions(values: Sequence[Decimal], length: Decimal | None) -> _Verdict:
    if length is None or not any(values):
        return None
    if abs(max(values) - length) <= 1 + length / 100:
        return "wrong"
    # A position above the length in metres can only be in millimetres.
    return "right" if max(values) > length else "odd"


class _Mistake(NamedTuple):
    # The structs of the objects that describe one element, and hold lists of points.
    owners: tuple[str, ...]
    attribute: str
    # The power of ten of the metres that the model wants, and of those that an exporter has written.
    wanted: int
    written: int
    # Judges the values of one list. It gets the length of their element in metres, if that is known.
    judge: Callable[[Sequence[Decimal], Decimal | None], _Verdict]


_GEOMETRIES = ("infra.LinearElementGeometry", "infra.SampledLinearElementGeometry")
_MISTAKES = (
    _Mistake(_GEOMETRIES, "elementGeometryPos", 0, -3, _judge_positions),
    _Mistake(_GEOMETRIES, "appliedCant", 0, -3, _judge_cants),
    _Mistake(("map.LinearElementProjection",), "pos", -3, 0, _judge_map_positions),
)
_UNIT_NAMES = {0: "metres", -3: "millimetres"}


def change_units(station: EditedStation) -> None:
    """Changes the unit of each attribute that a file has in the wrong one throughout."""
    earlier = len(station.made), len(station.refused)
    lengths = {
        element.key: scaled(length, element.struct.by_name["lengthOfNetLinearElement"].exp)
        for element in station.of_struct("infra.LinearElement")
        if (length := as_number(element.text_of("lengthOfNetLinearElement") or ""))
    }
    for mistake in _MISTAKES:
        by_file: dict[str, list[tuple[list[Obj], _Verdict]]] = defaultdict(list)
        for owner in station.of_struct(*mistake.owners):
            length = lengths.get(key_named_by(owner.text_of("linearElement") or owner.key or ""))
            for points in _lists_of(station, owner, mistake):
                numbers = [number for point in points if (number := _number(point, mistake)) is not None]
                by_file[owner.file].append((points, mistake.judge(numbers, length)))
        for lists in by_file.values():
            _change(station, mistake, lists)
    if earlier == (len(station.made), len(station.refused)):
        log.info(
            "no unit is changed, since no geometry position, cant or map position looks like another unit"
        )


def _lists_of(station: EditedStation, owner: Obj, mistake: _Mistake) -> Iterator[list[Obj]]:
    """The points of each list that have the attribute, in a release that gives it the wanted unit."""
    for items in owner.children.values():
        yield [
            point
            for item in items
            if item not in station.dropped
            for point in item.walk()
            if point.has(mistake.attribute)
            and (attribute := point.struct.by_name[mistake.attribute]).unit == "m"
            and attribute.exp == mistake.wanted
        ]


def _number(point: Obj, mistake: _Mistake) -> Decimal | None:
    return as_number(point.text_of(mistake.attribute) or "")


def _change(station: EditedStation, mistake: _Mistake, lists: Sequence[tuple[list[Obj], _Verdict]]) -> None:
    """Changes the values of one file, or says why that is not safe."""
    verdicts, name = Counter(verdict for _, verdict in lists), mistake.attribute
    if not (verdicts["wrong"] or verdicts["mixed"]):
        return
    written, wanted = _UNIT_NAMES[mistake.written], _UNIT_NAMES[mistake.wanted]
    numbers = {point: _number(point, mistake) for points, _ in lists for point in points}
    signs: dict[_Verdict, str] = {
        "right": f"this list looks like {wanted}",
        "mixed": "this list has both units",
    }
    if verdicts["odd"] >= verdicts["wrong"]:
        signs["odd"] = "this list fits neither unit"
    doubts = [(points[0], signs[verdict]) for points, verdict in lists if verdict in signs]
    for point, number in numbers.items():
        if number is None or (number and not station.can_edit(point, name)) or point in station.unread:
            doubts.append((point, "this point cannot be read in full"))
    for point, doubt in doubts[:1]:
        station.refused.append(
            f"{place(point.file, point.line)}: no {name} of the file is changed. Some look like {written}, but {doubt}."
        )
    for point, number in () if doubts else numbers.items():
        if number:
            station.set(point, name, plain(scaled(number, mistake.written - mistake.wanted)))
            station.made[f"Changed {name} from {written} to {wanted}"] += 1
