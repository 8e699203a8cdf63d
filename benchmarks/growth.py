"""One area that is large in one way."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

Packages = dict[str, Any]
_LINE = {"id": "E", "lengthOfNetLinearElement": 4_000_000_000}


def _areas(**lists: object) -> list[object]:
    return [{"id": "A", "versionTimestamp": "2026-03-02T09:00:00Z", **lists}]


def _spot(at: int) -> object:
    return {"onLinearElement": "E", "offsetFromOrigin": at}


def _section(element: str, start: int, length: int) -> object:
    ends = {"startOffsetFromOrigin": start, "endOffsetFromOrigin": start + length}
    return {"onElement": element, **ends, "appliesInBothDirections": True}


def _group(key: str, kind: str, protects: object, sections: list[object], **more: object) -> object:
    listed = [
        {"id": f"{key}_{n:02}", "name": key, "maxFlankProtectionSpeed": 0, "linearElementSection": section}
        for n, section in enumerate(sections)
    ]
    values = {"id": key, "dependenciesType": kind, "runTime": 60, "protectedInfraElements": protects}
    return {**values, "driveProtectionSections": listed, **more}


def _on_one_line(**lists: object) -> Packages:
    return {"topoAreas": _areas(linearElements=[_LINE]), "functionalAreas": _areas(**lists)}


def switches(count: int) -> Packages:
    """A ladder of switches, each with its DPS group."""
    keys = [f"{side}{n:06}" for side in "MS" for n in range(side == "S", count + 1)]
    ends = {"isOnOriginOfElementA": False, "isOnOriginOfElementB": True}
    topology = _areas(
        linearElements=[{"id": key, "lengthOfNetLinearElement": 100_000} for key in keys],
        netRelations=[
            {"id": f"to{key}", "elementA": f"M{int(key[1:]) - 1:06}", "elementB": key, **ends}
            for key in keys[1:]
        ],
    )
    numbers = [f"{n:06}" for n in range(1, count + 1)]
    equipment = [
        {"id": f"W{n}", "reversalTime": 45, "leftBranch": f"toM{n}", "rightBranch": f"toS{n}"}
        for n in numbers
    ]
    groups = [
        _group(f"D{n}", "exclusive", {"switch": f"W{n}"}, [_section(side + n, 0, 30_000) for side in "MS"])
        for n in numbers
    ]
    return {
        "infra": {"topoAreas": topology, "functionalAreas": _areas(switches=equipment)},
        "tp": {"tpArea": [{"id": "A", "dpsGroups": groups}]},
    }


def drawn_switches(count: int) -> Packages:
    """The same ladder with fouling points, allocation sections and a map, on which it runs north."""
    packages, numbers = switches(count), [f"{n:06}" for n in range(1, count + 1)]

    def at(key: str, offset: int) -> object:
        return {"onLinearElement": key, "offsetFromOrigin": offset}

    def projection(key: str) -> object:
        exact = {"z": 100, "accPos": 0, "accX": 0, "accY": 0, "accZ": 0}
        start = {"pos": 0, "x": 500_000, "y": 5_000_000 + int(key[1:]) * 100, **exact}
        aside, ahead = (10, 99.5) if key[0] == "S" else (0, 100)
        end = start | {"pos": 100_000, "x": 500_000 + aside, "y": start["y"] + ahead}
        return {"linearElement": key, "coordinates": [start, end]}

    packages["tp"]["tpArea"][0]["allocationSections"] = [
        {
            "id": f"A{side}{n}",
            "linearReference": {"startsAt": at(side + n, 0), "endsAt": at(side + n, 50_000)},
            "dependencies": [f"A{other}{n}"],
        }
        for side, other in ("MS", "SM")
        for n in numbers
    ]
    described = {
        "switches": [
            {"id": f"W{n}", "tipShift": 1, "bladeLength": 10, "foulingPoints": [f"FM{n}", f"FS{n}"]}
            for n in numbers
        ],
        "foulingPoints": [
            {"id": f"F{side}{n}", "topologicalCoordinate": at(side + n, 50_000)}
            for side in "MS"
            for n in numbers
        ],
    }
    keys = [element["id"] for element in packages["infra"]["topoAreas"][0]["linearElements"]]
    drawn = _areas(id="MAP", areaId="A", epsg=25832, linearElementProjections=list(map(projection, keys)))
    return packages | {
        "eng": {"engAreas": [{"id": "A", "defaultSleepersType": "concrete", **described}]},
        "map": {"maps": drawn},
    }


def profile_points(count: int) -> Packages:
    """One element with a slope, a curve, a cant, a speed limit and a point of the map every 100 m."""
    steps = [n * 100_000 for n in range(count)]
    lists = {
        "slopes": [{"pos": pos, "samplePointSlope": 10} for pos in steps],
        "curves": [{"pos": pos, "sampleCurveRadius": 2_000_000 * (-1) ** n} for n, pos in enumerate(steps)],
        "cants": [{"pos": pos, "samplePointCant": 20} for pos in steps],
    }
    exact = {"x": 500_000, "accPos": 0, "accX": 0, "accY": 0, "accZ": 0}
    points = [
        {"pos": pos, "y": 5_000_000 + pos / 1000, "z": 10 + pos / 1e6, **exact}
        for pos in (*steps, count * 100_000)
    ]
    limits = [{"pos": pos, "speed": 230} for pos in steps]
    infra = _speed_profile(limits)["infra"] | {
        "topoAreas": _areas(linearElements=[{"id": "E", "lengthOfNetLinearElement": count * 100_000}]),
        "sampledGeometryAreas": _areas(sampledLinearElementGeometries=[{"id": "E", **lists}]),
    }
    projections = [{"linearElement": "E", "coordinates": points}]
    return {
        "infra": infra,
        "map": {"maps": _areas(id="MAP", areaId="A", epsg=25832, linearElementProjections=projections)},
    }


def balises(count: int) -> Packages:
    """In pairs, all on one element."""
    alike = {"nid_c": 1, "bgFunction": "location", "linkOrientationDirection": "same"}
    groups = [
        {
            "id": f"G{n:06}",
            "nid_bg": n,
            **alike,
            "balises": [
                {"id": f"G{n:06}_{b}", "topologicalCoordinate": _spot(n * 50_000 + b * 3000)} for b in (0, 1)
            ],
        }
        for n in range(count // 2)
    ]
    return {"infra": _on_one_line(baliseGroups=groups)}


def sleepers(count: int) -> Packages:
    """Sections of two types in turn, all on one element."""
    sections = [
        {
            "id": f"S{n:06}",
            "sleepersType": ("wood", "steel")[n % 2],
            "linearElementSection": [_section("E", n * 1000, 1000)],
        }
        for n in range(count)
    ]
    return {
        "infra": _on_one_line(),
        "eng": {"engAreas": [{"id": "A", "defaultSleepersType": "concrete", "sleepers": sections}]},
    }


def allocation_sections(count: int) -> Packages:
    """In pairs that depend on each other, along two elements."""
    sections = [
        {
            "id": f"{element}{n:06}",
            "linearReference": {
                end: {"onLinearElement": element, "offsetFromOrigin": n * 100_000 + at}
                for end, at in (("startsAt", 0), ("endsAt", 50_000))
            },
            "dependencies": [f"{other}{n:06}"],
        }
        for element, other in ("EF", "FE")
        for n in range(count // 2)
    ]
    return {
        "infra": {"topoAreas": _areas(linearElements=[_LINE, _LINE | {"id": "F"}])},
        "tp": {"tpArea": [{"id": "A", "allocationSections": sections}]},
    }


def speed_limits(count: int) -> Packages:
    """One speed profile, whose items each lack a value of release 1.4.0."""
    return _speed_profile([{"pos": n * 10_000, "speed": 100} for n in range(count)])


def _speed_profile(items: object) -> Packages:
    profiles = [{"id": "E", "sameDirProfile": {"staticSpeedProfile": items}}]
    defaults = {"gauge": "tg1435mm", "defaultVoltage": "vtAC25kv50Hz", "defaultMaxCurrent": 600}
    properties = _areas(linearElementSpeedProfiles=profiles, **defaults)
    return {"infra": {"topoAreas": _areas(linearElements=[_LINE]), "propertiesAreas": properties}}


def answers(count: int, parent: Path) -> Path:
    """A table with a row for each item of `speed_limits`."""
    rows = (f"E,staticSpeedProfile[{n * 10}].trainEndApplicability,lengthDelay\n" for n in range(count))
    table = parent / f"answers-{count}.csv"
    table.write_text("object,attribute,value\n" + "".join(rows), encoding="utf-8")
    return table


def matrix(rows: int) -> Packages:
    """Of 16 columns, with no row twice. Only its size is meant to be right."""
    crossing = {"id": "K", "isSwitchable": True, "topologicalCoordinates": [_spot(1), _spot(9)]}
    bits = [row * 40503 >> column & 1 for row in range(1, rows + 1) for column in range(16)]
    sections = [_section("E", column * 10, 5) for column in range(16)]
    group = _group("D", "specific", {"crossing": "K"}, sections, dpsgDependencies=bits)
    return {
        "infra": _on_one_line(crossings=[crossing]),
        "tp": {"tpArea": [{"id": "A", "dpsGroups": [group]}]},
    }


def samples(count: int) -> Packages:
    """One long ordered list."""
    return _sampled([{"pos": n * 100, "samplePointSlope": n % 7} for n in range(count)])


def edited_samples(count: int) -> Packages:
    """The same with every third item changed."""
    return _sampled([{"pos": n * 100, "samplePointSlope": n % 7 + (n % 3 == 0)} for n in range(count)])


def _sampled(slopes: list[object]) -> Packages:
    geometries = _areas(sampledLinearElementGeometries=[{"id": "E", "slopes": slopes}])
    return {"infra": {"topoAreas": _areas(linearElements=[_LINE]), "sampledGeometryAreas": geometries}}


def written(kind: Callable[[int], Packages], size: int, parent: Path) -> Path:
    folder = parent / f"{kind.__name__}-{size}"
    folder.mkdir()
    for name, content in kind(size).items():
        (folder / f"{name}.json").write_text(json.dumps(content, indent=1), encoding="utf-8")
    return folder
