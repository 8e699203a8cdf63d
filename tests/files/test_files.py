"""Files as people save them, and files that are no data."""

import gzip
import os
import re
import subprocess
import sys

import pytest
from hypothesis import given, settings, strategies as st
from lxml import etree

import tccs_rdf
from tests.support.paths import DEMO, ROOT

XML = """<?xml version="1.0" encoding="UTF-8"?>
<derailer xmlns="https://erju.org/infra" id="D1" name="Süd" reversalTime="30" derailToRight="true">
  <netPointReference appliesToDirection="same"><hasTopoCoordinate onLinearElement="S1" offsetFromOrigin="5"/></netPointReference>
</derailer>
"""
JSON = """{"id": "D1", "name": "Süd", "reversalTime": 30, "derailToRight": true,
 "netPointReference": {"appliesToDirection": "same", "hasTopoCoordinate": {"onLinearElement": "S1", "offsetFromOrigin": 5}}}
"""
LAUGHS = '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]>\n'


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("bom.xml", XML.encode("utf-8-sig")),
        ("utf16.xml", XML.encode("utf-16")),
        ("utf16be.json", JSON.encode("utf-16-be")),
        ("declared.xml", XML.replace("UTF-8", "windows-1252").encode("cp1252")),
        ("western.json", JSON.encode("cp1252")),
        ("crlf.xml", XML.replace("\n", "\r\n")),
        ("comment.xml", XML.replace("<net", "<!-- x --><net")),
        ("comment.json", "// x\n" + JSON),
        ("prefix.xml", re.sub(r"<(/?)(\w)", r"<\1i:\2", XML).replace("xmlns", "xmlns:i")),
        ("bare.xml", XML.partition("\n")[2]),
        (
            "one.xml",
            XML.replace('"true"', '"1"')
            .replace('"same"', '"SAME"')
            .replace('"30"', '" +030 "')
            .replace('"S1"', '"S1 "'),
        ),
        ("UPPER.XML", XML),
        ("packed.json.gz", gzip.compress(JSON.encode(), mtime=0)),
        ("no-ending", JSON),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_a_variant_gives_the_graph_of_the_clean_file(write, name, content):
    lifted = tccs_rdf.lift(write(name, content))
    assert (set(lifted.graph), lifted.findings) == (set(tccs_rdf.lift(write("clean.xml", XML)).graph), ())


def test_standard_input_is_read_in_each_format(cli):
    turtle = cli("lift", "-", stdin=XML).stdout
    assert "Süd" in turtle
    assert cli("lift", "-", stdin=JSON).stdout == cli("lift", "-", stdin=turtle).stdout == turtle


@pytest.mark.parametrize(
    ("written", "lifted"),
    [
        ("2026-03-01T24:00:00Z", "2026-03-02T00:00:00Z"),
        ("2026-12-31T24:00:00.0+01:00", "2027-01-01T00:00:00+01:00"),
        ("2026-03-01T10:00:00.2500-00:00", "2026-03-01T10:00:00.25Z"),
        ("2026-03-01T10:00:00.000000000000000000000000000000001Z",) * 2,
        ("2026-03-01T10:00:00+14:00",) * 2,
        ("12026-03-01T10:00:00Z",) * 2,
        ("2026-03-01T10:00:00+14:30", None),
        ("2026-03-01T24:00:01Z", None),
        ("2026-02-29T10:00:00Z", None),
        ("2026-03-01T10:00:60Z", None),
    ],
)
def test_a_timestamp_is_valid_in_xml_and_in_rdf_exactly_where_xml_schema_says_so(cli, write, written, lifted):
    schema = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="t" type="dateTime"/></schema>'
    assert etree.XMLSchema(etree.XML(schema)).validate(etree.XML(f"<t>{written}</t>")) == bool(lifted)
    area = '<topoArea xmlns="https://erju.org/infra" id="A" versionTimestamp="{}"/>'.format
    usual = cli("lift", write("a.xml", area("2000-01-01T00:00:00Z")), "--format", "nt").stdout
    xml, rdf = write("a.xml", area(written)), write("a.nt", usual.replace("2000-01-01T00:00:00Z", written))
    for file in (xml, rdf):
        assert ("value-type" in {f.rule for f in tccs_rdf.validate(file).findings}) == (lifted is None)
    done = cli("lift", xml, "--format", "nt")
    assert (f'"{lifted}"^^' if lifted else "it is kept as text") in done.stdout + done.stderr


def test_a_timestamp_without_a_zone_is_utc_with_a_warning(station):
    lifted = tccs_rdf.lift(station.set("infra:Erlenau", versionTimestamp="2026-03-02 09:00:00").save())
    assert set(lifted.graph) == set(tccs_rdf.lift(DEMO).graph)
    assert [finding.rule for finding in lifted.findings] == ["assumed-value"]


@pytest.mark.long
@pytest.mark.parametrize(
    "text", ["1.7976931348623157E+308", "-1.7976931348623157E+308", "4.94065645841247E-324"]
)
def test_the_ends_of_a_doubles_range_are_numbers(station, tmp_path, text):
    graph = tccs_rdf.lift(station.set("eng:W1", tipShift=text).save()).graph
    assert float(text) in {term.toPython() for term in graph.objects()}
    assert tccs_rdf.convert(graph, to="xml", output=tmp_path / "out").complete


