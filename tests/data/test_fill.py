"""The table of gaps, and reading it back as a spreadsheet saves it."""

import csv
import io
import json

import pytest
from rdflib import Namespace

import tccs_rdf
from tests.support import paths
from tests.support.paths import DEMO, FILL
from tests.support.release_1_4 import ERA, THEIRS, as_others_write

ID = Namespace(paths.ID)
HEADER = "object,attribute,value\n"
W1 = "controlledInfraElements[W1].switchConfigurationData"


def filled(table, source=DEMO):
    return tccs_rdf.lift(source, target="1.4.0", fill=table).graph


def an_answer(expected):
    """As a user would, from what the row says."""
    if expected.startswith("one of "):
        return expected.removeprefix("one of ").split(",")[0]
    return "TRUE" if expected.startswith("true or false") else "3"


def answered(text):
    rows = [row | {"value": an_answer(row["expected"])} for row in csv.DictReader(io.StringIO(text))]
    stream = io.StringIO()
    writer = csv.DictWriter(stream, rows[0], delimiter=";")
    writer.writeheader()
    writer.writerows(rows)
    return stream.getvalue()


def test_the_table_names_each_gap_and_its_answers_close_them_all(cli, station, write):
    folder = station.remove("eng:B2", "tp:MA").set("infra:LX1", name="Mühlweg").save()
    done = cli("gaps", folder, "--target", "1.4.0")
    assert (done.returncode, done.stdout[0]) == (0, "\ufeff")
    rows = {(row["object"], row["attribute"]): row for row in csv.DictReader(io.StringIO(done.stdout[1:]))}
    assert list(rows["LX1", "isProtected"].values())[1:3] == ["Mühlweg", "LevelCrossing"]
    assert "in s" in rows["OC_WEST", f"{W1}.conTmaxPointOperation"]["expected"]
    assert {("B2", "bsType"), ("B2", "lengthOfBufferStop"), ("MA", "markerType")} <= rows.keys()
    assert {row["value"] for row in rows.values()} == {""}
    table = write("answers.csv", answered(done.stdout[1:]).encode("cp1252"))
    assert tccs_rdf.gaps(folder, target="1.4.0", fill=table) == ()
    assert tccs_rdf.validate(folder, target="1.4.0", fill=table).findings == ()


@pytest.mark.long
def test_a_missing_list_of_alternatives_can_be_filled_in_as_it_is_listed(cli, station, write):
    folder = station.remove("infra:T2/verticalAlignments").save()
    text = cli("gaps", folder, "--target", "1.4.0", "--fill", FILL).stdout
    assert "verticalAlignments[#0].verticalSegmentLine.slope" in text
    assert "may be replaced by verticalSegmentArc" in text
    assert tccs_rdf.validate(folder, target="1.4.0", fill=[FILL, write("more.csv", answered(text))]).conforms


def test_answers_survive_an_export_that_adds_and_reorders(station, write):
    rows = f"L_W,sameDirProfile.staticSpeedProfile[2500].trainEndApplicability,noLengthDelay\nOC_WEST,{W1}.redrive,1\n"
    station.repeat("infra:L_W/staticSpeedProfileItem", pos=1000).remove(
        "tp:OC_WEST/controlledInfraElement[3]"
    )
    graph = filled(write("t.csv", HEADER + rows), station.save())
    assert [graph.value(limit, ERA.pos).value for limit in graph.subjects(ERA.trainEndApplicability)] == [
        2500
    ]
    assert [graph.value(data, ERA.switch) for data in graph.subjects(ERA.redrive)] == [ID.W1]


def test_a_star_answers_for_all_of_a_type_that_no_other_row_answers_for(write):
    rows = f"type,{HEADER}SwitchConfigurationData,*,redrive,false\n,OC_WEST,{W1}.redrive,true\nSwitch,*,name,any\n"
    graph = filled(write("t.csv", rows))
    redrives = {
        graph.value(data, ERA.switch): value.value for data, value in graph.subject_objects(ERA.redrive)
    }
    assert redrives == {ID[key]: key == "W1" for key in ("W1", "W2", "W3a", "W3b", "W3c", "W3d")}
    assert {node for node, name in graph.subject_objects(ERA.name) if str(name) == "any"} == set(redrives)


