"""The page of `refsat report --html`, in a browser."""

import pytest

from tests.browser import chromium
from tests.reports.samples import (
    MARKUP,
    WITH_BARE_FINDINGS,
    WITHOUT_FINDINGS,
    finding,
    report,
    report_that_says,
    written,
)


@pytest.fixture(scope="module")
def tab(need):
    with chromium(need("chromium")) as browser:
        yield browser.new_page(offline=True, viewport={"width": 400, "height": 700})


@pytest.fixture
def opened(tab, refsat_command, tmp_path):
    """Opens the page of some reports. It must ask for no other file, and report no error."""
    page, events = tmp_path / "page.html", []
    tab.on("request", lambda request: events.append(request.url))
    tab.on("console", lambda message: events.append(message.text))

    def opened(*reports):
        assert refsat_command("report", *written(tmp_path, *reports), "--html", page)[0] == 0
        tab.goto(page.as_uri())
        return tab

    yield opened
    assert set(events) == {page.as_uri()}


def test_from_the_table_to_a_solvers_case_on_a_narrow_screen(opened):
    case = "1 2 0\n" * 30 + "3 " * 300 + "0"
    last = report(finding(case=case), subject="./" + "long" * 40)
    tab = opened(WITH_BARE_FINDINGS, WITHOUT_FINDINGS, last)
    faults = tab.locator("table").first.locator("td:nth-child(5)")
    assert faults.all_inner_texts() == ["1", "?", "1"]
    tab.get_by_role("link", name=last["subject"]).click()
    assert tab.inner_text(":target").startswith("3. ./long")
    listing = tab.locator("pre", has_text="3 3 3")
    assert not listing.is_visible()
    tab.get_by_text("The case, in 31 lines").click()
    assert listing.is_visible() and listing.inner_text() == case
    assert tab.evaluate("document.documentElement.scrollWidth") <= 400


def test_foreign_text_stays_text(opened):
    elements = "[...document.querySelectorAll(':not(code)')].map(element => element.tagName)"
    text = " ".join(MARKUP[:-1])
    plain = opened(report_that_says("plain")).evaluate(elements)
    tab = opened(report_that_says(text))
    assert tab.evaluate(elements) == plain
    assert tab.title() == f"{text} – refsat"
    assert tab.inner_text("h1 code") == text
    assert tab.locator("pre").first.inner_text() == f"said {text}."
