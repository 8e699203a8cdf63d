import shutil
from xml.etree import ElementTree

import pytest

from tccs_rdf.findings import Finding
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.junit import junit_report
from tests.support.paths import FAULTY


@pytest.mark.sampled(1)
@pytest.mark.parametrize("form", ["xml", "by area", "rdf"])
def test_each_case_has_a_name_of_its_own_since_gitlab_shows_only_the_first(cli, write, form):
    shapes = write(
        "shapes.ttl",
        """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix era: <http://data.europa.eu/949/> .
        <urn:s> sh:targetClass era:LinearElementCoordinate ; sh:property [ sh:path era:x ; sh:maxInclusive 0 ],
            [ sh:path era:x ; sh:maxInclusive 1 ], [ sh:path era:y ; sh:maxInclusive 0 ] .""",
    )
    source = write("faulty.ttl", cli("lift", FAULTY).stdout) if form == "rdf" else FAULTY
    way = ["--by-area"] if form == "by area" else []
    suites = ElementTree.fromstring(
        cli("validate", source, *way, "--also-shapes", shapes, "--format", "junit").stdout
    )
    names = [case.get("name") for case in suites.iter("testcase")]
    assert len(set(names)) == len(names) == int(suites.get("tests"))
    assert sum(name.startswith("MAP_Erlenau ") for name in names) > 3


@pytest.mark.long
@pytest.mark.parametrize("way", [[], ["--by-area"], ["--target", "1.4.0"]])
def test_names_survive_moved_lines(cli, tmp_path, way):
    def lines_by_name():
        suites = ElementTree.fromstring(cli("validate", folder, *way, "--format", "junit").stdout)
        return {(c.get("classname"), c.get("name")): c.get("line") for c in suites.iterfind(".//*[@line]")}

    folder = shutil.copytree(FAULTY, tmp_path / "station")
    before = lines_by_name()
    for file in folder.glob("*.xml"):
        file.write_bytes(file.read_bytes().replace(b">\n", b">\n\n"))
    after = lines_by_name()
    assert len(before) >= 9
    assert before.keys() == after.keys()
    assert all(before[name] != after[name] for name in before)


def test_findings_that_differ_only_in_their_line_are_numbered():
    findings = [Finding("a", "violation", "Wrong.", "W1", file="f.xml", line=line) for line in (3, 9)]
    suites = ElementTree.fromstring("".join(junit_report(ReportContent(findings), "violation")))
    first, second = (case.get("name") for case in suites.iter("testcase"))
    assert second == f"{first} (2)"
