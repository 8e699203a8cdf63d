"""An accepted finding hides no new fault, and no change that cannot be checked."""

import random
import re
import tomllib
from collections import Counter

import pytest
from lxml import etree

import tccs_rdf
from tccs_rdf.findings import fingerprint_of
from tests.support import operating_cases
from tests.support.all_cases import BREAKING
from tests.support.layouts import ends
from tests.support.paths import FILL
from tests.support.random_faults import random_edit
from tests.support.scheibenberg import scheibenberg, with_places_mended, with_units_mended
from tests.support.station import Station

PREFIXES = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <urn:x:> .\n"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "accepted.toml"


@pytest.fixture
def station(station):
    return station.without("aps", "oc")


def accept(station, file, **options):
    return tccs_rdf.accept(station.save(), accepted=file, reason="Known", **options)


def check(station, file, **options):
    return tccs_rdf.validate(station.save(), accepted=file, **options)


def with_map_in_metres(station):
    for point in station.trees["map"].xpath("//*[@pos]"):
        point.set("pos", str(int(point.get("pos")) // 1000))
    return station


def swap_sides(station):
    return station.set("infra:W2", leftBranch="T1E-L_E", rightBranch="T2-L_E")


@pytest.mark.sampled(1)
@pytest.mark.parametrize("how", ["accepted", "ignore", "severity"])
def test_swapped_sides_are_found_in_spite_of_a_known_wrong_epsg_code(station, file, how):
    accept(station.set("map:MAP_Erlenau", epsg=31468), file)
    option = {"accepted": file, "ignore": "map-epsg", "severity": {"map-epsg": "info"}}[how]
    report = tccs_rdf.validate(swap_sides(station).save(), **{how: option})
    assert (report.conforms, "map-switch-side" in [f.rule for f in report.findings]) == (False, True)


def test_a_second_end_without_a_detector_is_found_on_the_same_section(station, file):
    accept(ends("infra:TVP_T1", end=380000)(station), file)
    report = check(station.remove("infra:TVP_T1/trainDetector[1]"), file)
    assert any("TVP_T1 ends at 60 m" in f.message for f in report.findings if not f.accepted)


@pytest.mark.sampled(1)
@pytest.mark.parametrize("options", [{}, {"by_area": True}, {"target": "1.4.0", "fill": FILL}])
def test_a_change_that_cannot_be_checked_fails_until_it_is_accepted(station, file, options):
    entries = accept(with_map_in_metres(station), file, **options)
    assert check(station.set("infra:W2", reversalTime=50, name="Two"), file, **options).conforms
    report = check(swap_sides(station), file, **options)
    still_open = {finding.object: finding.message for finding in report.findings if not finding.accepted}
    # The three elements that meet at W2.
    assert (sorted(still_open), report.stale_entries) == (["L_E", "T1E", "T2"], ())
    assert still_open["T2"].endswith("while this fault remains: map-switch-side on switch Two.")
    assert len(accept(station, file, **options)) == 3
    assert len(tomllib.loads(file.read_text("utf-8"))["accepted"]) == len(entries)
    assert check(station, file, **options).conforms


@pytest.mark.long
@pytest.mark.parametrize("is_cached", [False, True])
def test_the_command_notices_such_a_change_by_area(station, file, cli, tmp_path, is_cached):
    accept(with_map_in_metres(station), file)
    options = ["--by-area", *(["--cache", tmp_path / "cache"] if is_cached else [])]
    assert cli("validate", station.save(), *options, "--accepted", file).returncode == 0
    # A run without the accepted findings fills the cache.
    assert "while this fault remains" not in cli("validate", swap_sides(station).save(), *options).stdout
    done = cli("validate", station.save(), *options, "--accepted", file)
    assert (done.returncode, done.stdout.count("while this fault remains")) == (1, 3)
    assert not is_cached or re.search(r"the results for (\d+) of \1 area", done.stderr)


@pytest.mark.long
def test_such_a_change_fails_even_if_the_finding_is_only_an_info(station, file):
    for point in station.set("map:MAP_Erlenau", epsg=9999).trees["map"].xpath("//*[@x]"):
        point.set("x", str(float(point.get("x")) - 500000))
    assert [entry.severity for entry in accept(station, file)] == ["info"]
    assert not check(swap_sides(station), file).conforms
    assert check(station, file, ignore=["map-switch-side", "map-equipment"]).conforms
    assert [entry.severity for entry in accept(station, file)] == ["info"]


@pytest.mark.long
def test_mending_one_fault_or_reordering_a_map_reopens_no_other(station, file):
    accept(with_map_in_metres(station), file)
    for point in station.find("map:T1").iterdescendants("{*}coordinate"):
        point.set("pos", point.get("pos") + "000")
    drawn = station.trees["map"].find(".//{*}functionalElements")
    drawn[:] = reversed(drawn)
    report = check(station, file)
    assert (report.conforms, [entry.object for entry in report.stale_entries]) == (True, ["T1"])


@pytest.mark.long
def test_an_entry_is_not_pruned_while_its_rule_cannot_check_its_object(station, file):
    accept(swap_sides(station), file)
    assert check(with_map_in_metres(station), file).stale_entries == ()


def test_accept_says_which_checks_stay_off(cli, station, file):
    done = cli("accept", with_map_in_metres(station).save(), "--reason", "Known", "--accepted", file)
    assert re.search("checks stay off. Blocked by 11 findings of map-extent.*map-switch-side", done.stderr)


@pytest.mark.long
def test_an_entry_of_version_0_2_0_holds_and_gets_its_context_in_place(cli, station, file):
    accept(with_map_in_metres(station), file)
    file.write_text(file.read_text("utf-8").replace("[[accepted]]", "# Seen.\n[[accepted]]"), "utf-8")
    complete = file.read_text("utf-8")
    file.write_text(re.sub("(?m)^context = .*\n", "", complete), "utf-8")
    done = cli("validate", station.folder, "--accepted", file)
    assert (done.returncode, "Run 'accept --prune' once" in done.stdout) == (0, True)
    assert cli("accept", station.folder, "--prune", "--accepted", file).returncode == 0
    assert file.read_text("utf-8") == complete


@pytest.mark.parametrize(
    "constraint",
    [
        "sh:property [ sh:path :start ; sh:lessThan :end ]",
        "sh:property [ sh:path :start ; sh:lessThanOrEquals :end ]",
        "sh:node [ sh:property [ sh:path :start ; sh:lessThan :end ] ]",
        'sh:sparql [ sh:select "SELECT $this { $this <urn:x:start> ?a ; <urn:x:end> ?b FILTER (?a > ?b) }" ]',
    ],
)
def test_a_change_of_the_value_that_it_was_compared_with_reopens_a_finding(write, file, constraint):
    options = {
        "shapes": write("s.ttl", f"{PREFIXES}:Order sh:targetClass :T ; {constraint} ."),
        "accepted": file,
    }

    def data(rest):
        return write("data.ttl", f"{PREFIXES}:s a :T ; :start 100 ; {rest} .")

    tccs_rdf.accept(data(":end 99"), reason="Known", **options)
    assert tccs_rdf.validate(data(":end 99 ; :colour 1"), **options).conforms
    [finding] = tccs_rdf.validate(data(":end 0"), **options).findings
    assert (finding.accepted, "compared with has changed" in finding.message) == (None, True)


def test_a_fouling_point_that_shifts_reopens_the_marker_inside_it(station, file):
    accept(station.set("infra:MN1/hasTopoCoordinate", offsetFromOrigin=40000), file)
    report = check(station.set("eng:FP_W1_L/topologicalCoordinate", offsetFromOrigin=49000), file)
    assert [(f.rule, f.accepted) for f in report.findings] == [("marker-inside-fouling-point", None)]


# The pairs that pass, by seed, each with the reason why the second edit has no meaning after the first.
WITHOUT_MEANING = {
    106: "A path from S1 to S2 has lost the element between them. It then starts on S2, and so needs none.",
}
FIRST_FAULTS = [case for case in BREAKING if not case.rule.startswith(("aps-", "oc-"))]


def fails_alone(edit, station):
    edit.make(station)
    return not tccs_rdf.validate(station.save()).conforms


def with_both(first, second, station):
    """Makes both edits, unless the first has changed or removed what the second is about."""

    def state():
        content = element.get(second.attribute) if second.attribute else etree.tostring(element)
        trees = [tree.getroot() for tree in station.trees.values()]
        return content, any(ancestor in trees for ancestor in element.iterancestors())

    element = second.locate(station)
    before = state()
    first(station)
    if state() != before:
        return None
    second.apply(element)
    return station


@pytest.mark.long
@pytest.mark.parametrize("seed", range(200))
def test_a_second_fault_near_an_accepted_one_fails_the_check(tmp_path, file, seed):
    """The first fault is a rule's failing case or a random edit. The second is on or next to what its findings name."""

    def demo():
        return Station(tmp_path / "station").without("aps", "oc")

    chance, clean = random.Random(seed), demo()
    while True:
        edit, case = random_edit(clean, chance), chance.choice(FIRST_FAULTS)
        if seed % 2 and case in (*operating_cases.CASES, *operating_cases.POSITIONS):
            continue
        name, first = (case.rule, case.edit) if seed % 2 else (str(edit), edit.make)
        first(faulty := demo())
        file.unlink(missing_ok=True)
        near = set(re.findall(r"[\w-]+", " ".join(f"{e.object} {e.message}" for e in accept(faulty, file))))
        for second in (random_edit(clean, chance) for _ in range(100 if near else 0)):
            is_near = second.key in near or (not second.around.isdisjoint(near) and chance.random() < 0.2)
            if is_near and fails_alone(second, demo()) and (both := with_both(first, second, demo())):
                assert check(both, file).conforms == (seed in WITHOUT_MEANING), f"{name}, then {second}"
                return


def violations(station):
    findings = tccs_rdf.validate(with_units_mended(station).save()).findings
    return Counter((f.rule, f.object, fingerprint_of(f)) for f in findings if f.severity == "violation")


@pytest.fixture(scope="module")
def known(shared, tmp_path_factory):
    """The file that accepts Scheibenberg's findings, and the violations that remain once it is mended."""
    folder = tmp_path_factory.mktemp("scheibenberg")
    accept(scheibenberg(shared, folder / "station"), folder / "accepted.toml")
    return folder / "accepted.toml", violations(with_places_mended(scheibenberg(shared, folder / "station")))


# The attributes that the rules which Scheibenberg's faults block would have read.
BLOCKED = "point(Left|Right)|isOnOrigin.*|.*[oO]ffsetFromOrigin|bladeLength|azimuth|radius|x|y"


@pytest.mark.long
@pytest.mark.parametrize("seed", range(40))
def test_a_new_fault_fails_the_check_with_scheibenbergs_findings_accepted(shared, known, tmp_path, seed):
    """A fault is an edit that gives a new violation in the mended station, where nothing hides it."""
    (file, remaining), chance = known, random.Random(seed)
    while True:
        station, mended = (scheibenberg(shared, tmp_path / name) for name in ("station", "mended"))
        edit = random_edit(station, chance)
        is_wanted = seed % 2 or (edit.action == "set" and re.fullmatch(BLOCKED, edit.attribute))
        if is_wanted and (edit.action != "set" or edit.locate(station).get(edit.attribute) != edit.text):
            edit.make(with_places_mended(mended))
            if violations(mended) - remaining:
                break
    edit.make(station)
    assert not check(station, file).conforms, str(edit)


@pytest.mark.long
def test_swapped_sides_fail_the_check_in_scheibenberg_and_a_new_name_does_not(shared, known, tmp_path):
    station = scheibenberg(shared, tmp_path / "station")
    switch = station.trees["infra"].xpath("//*[@pointLeft]")[0]
    switch.set("name", "Renamed")
    assert check(station, known[0]).conforms
    switch.attrib.update({"pointLeft": switch.get("pointRight"), "pointRight": switch.get("pointLeft")})
    assert any("map-switch-side on switch Renamed" in f.message for f in check(station, known[0]).findings)