@pytest.mark.parametrize(
    ("text", "words"), [("1.79769313486232E+308", "too large"), ("1e-400", "too close to 0")]
)
def test_a_number_beyond_them_is_told_so(cli, station, text, words):
    folder = station.set("eng:W1", tipShift=text).save()
    assert words in cli("lift", folder).stderr
    assert words in tccs_rdf.validate(folder).findings[0].message


def test_what_is_ambiguous_is_named(cli, station, write):
    assert "decimal comma" in cli("lift", station.set("eng:W1", tipShift="0,9").save()).stderr
    assert "given twice" in cli("lift", write("a.xml", XML), write("b.xml", XML)).stderr


@pytest.mark.parametrize(
    ("name", "content", "line", "words"),
    [
        ("cut.xml", XML[:200], 3, "ends too early"),
        ("cut.json", JSON[:100], 2, "not valid JSON"),
        ("cut.ttl", "<urn:a> <urn:b> <urn:c> .\n<urn:a> <urn:b> 'x", 2, "not valid Turtle"),
        ("cut.xml.gz", gzip.compress(XML.encode(), mtime=0)[:50], None, "gzip"),
        ("cyrillic.json", JSON.replace("Süd", "Южная").encode("cp1251"), 1, "save the file as UTF-8"),
        ("empty.xml", "", 1, "empty"),
        ("binary.xml", b"\x89PNG\r\n\x1a\n\x00\x00\x00", 1, "binary"),
        (
            "foreign.xml",
            '<infrastructure xmlns="https://example.org/network"/>',
            1,
            "not CCS/TMS data",
        ),
        ("foreign.json", '{"dependenciez": {}}', 1, "not CCS/TMS data"),
        ("twice.json", JSON.replace("\n", '\n"id": "D2",', 1), 2, "'id' is repeated"),
        ("comma.json", JSON.replace("30", "30,5"), 1, "decimal comma"),
        ("deep.json", "[" * 5000, 1, "nested"),
        ("deep.xml", "<a>" * 5000, 1, "nested"),
        ("entity.xml", LAUGHS + "<a>&c;</a>", 1, "never fetched or expanded"),
        ("context.jsonld", '{"@context": "http://127.0.0.1:9/c", "@id": "urn:a"}', 1, "never fetched"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_bad_file_is_refused_with_its_line_and_cause(write, name, content, line, words):
    with pytest.raises(tccs_rdf.TccsError, match=words) as raised:
        tccs_rdf.lift(write(name, content))
    assert (os.path.basename(raised.value.file), raised.value.line) == (name, line)  # noqa: PTH119


def test_a_folder_with_no_data_is_refused(cli, tmp_path):
    done = cli("validate", tmp_path)
    assert (done.returncode, "holds no data" in done.stderr) == (2, True)


@pytest.mark.long
def test_a_gzip_bomb_is_refused_within_a_memory_cap(write):
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20,) * 2)

    bomb = write("bomb.xml.gz", gzip.compress(b" " * 2**24) * 200)
    command = [sys.executable, "-m", "tccs_rdf", "lift", bomb]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, timeout=60, cwd=ROOT)
    assert (done.returncode, "limit of 512 MiB" in done.stderr) == (2, True)


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    tccs_rdf.convert(DEMO, to="json", output=folder)
    tccs_rdf.lift(DEMO / "eng.xml").graph.serialize(folder / "eng.ttl")
    return [DEMO / "tp.xml", DEMO / "infra.xml", folder / "tp.json", folder / "eng.json", folder / "eng.ttl"]


@pytest.mark.long
@settings(max_examples=60)
@given(st.data())
def test_a_mutated_file_gives_a_result_or_a_clean_error(samples, tmp_path, data):
    sample = data.draw(st.sampled_from(samples))
    text = sample.read_text(encoding="utf-8")
    spans = [match.span() for match in re.finditer(r'(?<=")[\w.:-]*(?=")|\d+|\w+', text)]
    start, end = spans[data.draw(st.integers(0, len(spans) - 1))]
    paths = st.lists(
        st.sampled_from(["/", "1", "infra", "[", "]", "#", "#0", "T1", "linearElements", ".."])
    ).map("".join)
    (tmp_path / sample.name).write_text(
        text[:start] + data.draw(st.text(max_size=5) | paths) + text[end:], encoding="utf-8"
    )
    try:
        report = tccs_rdf.validate(tmp_path / sample.name)
        tccs_rdf.convert(tmp_path / sample.name, to="json", output=tmp_path / "out")
    except tccs_rdf.TccsError as error:
        assert error.file == str(tmp_path / sample.name)
    else:
        assert all(finding.message for finding in report.findings)


def test_a_large_rdf_file_is_parsed_alike_by_the_second_process(write, monkeypatch):
    good, bad = (
        write("good.ttl", "<urn:a> <urn:b> [ <urn:c> 01 ] ."),
        write("bad.ttl", "<urn:a> <urn:b> 1 .\n<urn:a> ."),
    )
    expected = set(tccs_rdf.lift(good).graph)
    monkeypatch.setattr("tccs_rdf.rdf.reserialize._LARGE", 0)
    assert set(tccs_rdf.lift(good).graph) == expected
    with pytest.raises(tccs_rdf.TccsError, match=r"bad\.ttl:2"):
        tccs_rdf.lift(bad)
