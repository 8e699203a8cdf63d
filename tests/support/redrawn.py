"""The same station, described in another way: with elements that run the other way, or with more joints.

Alignments, samples and km posts are left out, since they would have to be worked out anew.
"""

import copy
from collections import defaultdict

from lxml import etree

_OFFSET, _START, _END = "offsetFromOrigin", "startOffsetFromOrigin", "endOffsetFromOrigin"


def _all(station, path):
    return [element for tree in station.trees.values() for element in tree.xpath(path)]


def _is_true(text):
    return text.lower() in ("true", "1")


def _without_profiles(station):
    names = " or ".join(f"local-name()='{name}Areas'" for name in ("geometry", "sampledGeometry", "km"))
    for areas in _all(station, f"//*[{names}]"):
        areas.getparent().remove(areas)
    return station


def _length(station, key):
    return int(station.find(f"infra:{key}").get("lengthOfNetLinearElement"))


def _flip(element, name):
    element.set(name, str(not _is_true(element.get(name))).lower())


def turned(station, *keys):
    for key in keys:
        length = _length(station, key)
        for spot in _all(station, f"//*[@onLinearElement='{key}']"):
            spot.set(_OFFSET, str(length - int(spot.get(_OFFSET))))
        for section in _all(station, f"//*[@onElement='{key}']"):
            start, end = (str(length - int(section.get(name))) for name in (_END, _START))
            section.attrib.update({_START: start, _END: end})
            owner = section.getparent()
            for directed in (
                [owner] if owner.get("sameDir") else _all(station, f"//*[@sameDir][@dps='{owner.get('id')}']")
            ):
                _flip(directed, "sameDir")
        for side in "AB":
            for relation in _all(station, f"//*[@element{side}='{key}']"):
                _flip(relation, f"isOnOriginOfElement{side}")
        for vertices in _all(station, f"//*[@linearElement='{key}']/*[local-name()='coordinates']"):
            vertices[:] = reversed(vertices)
            for vertex in vertices:
                vertex.set("pos", str(length - int(vertex.get("pos"))))
    return _without_profiles(station)


def cut(station, key, at):
    """The element ends at that offset, and a new one takes the rest. No DPS can be cut, so one there prevents it."""
    _without_profiles(station)
    sections, rest = _all(station, f"//*[@onElement='{key}']"), f"{key}_{at}"
    spanning = [section for section in sections if int(section.get(_START)) < at < int(section.get(_END))]
    if any(section.getparent().get("id") for section in spanning):
        return station
    paths = {
        path: _elements_of(station, path, key, rest)
        for path in _all(station, "//*[*[local-name()='startsAt']]")
    }
    station.repeat(f"infra:{key}", id=rest, lengthOfNetLinearElement=_length(station, key) - at)
    station.set(f"infra:{key}", lengthOfNetLinearElement=at)
    for side in "AB":
        for relation in _all(station, f"//*[@element{side}='{key}']"):
            if not _is_true(relation.get(f"isOnOriginOfElement{side}")):
                relation.set(f"element{side}", rest)
    ends = f'elementA="{key}" isOnOriginOfElementA="false" elementB="{rest}" isOnOriginOfElementB="true"'
    area = station.find(f"infra:{key}/../..")
    relations = area.find("{*}netRelations")
    relations = etree.SubElement(area, "netRelations") if relations is None else relations
    relations.append(etree.fromstring(f'<netRelation id="{key}-{rest}" {ends}/>'))
    for spot in _all(station, f"//*[@onLinearElement='{key}'][@{_OFFSET} > {at}]"):
        spot.attrib.update({"onLinearElement": rest, _OFFSET: str(int(spot.get(_OFFSET)) - at)})
    for path, elements in paths.items():
        _set_sequence(path, elements)
    for section in [*sections, *(_cut_section(section, at) for section in spanning)]:
        if int(section.get(_END)) > at:
            section.attrib.update({name: str(int(section.get(name)) - at) for name in (_START, _END)})
            section.set("onElement", rest)
    for projection in _all(station, f"//*[@linearElement='{key}']"):
        _cut_projection(projection, rest, at)
    for name in ("linearElements", "netRelations", "linearElementProjections"):
        for items in _all(station, f"//*[local-name()='{name}']"):
            items[:] = sorted(items, key=lambda item: item.get("id") or item.get("linearElement"))
    return station


def _elements_of(station, path, key, rest):
    """In the order of travel, with both halves of the one that is cut."""
    first, last = (path.xpath(f"*[local-name()='{name}']")[0] for name in ("startsAt", "endsAt"))
    keys = [first.get("onLinearElement"), *path.xpath("*/*/@ref"), last.get("onLinearElement")]
    if keys == [key, key]:
        return [key, rest][:: 1 if int(first.get(_OFFSET)) <= int(last.get(_OFFSET)) else -1]
    if key not in keys:
        return keys
    index = keys.index(key)
    neighbour = keys[index - 1 if index else 1]
    [at_origin, *_] = [
        _is_true(relation.get(f"isOnOriginOfElement{own}"))
        for own, other in ("AB", "BA")
        for relation in _all(station, f"//*[@element{own}='{key}'][@element{other}='{neighbour}']")
    ]
    return [*keys[:index], *[key, rest][:: 1 if at_origin == bool(index) else -1], *keys[index + 1 :]]


