"""Small PlanPro and railML 2 files, and what the product makes of any such file."""

import json
import tempfile
from pathlib import Path

import tccs_rdf


class Read:
    """A file's conversion. `read["switches", "W1"]` is one INFRA object, and `read["eng.switches"]` a list of ENG."""

    def __init__(self, path, **options):
        self.lines = path.read_text(encoding="utf-8").splitlines()
        self.findings = tccs_rdf.validate(path, **options).findings
        with tempfile.TemporaryDirectory() as folder:
            converted = tccs_rdf.convert(path, to="json", output=folder, **options)
            self.complete, self._lists = converted.complete, {}
            for file in converted.files:
                self._take(json.loads(Path(file).read_text(encoding="utf-8")), file.stem)

    def _take(self, value, package):
        """Lists the objects below a value by their attribute, and removes the gaps, which JSON has as null."""
        for name, held in list(value.items()):
            if held is None:
                del value[name]
            for item in held if isinstance(held, list) else [held]:
                if isinstance(item, dict):
                    self._lists.setdefault(f"{package}.{name}".removeprefix("infra."), []).append(item)
                    self._take(item, package)

    def __getitem__(self, wanted):
        if isinstance(wanted, str):
            return self._lists.get(wanted, [])
        name, key = wanted
        [found] = [item for item in self[name] if key in (item.get("id"), item.get("name"))]
        return found

    def messages(self, rule):
        return [finding.message for finding in self.findings if finding.rule == rule]

    @property
    def faults(self):
        """The rules of the findings, without the two that every such file has."""
        return sorted({finding.rule for finding in self.findings} - {"source-gaps", "not-read"})

    def sides(self, switch):
        """The elements at the toe, on the left and on the right."""
        left, right = (
            {relation["elementA"], relation["elementB"]}
            for side in ("leftBranch", "rightBranch")
            for relation in [self["netRelations", self["switches", switch][side]]]
        )
        return (*left & right, *left - right, *right - left)

    def refusal(self):
        """The message of the first object that was not placed, and the text of its line."""
        finding = next(finding for finding in self.findings if finding.rule == "not-placed")
        assert not self.complete
        return finding.message, self.lines[finding.line - 1]


def place(holder):
    """The element and offset of an object or coordinate."""
    for name in ("netPointReference", "hasTopoCoordinate", "topologicalCoordinate"):
        holder = holder.get(name, holder)
    return holder["onLinearElement"], holder.get("offsetFromOrigin")


def stretches(area):
    return sorted((*place(path["startsAt"]), place(path["endsAt"])[1]) for path in area["includes"])


def values(**fields):
    """PlanPro's XML for fields. A dict is a group, and a list repeats its element."""
    return "".join(
        f"<{name}>{values(**item) if isinstance(item, dict) else f'<Wert>{item}</Wert>'}</{name}>"
        for name, given in fields.items()
        for item in (given if isinstance(given, list) else [given])
        if item is not None
    )


def thing(kind, key, name=None, extra="", **fields):
    label = name and {"Bezeichnung_Tabelle": name}
    return f"<{kind}>{values(Identitaet=key, Bezeichnung=label, **fields)}{extra}</{kind}>"


def at(*points):
    """The places of a point object, each as edge, metres and perhaps direction."""
    names = ("ID_TOP_Kante", "Abstand", "Wirkrichtung")
    return {"Punkt_Objekt_TOP_Kante": [dict(zip(names, point, strict=False)) for point in points]}


def over(*parts):
    names = ("ID_TOP_Kante", "Begrenzung_A", "Begrenzung_B")
    return {"Bereich_Objekt_Teilbereich": [dict(zip(names, part, strict=True)) for part in parts]}


