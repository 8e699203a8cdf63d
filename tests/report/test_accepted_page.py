"""Accepted findings and notes, as the page shows them when its data has them."""

from playwright.sync_api import expect

from tests.support.paths import DEMO

MARKUP = '<img src="x" onerror="alert(1)">'


def accept(rules):
    def edit(data):
        for group in (group for group in data["rules"] if group["name"] in rules):
            group["accepted"] = True
            for finding in group["findings"]:
                finding["accepted"] = {"reason": MARKUP, "date": "2026-03-02"}

    return edit


def test_accepted_findings_are_muted_filtered_and_left_out_of_a_mark_s_count(opened, station):
    station.set("infra:W1", reversalTime="x", colour="red", height="1").set("infra:W2", colour="red")
    with opened(station.save(), edit=accept(["unknown-attribute"])) as page:
        expect(page.locator(".mark.violation text")).to_have_text("✖")
        expect(page.locator(".mark.accepted rect")).to_have_css("fill", "rgb(107, 115, 124)")
        expect(page.locator(".finding.accepted")).to_contain_text([f"accepted 2026-03-02: {MARKUP}"] * 3)
        page.select_option("#severity", "open")
        expect(page.locator("#shown")).to_have_text("1 of 4")
        expect(page.locator(".mark.accepted")).to_have_count(0)
        page.select_option("#severity", "accepted")
        expect(page.locator("#shown")).to_have_text("3 of 4")
        assert sorted(page.locator(".mark.accepted text").all_text_contents()) == ["✔", "✔2"]


def test_notes_stand_under_the_verdict_and_fold_their_lines(opened):
    notes = [
        {"title": "Settings from a.toml", "lines": []},
        {"title": "1 no longer occurs", "lines": [MARKUP]},
    ]
    with opened(DEMO, edit=lambda data: data.update(notes=notes)) as page:
        expect(page.locator("#notes p")).to_have_text("Settings from a.toml")
        expect(page.locator("#notes li")).to_be_hidden()
        page.click("#notes summary")
        expect(page.locator("#notes li")).to_have_text(MARKUP)
        expect(page.locator("#notes li")).to_be_visible()
