"""The plan and its marks, in a real browser on a laptop's screen."""

import random
import re

import pytest
from playwright.sync_api import expect

from tests.support.paths import DEMO, FAULTY
from tests.support.random_faults import edit_xml
from tests.support.report_page import COVERED_NAMES
from tests.support.sketch import as_xml
from tests.support.sketches import FIGURES, FLYOVER, station as generated, tangle

pytestmark = pytest.mark.long

MARKUP = '<img src="x" onerror="alert(1)">'


def names(page):
    return set(page.locator("#drawing .name").all_text_contents())


def marked(page):
    """The sum of the marks' counts."""
    return sum(int(text[1:] or 1) for text in page.locator(".mark text").all_text_contents())


def assert_no_name_is_covered(page):
    for view in ("schematic", "map") if page.is_visible("#view") else (None,):
        if view:
            page.select_option("#view", view)
        assert names(page)
        for _ in range(4):
            assert page.evaluate(COVERED_NAMES) == []
            page.click("#zoom-in")


def test_the_count_of_covered_names_sees_one(opened):
    with opened(FAULTY) as page:
        page.evaluate("""() => { for (const axis of "xy") document.querySelector(".name")
            .setAttribute(axis, document.querySelector(".mark text").getAttribute(axis)); }""")
        assert len(page.evaluate(COVERED_NAMES)) == 1


@pytest.mark.parametrize("folder", [DEMO, FAULTY], ids=["demo", "faulty"])
def test_no_name_of_the_demo_is_covered(opened, folder):
    with opened(folder) as page:
        assert names(page) >= {"W1", "W2", "K1", "DS3 (K3)", "LX1", "T1", "T2", "L_W", "L_E"}
        assert_no_name_is_covered(page)


def test_no_name_of_scheibenberg_is_covered_and_its_marks_count_each_finding_with_a_place(opened, shared):
    with opened(shared / "scheibenberg" / "xml") as page:
        assert names(page) >= {"42W1", "42W9", "42W10", "42W11", "W6", "W7"}
        unplaced = int(re.search(r"(\d+) findings", page.inner_text("#left-out"))[1])
        assert marked(page) + unplaced == int(page.inner_text("#shown").split()[0]) > 500
        assert page.locator(".mark").count() < 60
        assert_no_name_is_covered(page)


@pytest.mark.parametrize(
    "topology",
    [FIGURES["yard"].topology(), generated(4, 5, 7).topology(), generated(2, 9, 40, 5).topology(), tangle(5)],
    ids=["yard", "station", "large station", "tangle"],
)
def test_no_name_of_generated_track_is_covered_and_no_finding_is_lost(opened, write, topology):
    with opened(write("infra.xml", as_xml(topology))) as page:
        page.fill("#search", "missing-value reversalTime")
        assert marked(page) == len(topology.switches)
        assert_no_name_is_covered(page)


def test_many_findings_stand_beside_the_plan(opened):
    with opened(FAULTY) as page:
        plan = page.locator("#drawing").bounding_box()
        rows = [row.bounding_box() for row in page.locator(".finding").all()]
        assert plan["width"] > 800 and plan["height"] > 450 and plan["y"] + plan["height"] < 768
        assert all(row["x"] >= plan["x"] + plan["width"] for row in rows)
        assert sum(row["y"] + row["height"] <= 768 for row in rows) >= 6


def test_findings_at_one_spot_share_a_mark_that_lists_them(opened, station):
    station.set("infra:W1", reversalTime="x", colour="red", height="1").set("infra:W2", reversalTime="x")
    with opened(station.save()) as page:
        assert sorted(page.locator(".mark text").all_text_contents()) == ["✖", "✖3"]
        page.locator(".mark", has_text="✖3").click()
        expect(page.locator(".finding .where")).to_contain_text(["W1"] * 3)
        expect(page.locator("#shown")).to_have_text("3 of 4")
        page.locator(".mark:not(.selected)").click()
        expect(page.locator(".finding.selected")).to_contain_text("W2")


