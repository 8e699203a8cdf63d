"""What was not checked, and findings with one cause, as the page shows them."""

import pytest
from playwright.sync_api import expect

from tests.support.paths import DEMO

pytestmark = pytest.mark.long


def test_the_plan_marks_the_objects_that_were_not_checked(opened):
    with opened(*(DEMO / f"{name}.xml" for name in ("infra", "eng", "map"))) as page:
        expect(page.locator("#verdict.warning")).to_contain_text("Not checked: 3 rules on 14 objects")
        expect(page.locator("#unchecked li")).to_contain_text("TP data is missing. allocation-missing")
        page.click("#unchecked button")
        counts = [int(text[1:] or 1) for text in page.locator(".mark.unchecked text").all_text_contents()]
        assert sum(counts) == 14
        page.click("#unchecked button")
        expect(page.locator(".mark")).to_have_count(0)


def test_each_unit_mistake_of_scheibenberg_is_one_entry(opened, shared):
    with opened(shared / "scheibenberg" / "xml") as page:
        entries = page.locator("#findings > details:has(.cause)")
        # The 502 geometry positions come with the note that names their cause.
        expect(entries.locator("> summary")).to_contain_text(["(11)", "(130)", "(503)"])
        expect(entries.locator(".finding")).to_have_count(9)
        expect(page.locator("#shown")).to_have_text("800 of 800")
