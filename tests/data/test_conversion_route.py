"""XML is converted from the objects that were read, and RDF from its graph. Both must give the same."""

import copy
import random

import pytest

import tccs_rdf
from tccs_rdf.findings import identity_of
from tests.support.random_faults import random_edit
from tests.support.station import source_line

ENGINEERING = {"controller-repeated", "accuracy-zero", "coordinate-beyond-element"}


def shuffle(station, chance, *tags):
    for tree in station.trees.values():
        for wrapper in (element for tag in tags for element in tree.xpath(f"//*[local-name()='{tag}']")):
            wrapper[:] = chance.sample(list(wrapper), len(wrapper))


@pytest.mark.sampled(2)
@pytest.mark.parametrize("seed", range(30))
def test_faulty_xml_converts_as_its_rdf_does(station, tmp_path, cli, seed):
    chance = random.Random(seed)
    shuffle(station, chance, "linearElements", "switches", "dpsGroups", "linearElementProjections")
    for _ in range(4):
        edit = random_edit(station, chance)
        if chance.random() < 0.3:
            (element := edit.locate(station)).addnext(copy.deepcopy(element))
        else:
            edit.make(station)
    folder = station.save()
    cli("lift", folder, "-o", tmp_path / "former.nt")
    cli("lift", folder, "--target", "1.4.0", "-o", tmp_path / "of-xml.nt")
    cli("lift", tmp_path / "former.nt", "--target", "1.4.0", "-o", tmp_path / "of-rdf.nt")
    assert (tmp_path / "of-xml.nt").read_bytes() == (tmp_path / "of-rdf.nt").read_bytes()


@pytest.mark.sampled(1)
@pytest.mark.parametrize("seed", range(4))
def test_a_finding_in_a_list_that_the_conversion_reorders_stays_accepted_in_the_converted_files(
    station, tmp_path, seed
):
    station.repeat("tp:OC_EAST", id="OC_TWIN")
    for accuracy in station.trees["eng"].xpath("//*[local-name()='coordinateAccuracies']/*"):
        accuracy.set("accuracy", "0")
        accuracy[0].set("offsetFromOrigin", "99" + accuracy[0].get("offsetFromOrigin"))
    shuffle(station, random.Random(seed), "coordinateAccuracies", "controlledInfraElements")
    tccs_rdf.convert(station.save(), to="xml", output=tmp_path / "new", target="1.4.0")
    before, after = (
        {
            (finding.rule, finding.focus, identity_of(finding))
            for finding in tccs_rdf.validate(folder, target="1.4.0").findings
            if finding.rule in ENGINEERING
        }
        for folder in (station.folder, tmp_path / "new")
    )
    assert {rule for rule, _, _ in before} == ENGINEERING
    assert before == after


@pytest.mark.long
def test_a_finding_on_the_area_of_a_part_is_at_that_part(station):
    station.repeat("infra:Erlenau", id="Other").trees["infra"].xpath("//*[@id='Erlenau']")[0].set(
        "id", "Third"
    )
    findings = tccs_rdf.validate(station.save(), target="1.4.0").findings
    lines = [source_line(f) for f in findings if f.rule == "reference-target" and "topoArea" in f.message]
    assert lines
    assert all('id="Erlenau"' in line for line in lines)