def test_each_layer_is_drawn_in_both_views_and_can_be_hidden(opened):
    with opened(DEMO) as page:
        for view in ("schematic", "map"):
            page.select_option("#view", view)
            for layer in ("detector", "tvp", "marker", "road", "fouling", "platform", "direction"):
                assert page.locator(f"#drawing .{layer}").count()
                page.uncheck(f"input[name={layer}]")
                expect(page.locator(f"#drawing .{layer}")).to_have_count(0)
                page.check(f"input[name={layer}]")


def test_an_arrow_and_a_marker_point_their_ways(opened, station):
    def heading(page, kind, label):
        symbol = page.locator(f"#drawing .{kind}", has_text=re.compile(rf"^{label}\b"))
        return round(
            symbol.evaluate("(node) => node.getCTM().a / Math.hypot(node.getCTM().a, node.getCTM().b)")
        )

    station.set("infra:MN1/netPointReference", appliesToDirection="opposite")
    station.set("infra:L_W-T1", isOnOriginOfElementA="true").set("infra:L_W-T2", isOnOriginOfElementA="true")
    with opened(station.save()) as page:
        assert [heading(page, "direction", label) for label in ("L_W", "T1", "L_E")] == [-1, 1, 1]
        assert [heading(page, "marker", label) for label in ("MA", "MN1", "MN2")] == [-1, -1, 1]


def test_a_bridge_hides_the_lower_track_and_is_listed(opened, write):
    with opened(write("infra.xml", as_xml(FLYOVER.topology()))) as page:
        page.uncheck("input[name=mark]")
        expect(page.locator("#doubts summary")).to_contain_text("2 bridges")
        layers = page.evaluate("""() => [...document.querySelectorAll(".gap")].map((gap) => {
            const { x, y } = new DOMPoint(0, 0).matrixTransform(gap.getScreenCTM());
            return document.elementsFromPoint(x, y).map((node) => node.classList[0]).filter((name) => ["gap", "track"].includes(name));
        })""")
        assert layers == [["gap", "track", "track"]] * 2


def test_a_position_beyond_its_element_does_not_look_right(opened, station):
    station.set("infra:MN2", name=MARKUP).set("infra:MN2/hasTopoCoordinate", offsetFromOrigin=4500000)
    with opened(station.save()) as page:
        expect(page.locator("#drawing .marker.doubtful")).to_have_count(1)
        expect(page.locator("#drawing path.doubt")).to_contain_text("4500 m")
        page.click("#doubts summary")
        expect(page.locator("#doubts li")).to_contain_text(MARKUP)
        assert page.locator("img").count() == 0


@pytest.mark.parametrize("seed", range(3))
def test_data_with_many_faults_is_drawn_as_far_as_it_goes(opened, station, seed):
    chance = random.Random(seed)
    for _ in range(60):
        edit_xml(station, chance)
    with opened(station.save()) as page:
        assert "NaN" not in page.inner_html("#drawing")
        assert_no_name_is_covered(page)


def test_clicking_a_dps_shows_the_states_of_its_group(opened):
    with opened(DEMO) as page:
        page.locator("#drawing .dps[data-group=DPSG_W2]").first.click(force=True)
        expect(page.locator("#state-table th").first).to_be_visible()
        expect(page.locator("#group")).to_have_value("DPSG_W2")


def test_dragging_moves_the_plan_and_fit_brings_it_back(opened):
    with opened(DEMO) as page:
        name = page.locator(".name.of-switch", has_text="W1")
        before = name.get_attribute("x")
        page.mouse.move(400, 600)
        page.mouse.down()
        page.mouse.move(500, 600, steps=3)
        page.mouse.up()
        expect(name).not_to_have_attribute("x", before)
        page.click("#fit")
        expect(name).to_have_attribute("x", before)
