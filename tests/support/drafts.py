"""Runs `derive` on a station, and reads TP files without the product, so that two of them can be compared."""

from collections import defaultdict

from lxml import etree

import tccs_rdf

ANSWERS = "object,attribute,value\n*,runTime,100\n*,maxFlankProtectionSpeed,0\n"
OF_TP = ("dps-", "allocation-")


def track_files(folder):
    return [path for path in sorted(folder.glob("*.xml")) if path.stem in ("infra", "eng", "map")]


def derived(inputs, folder, **options):
    """Derives and fills. Returns the result and its file."""
    folder.mkdir(exist_ok=True)
    (folder / "answers.csv").write_text(ANSWERS, encoding="utf-8")
    output = folder / "tp.xml"
    return tccs_rdf.derive(*inputs, output=output, fill=folder / "answers.csv", **options), output


def tp_findings(*inputs, **options):
    return [
        (f.rule, f.object) for f in tccs_rdf.validate(*inputs, **options).findings if f.rule.startswith(OF_TP)
    ]


def groups_in(file):
    """By the key of its equipment: each group's type, its sections, and its states as sets of elements."""
    found = {}
    for group in etree.parse(file).iterfind(".//{*}dpsGroups/*"):
        sections = [
            (s.get("onElement"), int(s.get("startOffsetFromOrigin")), int(s.get("endOffsetFromOrigin")))
            for s in group.iter("{*}linearElementSection")
        ]
        bits = [bit.get("value") for bit in group.iterfind("{*}dpsgDependencies/*")]
        rows = (bits[start : start + len(sections)] for start in range(0, len(bits), len(sections)))
        states = {frozenset(s[0] for s, bit in zip(sections, row, strict=True) if bit == "1") for row in rows}
        key = group.find("{*}protectedInfraElements")[0].get("ref")
        found[key] = group.get("dependenciesType").lower(), sorted(sections), states
    return found


def paths_in(file):
    """Each allocation section's path, by its key. A path and its reverse are the same."""
    found = {}
    for section in etree.parse(file).iter("{*}allocationSection"):
        start, end = (
            (spot.get("onLinearElement"), int(spot.get("offsetFromOrigin")))
            for spot in section.iter("{*}startsAt", "{*}endsAt")
        )
        path = start, tuple(item.get("ref") for item in section.iterfind(".//{*}hasSequence/*")), end
        found[section.get("id")] = min(path, (end, path[1][::-1], start))
    return found


def conflicts_in(file):
    """Each dependency, as the paths of its two sections, whatever their keys are."""
    paths = paths_in(file)
    return {
        (paths[section.get("id")], paths[other.get("ref")])
        for section in etree.parse(file).iter("{*}allocationSection")
        for other in section.iterfind("{*}dependencies/*")
    }


def covered_by(folder, file):
    """The track that each group and each pair of dependent allocation sections covers.

    An element that `redrawn.cut` has made is counted as a part of the one that it was cut from.
    """
    infra = etree.parse(folder / "infra.xml")
    lengths = {
        e.get("id"): int(e.get("lengthOfNetLinearElement")) for e in infra.iterfind(".//{*}linearElements/*")
    }
    ends = defaultdict(list)
    for relation in infra.iterfind(".//{*}netRelations/*"):
        for own, other in ("AB", "BA"):
            key, is_origin = relation.get(f"element{own}"), relation.get(f"isOnOriginOfElement{own}")
            ends[key, relation.get(f"element{other}")].append(
                0 if is_origin in ("true", "1") else lengths[key]
            )

    def pieces(path):
        (first, start), between, (last, end) = path
        if first == last and not between:
            return [(first, *sorted((start, end)))]
        [leaves], [enters] = ends[first, (*between, last)[0]], ends[last, (first, *between)[-1]]
        whole = [(key, 0, lengths[key]) for key in between]
        return [(first, *sorted((start, leaves))), *whole, (last, *sorted((enters, end)))]

    groups = {key: _uncut(sections) for key, (_, sections, _) in groups_in(file).items()}
    return groups, {tuple(_uncut(pieces(path)) for path in pair) for pair in conflicts_in(file)}


def _uncut(pieces):
    shifted = []
    for key, start, end in pieces:
        stem, _, at = key.rpartition("_")
        shift = int(at) if at.isdigit() and len(at) > 3 else 0
        shifted.append((stem if shift else key, start + shift, end + shift))
    merged = []
    for key, start, end in sorted(shifted):
        merged.append(
            (key, merged.pop()[1], end) if merged and merged[-1][::2] == (key, start) else (key, start, end)
        )
    return tuple(merged)