def test_a_path_may_add_the_next_item_of_a_list_and_a_list_takes_a_row_for_each_value(station, write):
    rows = "W3a,tipShift,1\nW3a,foulingPoints,FP_W3a_L\nW3a,foulingPoints,FP_W3a_R\n"
    graph = filled([FILL, write("t.csv", HEADER + rows)], station.remove("eng:W3a").save())
    assert set(graph.objects(ID.W3a, ERA.foulingPoints)) == {ID.FP_W3a_L, ID.FP_W3a_R}
    assert (ID["Erlenau.engArea"], ERA.switches, ID.W3a) in graph
    [data] = (
        data for data in graph.subjects(ERA.switch, ID.W1) if graph.value(data, ERA.redrive) is not None
    )
    assert len(list(graph.objects(data, ERA.switchMachineConfiguration))) == 2


@pytest.mark.parametrize(
    "content",
    [
        'object;attribute;value\r\n;;\r\nB2;lengthOfBufferStop;7,5\r\n\r\nLX1;isProtected;TRUE\r\nW1;name;"Süd; 1"\r\n'.encode(
            "cp1252"
        ),
        '\ufeffObject,Attribute,Value,,\nB2,lengthOfBufferStop,"7,5",,\nLX1,isProtected,WAHR,,\nW1,name,Süd; 1,,\nW2,name,,,\n'.encode(),
        "value\tnote\tattribute\tobject\n7.5\tsite visit\tlengthOfBufferStop\tB2\n1\t\tisProtected\tLX1\nSüd; 1\t\tname\tW1".encode(
            "utf-16"
        ),
        'sep=;\nobject;attribute;value\n B2 ; lengthOfBufferStop ; 7,50\nLX1;isProtected;True\nW1;name;"Süd; 1"'.encode(),
        '#TYPE System.Management.Automation.PSCustomObject\r\n"object";"attribute";"value"\r\n"B2";"lengthOfBufferStop";"7,5"\r\n"LX1";"isProtected";"True"\r\n"W1";"name";"Süd; 1"\r\n'.encode(),
    ],
    ids=[
        "semicolons and Windows-1252",
        "commas and a BOM",
        "tabs and UTF-16",
        "a stated separator",
        "PowerShell 5",
    ],
)
def test_the_table_is_read_as_a_spreadsheet_saves_it(station, write, content):
    graph = filled(write("t.csv", content), station.remove("eng:B2").save())
    found = [
        graph.value(*pair).value
        for pair in ((ID.B2, ERA.lengthOfBufferStop), (ID.LX1, ERA.isProtected), (ID.W1, ERA.name))
    ]
    assert found == [7.5, True, "Süd; 1"]


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("LX9;isProtected;true", "no object has the key 'LX9'"),
        ("DPS one;name;x", "it is the name of DPS_W1_L"),
        ("W1;isProtected;true", "W1 has no value at 'isProtected'"),
        ("*;isProtectd;true", "the nearest known name is 'isProtected'"),
        ("*;switchConfigurationData;true", "holds objects"),
        (
            "OC_WEST;controlledInfraElements[W2].switchConfigurationData.redrive;true",
            "OC_WEST has no value at",
        ),
        ("*;controlledInfraElements[w2].switchConfigurationData.redrive;true", "check [w2]"),
        ("*;staticSpeedProfile[77].trainEndApplicability;lengthDelay", "check [77]"),
        ("*;tvpSection.redrive;true", "no object can have a value at 'tvpSection.redrive'"),
        ("*;levelCrossings.isProtected;true", "no object can have a value at"),
        pytest.param(f"LX1;{'a' * 100_000}!;true", "limit of 2,000 characters", id="a very long name"),
        ("LX1;isProtected;perhaps", "must be true or false; it is 'perhaps'"),
        ("*;trainEndApplicability;front", "one of lengthDelay, noLengthDelay"),
        ("*;conTmaxPointOperation;7,5", "a whole number from 0, in s"),
        ("*;conTmaxPointOperation;1.000", "may be thousands or a fraction"),
        ("BG1;nid_c;1024", "up to 1023"),
        ("BG1;etcsMarker;W1", "none has the key 'W1'"),
        ("B1;lengthOfBufferStop;9", "is 8.0 in the data, which '9' contradicts"),
        ("BG1_0;sleepersType;wood", "is concrete in the data"),
        ("LX1;isProtected;false", "is given as 'true' at"),
        ("LX1;isProtected;true;5", "more cells"),
        ("LX1;isProtected[;true", "no name or path"),
        (";isProtected;true", "names no object"),
        ('LX1;"isProtected;true', "not valid CSV"),
    ],
)
def test_a_bad_row_is_an_error_at_its_line(station, write, row, words):
    table = write("t.csv", f"object;attribute;value\nLX1;isProtected;true\n\n{row}\n")
    with pytest.raises(tccs_rdf.TccsError) as raised:
        filled(table, station.set("tp:DPS_W1_L", name="DPS one").save())
    assert (raised.value.file, raised.value.line, words in raised.value.cause) == (str(table), 4, True), (
        raised.value
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("key,attribute,value\n", "must name the columns"),
        ("object,attribute,value,version\nLX1,isProtected,true,2\n", "version is '2'"),
    ],
)
def test_a_table_of_another_form_is_refused(write, content, words):
    with pytest.raises(tccs_rdf.TccsError, match=words):
        filled(write("t.csv", content))