def edge(key, metres, a, b):
    """`a` and `b` are a node and a kind of connection, as in 'N1 Spitze'."""
    (node_a, kind_a), (node_b, kind_b) = a.split(), b.split()
    general = {"TOP_Anschluss_A": kind_a, "TOP_Anschluss_B": kind_b, "TOP_Laenge": metres}
    return thing("TOP_Kante", key, ID_TOP_Knoten_A=node_a, ID_TOP_Knoten_B=node_b, TOP_Kante_Allg=general)


def node(key, east, north, system="ER0"):
    """A node of the geometry, and one of the topology with the same key in lower case."""
    general = {"GEO_Koordinatensystem": system, "GK_X": 4500000 + east, "GK_Y": 5600000 + north}
    return "\n".join(
        (
            thing("TOP_Knoten", key.lower(), ID_GEO_Knoten=f"G{key}"),
            thing("GEO_Punkt", f"P{key}", ID_GEO_Knoten=f"G{key}", GEO_Punkt_Allg=general),
        )
    )


def piece(owner, a, b, metres, form="Gerade", **more):
    general = {"GEO_Form": form, "GEO_Laenge": metres} | {f"GEO_{name}": v for name, v in more.items()}
    ends = {"ID_GEO_Knoten_A": f"G{a}", "ID_GEO_Knoten_B": f"G{b}"}
    return thing("GEO_Kante", f"{owner}{a}{b}", ID_GEO_Art=owner, GEO_Kante_Allg=general, **ends)


def sign(key, kind, *points):
    return "\n".join(
        (
            thing("Signal", key, **at(*points)),
            thing("Signal_Rahmen", f"{key}F", ID_Signal=key),
            thing(
                "Signal_Signalbegriff",
                f"{key}S",
                extra=f'<Signalbegriff_ID xsi:type="ril:{kind}"/>',
                ID_Signal_Rahmen=f"{key}F",
            ),
        )
    )


def planpro(*things, start=(), more=(), version="1.10.0.1"):
    """A file with one object on each line. `more` are the objects of a second container."""

    def state(name, some):
        return f"<LST_Zustand_{name}><Container>\n" + "\n".join(some) + f"\n</Container></LST_Zustand_{name}>"

    return f"""<?xml version="1.0" encoding="UTF-8"?>
<p:PlanPro_Schnittstelle xmlns:p="http://www.plan-pro.org/modell/PlanPro/{version}" xmlns:ril="urn:signs"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
{values(PlanPro_Schnittstelle_Allg={"Erzeugung_Zeitstempel": "2026-03-02T10:00:00+01:00"})}
<LST_Planung><Fachdaten><Ausgabe_Fachdaten>{state("Start", start)}{state("Ziel", things)}</Ausgabe_Fachdaten>
<Ausgabe_Fachdaten>{state("Ziel", more)}</Ausgabe_Fachdaten></Fachdaten>
<Objektmanagement>{thing("LST_Planung_Projekt", "PROJECT")}</Objektmanagement></LST_Planung>
</p:PlanPro_Schnittstelle>
"""


def track(key, end, begins="", ends="", junctions="", rest="", begin=0):
    """A railML 2 track. `begins` and `ends` name the connection that each leads to, whose own is that name with a '.'."""

    def link(other):
        return f'<connection id="{other}." ref="{other}"/>' if other.isalnum() else other

    return f"""<track id="{key}" name="{key.lower()}"><trackTopology>
<trackBegin id="{key}b" pos="{begin}">{link(begins)}</trackBegin><trackEnd id="{key}e" pos="{end}">{link(ends)}</trackEnd>
<connections>{junctions}</connections></trackTopology>{rest}</track>"""


def connection(key, orientation, course, more=""):
    return f'<connection id="{key}" ref="{key}." orientation="{orientation}" course="{course}" {more}/>'


def railml_2(*tracks):
    return f"""<railml xmlns="https://www.railml.org/schemas/2018" version="2.4"><infrastructure id="area"><tracks>
{"".join(tracks)}
</tracks></infrastructure></railml>
"""
