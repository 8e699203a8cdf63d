from xml.etree import ElementTree

import pytest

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
    assert any(name.startswith("MAP_Erlenau ") and name.endswith(" (3)") for name in names)