def test_a_row_that_repeats_the_data_changes_nothing(write):
    assert set(filled(write("t.csv", HEADER + "B1,lengthOfBufferStop,8\n*,sleepersType,wood\n"))) == set(
        filled(())
    )


def test_a_key_that_looks_like_a_formula_stays_text_and_is_read_back(cli, write):
    data = write("a.xml", '<levelCrossing xmlns="https://erju.org/infra" id="=1+1"/>')
    [row] = (
        line for line in cli("gaps", data, "--target", "1.4.0").stdout.splitlines() if "isProtected" in line
    )
    assert row.startswith("'=1+1,")
    assert (
        len(list(filled(write("t.csv", HEADER + "'=1+1,isProtected,true"), data).subjects(ERA.isProtected)))
        == 1
    )


LEVEL_CROSSING = '<levelCrossing xmlns="https://erju.org/infra" id="{}"/>'


@pytest.mark.parametrize(
    "content",
    [
        HEADER + "LX1,isProtected,true\n",
        HEADER + "LX1,isProtected,true\n,,checked by Meier\n",
        "Answers for Erlenau\n" + HEADER + "LX1,isProtected,true\n",
        "object,attribute,answer\nLX1,isProtected,true\n",
        HEADER + "B2,lengthOfBufferStop,7,5\n",
        "object,attribute,value,version\nLX1,isProtected,true,2\n",
        "object,attribute,value,version\nLX1,isProtected,,true\n",
        "object,attribute,value,proposal\nLX1,isProtected,,true\n",
        HEADER + "LX1,isProtected,\nask Meier about this\n",
        b"PK\x03\x04 a workbook",
    ],
)
def test_gaps_does_not_write_over_what_may_be_answers(cli, write, content):
    table = write("t.csv", content)
    before = table.read_bytes()
    done = cli("gaps", write("a.xml", LEVEL_CROSSING.format("LX1")), "--target", "1.4.0", "-o", table)
    assert done.returncode == 2
    assert "so it is not overwritten" in done.stderr
    assert table.read_bytes() == before


@pytest.mark.parametrize("content", ["", "\ufeff\r\n", HEADER + "LX1,isProtected,\n"])
def test_gaps_writes_over_a_table_without_answers_and_over_its_own(cli, write, content):
    table, data = write("t.csv", content), write("a.xml", LEVEL_CROSSING.format("Süd"))
    for _ in range(2):
        assert cli("gaps", data, "--target", "1.4.0", "-o", table).returncode == 0
    assert "Süd,,LevelCrossing,isProtected" in table.read_text("utf-8")