def _set_sequence(path, elements):
    first, last = (
        path.xpath(f"*[local-name()='{name}']/@onLinearElement")[0] for name in ("startsAt", "endsAt")
    )
    for old in path.xpath("*[local-name()='hasSequence']"):
        path.remove(old)
    sequence = etree.SubElement(path, "{https://erju.org/infra}hasSequence")
    for key in elements[elements.index(first) + 1 : elements.index(last)]:
        etree.SubElement(sequence, "{https://erju.org/infra}hasSequenceItem", ref=key)


def _cut_section(section, at):
    """Gives the new section, which has the far part."""
    item = section.getparent() if section.getparent().get("sameDir") else section
    twin = copy.deepcopy(item)
    (item.addnext if _is_true(item.get("sameDir", "true")) else item.addprevious)(twin)
    far = twin if item is section else twin[0]
    section.set(_END, str(at))
    far.set(_START, str(at))
    return far


def _cut_projection(projection, rest, at):
    vertices = projection[0]
    after = next(vertex for vertex in vertices if int(vertex.get("pos")) > at)
    before, joint = after.getprevious(), copy.deepcopy(after)
    share = (at - int(before.get("pos"))) / (int(after.get("pos")) - int(before.get("pos")))
    for axis in "xy":
        joint.set(axis, str(float(before.get(axis)) * (1 - share) + float(after.get(axis)) * share))
    joint.set("pos", str(at))
    after.addprevious(joint)
    twin = copy.deepcopy(projection)
    twin.set("linearElement", rest)
    projection.addnext(twin)
    index = vertices.index(joint)
    vertices[:], twin[0][:] = vertices[: index + 1], twin[0][index:]
    for vertex in twin[0]:
        vertex.set("pos", str(int(vertex.get("pos")) - at))


def scattered(station, *keys):
    """Each of those objects, or else each that an area lists, gets an area of its own."""

    def area_of(item):
        return f"Z_{item.get('id')}" if not keys or {*keys} & {*item.xpath(".//@id")} else None

    return _in_areas(station, area_of)


def in_random_areas(station, chance):
    """Spreads the objects over a few areas, or takes a few objects out. All parts of an object go to the same area."""
    count = chance.choice([2, 3, 5])
    areas = defaultdict(lambda: f"Z{chance.randrange(count)}")
    if chance.random() < 0.5:
        return _in_areas(station, lambda item: areas[item.get("id")])
    # A small area sees least, so a few objects get one each.
    is_alone = defaultdict(lambda: chance.random() < 0.06)
    return _in_areas(station, lambda item: f"Z_{item.get('id')}" if is_alone[item.get("id")] else None)


def with_short_elements(station, chance):
    """Cuts up to five short pieces off each end of some elements."""
    elements = _all(station, "//*[local-name()='linearElement'][@id][@lengthOfNetLinearElement]")
    for key, length in [(element.get("id"), element.get("lengthOfNetLinearElement")) for element in elements]:
        if not length.isdigit() or int(length) < 60000 or chance.random() < 0.5:
            continue
        near = [chance.randrange(1000, 29000) for _ in range(chance.randrange(6))]
        places = {chance.choice([at, int(length) - at]) for at in near}
        for at in sorted(places, reverse=True):
            before = copy.deepcopy(station.trees)
            try:
                cut(station, key, at)
            except (ValueError, TypeError, IndexError, StopIteration, AttributeError):
                # A faulty path or projection on this element cannot be cut.
                station.trees = before
    return station


def _in_areas(station, area_of):
    """Moves each object that an area lists to the area that `area_of` names for it, if it names one."""
    lists = " or ".join(
        f"local-name()='{name}'" for name in ("topoAreas", "functionalAreas", "engAreas", "tpArea")
    )
    for areas in _all(station, f"//*[{lists}]"):
        made = {}
        for item in areas.xpath("*/*/*[@id]"):
            if key := area_of(item):
                if key not in made:
                    made[key] = etree.SubElement(areas, areas[0].tag, areas[0].attrib, id=key)
                tag = item.getparent().tag
                holder = made[key].find(tag)
                (etree.SubElement(made[key], tag) if holder is None else holder).append(item)
    # An area's other aspects need its topology, and ENG needs its functional area.
    wanted = {area.get("id") for area in _all(station, f"//*[{lists}]/*")}
    for areas in _all(station, "//*[local-name()='topoAreas' or local-name()='functionalAreas'][*]"):
        for key in wanted - {*areas.xpath("*/@id")}:
            etree.SubElement(areas, areas[0].tag, areas[0].attrib, id=key)
    for areas in _all(station, f"//*[{lists}]"):
        areas[:] = sorted(areas, key=lambda area: area.get("id"))
    return station
