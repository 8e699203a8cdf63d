"""Accepted findings and notes, as the page shows them."""

from datetime import date

import pytest
from playwright.sync_api import expect

import tccs_rdf
from tests.support.paths import DEMO

pytestmark = pytest.mark.long

MARKUP = '<img src="x" onerror="alert(1)">'


def test_accepted_findings_are_muted_filtered_and_left_out_of_a_mark_s_count(opened, station, tmp_path):
    station.set("infra:W1", reversalTime="x", colour="red", height="1").set("infra:W2", colour="red")
    tccs_rdf.accept(station.save(), accepted=tmp_path / "a.toml", reason=MARKUP, rule="unknown-attribute")
    with opened(station.folder, "--accepted", tmp_path / "a.toml") as page:
        expect(page.locator(".mark.violation text")).to_have_text("✖")
        expect(page.locator(".mark.accepted rect")).to_have_css("fill", "rgb(107, 115, 124)")
        expect(page.locator(".finding.accepted")).to_contain_text(
            [f"accepted on {date.today()}: {MARKUP}"] * 3
        )
        page.select_option("#severity", "open")
        expect(page.locator("#shown")).to_have_text("1 of 4")
        expect(page.locator(".mark.accepted")).to_have_count(0)
        page.select_option("#severity", "accepted")
        expect(page.locator("#shown")).to_have_text("3 of 4")
        assert sorted(page.locator(".mark.accepted text").all_text_contents()) == ["✔", "✔2"]


def test_notes_stand_under_the_verdict_and_fold_their_lines(opened, station, write, tmp_path):
    station.set("infra:W1", name=MARKUP, colour="red")
    tccs_rdf.accept(station.save(), accepted=tmp_path / "a.toml", reason="Seen")
    config = write("c.toml", 'accepted = "a.toml"')
    with opened(station.folder, "--config", config) as page:
        expect(page.locator("#verdict.warning")).to_contain_text("apart from what is accepted")
    with opened(DEMO, "--config", config) as page:
        expect(page.locator("#notes p").first).to_have_text(f"Options are from {config}.")
        expect(page.locator("#notes li")).to_be_hidden()
        page.click("#notes summary")
        expect(page.locator("#notes li")).to_contain_text(MARKUP)
        expect(page.locator("#notes li")).to_be_visible()