@pytest.mark.parametrize(("key", "saved"), [("007", "7"), ("1.10", "1,1"), ("12E3", "1,20E+04")])
def test_a_key_that_a_spreadsheet_has_changed_is_named(write, key, saved):
    table = write("t.csv", f"object;attribute;value\n{saved};isProtected;true")
    with pytest.raises(tccs_rdf.TccsError) as raised:
        filled(table, write("a.xml", LEVEL_CROSSING.format(key)))
    assert f"the data has '{key}'. A spreadsheet changes a key" in raised.value.cause


@pytest.mark.parametrize(
    ("word", "truth"),
    [*((w, True) for w in ("SAND", "TOSI", "IGAZ")), *((w, False) for w in ("FALSK", "EPÄTOSI", "HAMIS"))],
)
def test_a_truth_value_may_be_in_the_language_of_the_spreadsheet(write, word, truth):
    graph = filled(
        write("t.csv", f"{HEADER}LX1,isProtected,{word}"), write("a.xml", LEVEL_CROSSING.format("LX1"))
    )
    assert graph.value(ID.LX1, ERA.isProtected).value is truth


def test_a_star_row_is_an_error_only_if_no_station_could_fit_it(write):
    data = write("a.xml", LEVEL_CROSSING.format("LX1"))
    assert len(filled(write("t.csv", f"type,{HEADER}FieldObjectController,*,redrive,true"), data)) > 0
    with pytest.raises(tccs_rdf.TccsError, match=r"t\.csv:2: .* no Switch can have a value at 'isProtected'"):
        filled(write("t.csv", f"type,{HEADER}Switch,*,isProtected,true"), data)


@pytest.mark.sampled(1)
@pytest.mark.parametrize("by_area", [False, True])
def test_a_star_row_that_names_an_item_must_meet_it(write, by_area):
    def lifted(key):
        row = f"*,controlledInfraElements[{key}].switchConfigurationData.conTmaxPointOperation,30"
        return tccs_rdf.lift(DEMO, target="1.4.0", fill=write("t.csv", HEADER + row), by_area=by_area).graph

    assert [value.value for value in lifted("W2").objects(None, ERA.conTmaxPointOperation)] == [30]
    with pytest.raises(tccs_rdf.TccsError, match=r"t\.csv:2: no object has a value at"):
        lifted("w2")


def test_of_two_literals_that_differ_only_in_case_the_exact_one_is_taken(write):
    enum = {
        "intId": 1,
        "name": "Unit",
        "enumLiterals": [{"intId": 0, "name": "mW"}, {"intId": 1, "name": "MW"}],
    }
    attributes = [
        {"intId": 1, "name": "id", "dataType": "string", "key": "global"},
        {"intId": 2, "name": "powerUnit", "enumType": "Unit"},
    ]
    package = {"name": "power", "prefix": "power", "intId": 90, "enums": [enum]}
    model = write(
        "power.json", json.dumps(package | {"structs": [{"intId": 1, "name": "Feed", "attrs": attributes}]})
    )
    data = write("a.xml", '<feed xmlns="https://erju.org/power" id="F"/>')

    def unit(answer):
        graph = tccs_rdf.lift(data, models=model, fill=write("t.csv", f"{HEADER}F,powerUnit,{answer}")).graph
        return next(value for _, name, value in graph if name.endswith("powerUnit")).rpartition("/")[2]

    assert [unit("MW"), unit("mW")] == ["MW", "mW"]
    with pytest.raises(tccs_rdf.TccsError, match="must be one of mW, MW"):
        unit("mw")


def test_rdf_of_other_tools_can_be_filled(write):
    theirs = as_others_write(filled(()))
    graph = tccs_rdf.lift(theirs, fill=FILL).graph
    assert graph.value(Namespace(THEIRS).LX1, ERA.isProtected).value is True
    assert [
        finding.rule for finding in tccs_rdf.validate(graph).findings if finding.severity == "violation"
    ] == []


def test_a_table_without_its_target_says_so():
    with pytest.raises(tccs_rdf.TccsError, match="pass --target"):
        tccs_rdf.lift(DEMO, fill=FILL)
