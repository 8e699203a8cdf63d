"""By area, a target release and a table give what they give on the whole graph."""

import json

import pytest

import tccs_rdf
from tccs_rdf.areas import documents
from tests.support.network import FAULTS, check_each_area_alone, write_network
from tests.support.paths import DEMO, FILL

pytestmark = pytest.mark.sampled(0)

GENERAL = [line for line in FILL.read_text().splitlines() if line.startswith(("object", "*"))]


@pytest.fixture(autouse=True)
def each_area_alone(monkeypatch):
    check_each_area_alone(monkeypatch)


@pytest.fixture
def table(write):
    return write(
        "t.csv", "\n".join([*GENERAL, "s0001.LX1,isProtected,true,1", "s0000.BG1,etcsMarker,s0002.MN2,1"])
    )


def test_the_findings_of_a_faulty_network_are_those_of_the_whole(tmp_path, table):
    network = write_network(tmp_path / "data", 12, FAULTS)
    whole = tccs_rdf.validate(network, target="1.4.0", fill=table).findings
    assert {"balise-identity", "path-step", "controller-repeated", "part-missing"} <= {f.rule for f in whole}
    assert tccs_rdf.validate(network, target="1.4.0", fill=table, by_area=True).findings == whole


def test_the_triples_are_those_of_the_whole_in_both_directions(cli, tmp_path, table):
    def lifted(*arguments):
        whole, by_area = (cli("lift", *arguments, "--format", "nt", *more) for more in ([], ["--by-area"]))
        assert (by_area.returncode, by_area.stdout) == (whole.returncode, whole.stdout)
        return whole.stdout

    network = write_network(tmp_path / "data", 3)
    assert "isProtected" in lifted(network, "--target", "1.4.0", "--fill", table)
    tccs_rdf.convert(network, to="xml", output=tmp_path / "new", target="1.4.0", fill=table)
    assert "FoulingSection" in lifted(tmp_path / "new")
    assert "AllocationSection" in lifted(tmp_path / "new", "--target", "1.1.1")


def test_a_row_for_no_object_of_any_area_is_an_error(cli, tmp_path, table):
    done = cli(
        "lift",
        write_network(tmp_path / "data", 2),
        "--by-area",
        "--jobs",
        "2",
        "--target",
        "1.4.0",
        "--fill",
        table,
    )
    assert (done.returncode, done.stdout, f"t.csv:{len(GENERAL) + 2}" in done.stderr) == (2, "", True)


@pytest.mark.sampled(1)
def test_a_part_is_demanded_in_an_area_that_has_no_data_of_its_package(tmp_path):
    network = write_network(tmp_path / "data", 8)
    (network / "0007-eng.xml").unlink()
    findings = tccs_rdf.validate(*network.glob("000[07]-[ie]*"), target="1.4.0", by_area=True).findings
    assert "s0007.W1" in {finding.object for finding in findings if finding.rule == "part-missing"}


@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_each_piece_of_a_large_file_knows_its_release(monkeypatch, demo_1_4, tmp_path, syntax):
    monkeypatch.setattr(documents, "_LARGE", 10)
    tccs_rdf.convert(demo_1_4, to=syntax, output=tmp_path)
    assert set(tccs_rdf.lift(tmp_path, by_area=True).graph) == set(
        tccs_rdf.lift(DEMO, target="1.4.0", fill=FILL).graph
    )


@pytest.mark.long
def test_a_large_file_must_state_its_release_before_its_data(monkeypatch, demo_1_4, tmp_path):
    monkeypatch.setattr(documents, "_LARGE", 10)
    tccs_rdf.convert(demo_1_4, to="json", output=tmp_path)
    content = json.loads((tmp_path / "aps.json").read_text())
    (tmp_path / "aps.json").write_text(json.dumps(dict(reversed(content.items()))))
    with pytest.raises(tccs_rdf.TccsError, match="must come before the data"):
        tccs_rdf.lift(tmp_path, by_area=True)
