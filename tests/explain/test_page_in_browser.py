"""The page, used as a person would use it."""

import pytest

from refsat import Formula
from refsat.explain.notation import literal
from refsat.explain.page import trace_page
from refsat.explain.page.document import document
from refsat.explain.page.from_run import recording_of_run
from refsat.explain.watching import Scene
from refsat.families import FAMILIES
from tests.browser import chromium
from tests.explain.pages import data_of, views_at

FOUR = Formula([[1, 2], [1, -2], [-1, 3], [-1, 4], [-3, -4]])


@pytest.fixture(scope="module")
def tab(need):
    """An older browser, which lacks two recent functions."""
    with chromium(need("chromium")) as browser:
        tab = browser.new_page(offline=True)
        tab.add_init_script("delete Map.groupBy; delete Array.prototype.findLastIndex")
        yield tab


@pytest.fixture
def opened(tab, tmp_path):
    """Opens a page. It must then ask for no other file, and report no error."""
    file, requests, errors = tmp_path / "page.html", [], []
    tab.on("request", lambda request: requests.append(request.url.partition("#")[0]))
    for event in ("pageerror", "console", "dialog"):
        tab.on(event, lambda error: errors.append(error))

    def opened(page, width=1280, address=""):
        file.write_bytes(page)
        tab.set_viewport_size({"width": width, "height": 720})
        tab.goto("about:blank")
        tab.goto(file.as_uri() + address)
        return tab

    yield opened
    assert (set(requests), errors) == ({file.as_uri()}, [])


def run_page(formula, algorithm="jquest", steps=5000, conflict=None):
    return document(recording_of_run(Scene(formula, algorithm, {}, steps), "f.cnf", conflict))


def texts(tab, selector):
    return tab.locator(selector).all_text_contents()


def test_stepping_by_button_and_by_key(opened):
    tab = opened(run_page(FOUR))
    assert tab.is_disabled("#back") and texts(tab, "#trail .entry") == []
    tab.click("#forward")
    assert tab.inner_text("#narration") == "x1 = 0 @1, a decision"
    assert texts(tab, "#clauses .true") == ["¬x1"] * 2
    assert texts(tab, "#clauses .false") == ["x1"] * 2
    assert texts(tab, "#clauses .tag") == ["unit"] * 2
    at_first_step = tab.inner_text("main")
    tab.click("#next-conflict")
    assert texts(tab, "#clauses .current .tag") == ["unsatisfied"]
    assert texts(tab, "#drawing .uip text") == ["x1 = 0 @1", "decision, UIP"]
    assert tab.locator("#drawing path.cut").count() == 2 and tab.is_visible("#graph")
    tab.keyboard.press("n")
    assert texts(tab, "#trail b") == ["@0"] and tab.is_disabled("#next-conflict")
    assert texts(tab, "#clauses li:visible .name")[-1] == "ω6"
    tab.keyboard.press("End")
    assert tab.inner_text("#narration").startswith("Unsatisfiable.")
    for key in ("ArrowRight", "p", "p", "ArrowLeft", "ArrowLeft"):
        tab.keyboard.press(key)
    assert tab.inner_text("main") == at_first_step and not tab.is_visible("#graph")


def test_literals_differ_by_more_than_colour(opened):
    tab = opened(run_page(Formula([[1, 2, 3], [1, -2], [1, 2], [-1, 4]]), "dpll"))
    tab.keyboard.press("ArrowRight")
    sign = "(literal, where) => getComputedStyle(literal, where).content"
    signs = {
        tab.eval_on_selector(f"#clauses .{x}", sign, "::before") for x in ("true", "false", "free")
    }
    assert len(signs) == 3
    assert tab.eval_on_selector("#clauses .watched", sign, "::after") == '"W"'
    assert tab.eval_on_selector("#clauses .literal:not(.watched)", sign, "::after") != '"W"'


def test_a_trace_opens_at_its_fault_and_its_words_stay_text(opened):
    markup = "</script><!--<script><b id=bold>$data & ${style}</b>"
    tab = opened(trace_page(FOUR, f"decide -1\nc {markup}\ndecide 3\n{markup}".encode(), markup))
    assert "steps.propagation-complete" in tab.inner_text("#fault")
    assert texts(tab, "#clauses .current .tag") == ["unit"]
    assert tab.inner_text("#source") == f"c {markup}\nline 3: decide 3"
    assert tab.inner_text("#name") == markup and tab.title().startswith(markup)
    tab.keyboard.press("ArrowRight")
    assert tab.inner_text("#narration") == markup and not tab.is_visible("#fault")
    tab.click("#to-fault")
    assert tab.is_visible("#fault") and tab.locator("#bold").count() == 0


def test_a_local_search_shows_why_it_flips(opened):
    tab = opened(run_page(FOUR, "qingting", steps=6))
    tab.click("text=Next flip")
    assert tab.inner_text("#narration") == "flip to x1 = 0, to satisfy the unit (¬x1) from ω4"
    assert "all that is left of ω4 = (¬x1 ∨ x4) is (¬x1)" in tab.inner_text("#because")
    assert texts(tab, "#clauses .current :is(.name, .false, .tag)") == ["ω4", "x4", "unit"]
    assert texts(tab, "#assignment .new") == ["x1 = 0flipped"]
    assert texts(tab, "#assignment .substituted") == ["x3 = 1π", "x4 = 0ω5"]
    assert len(texts(tab, "#assignment .entry")) == 4
    assert "The limit is 6 steps" in tab.inner_text("#notes") and not tab.is_visible("#graph-panel")


@pytest.mark.parametrize("width", [360, 1280])
def test_it_fits_the_screen_with_the_step_in_view(opened, width):
    tab = opened(run_page(FAMILIES["pigeonhole"](5), "modern", 300, conflict=12), width)
    assert tab.evaluate("document.documentElement.scrollWidth") == width
    overflows = "box => box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight"
    assert tab.is_visible("#graph-scrolls") == tab.eval_on_selector("#graph-box", overflows)
    for item, panel in (("#clauses .current", "#clauses"), ("#log .current", "#log"), ("nav", "")):
        inner = tab.locator(item).bounding_box()
        outer = tab.locator(panel).bounding_box() if panel else {"y": 0, "height": 720}
        assert 0 <= inner["y"] - outer["y"] <= outer["height"] - inner["height"] + 1


def test_the_address_keeps_the_step_and_the_controls(opened):
    tab = opened(run_page(FOUR))
    tab.keyboard.press("ArrowRight")
    tab.check("#hide-satisfied")
    assert tab.evaluate("location.hash") == "#1,hide-satisfied"
    shown = tab.inner_text("body")
    assert texts(tab, "#clauses li:visible .name") == ["ω1", "ω2", "ω5"]
    tab.reload()
    assert tab.inner_text("body") == shown and tab.is_checked("#hide-satisfied")
    tab.keyboard.press("n")
    tab.uncheck("#hide-satisfied")
    assert tab.evaluate("location.hash") == "#3"
    tab.go_back()
    tab.wait_for_selector("#log .current[data-number='1']")
    assert tab.inner_text("body") == shown and tab.input_value("#slider") == "1"
    for _ in range(3):  # The key is held down, and repeats.
        tab.keyboard.down("ArrowRight")
    tab.keyboard.up("ArrowRight")
    assert tab.evaluate("location.hash") == "#4,hide-satisfied"


def test_a_step_that_does_not_exist_says_so(opened):
    tab = opened(run_page(FOUR), address="#99")
    total = tab.inner_text("#position").removeprefix("Step 0 of ")
    said = f"There is no step 99 on this page, which has steps 0 to {total}."
    assert tab.inner_text("#no-such-step") == said
    tab.keyboard.press("End")
    assert tab.inner_text("#position") == f"The end, after step {total}"
    assert tab.inner_text("#no-such-step") == ""


def test_a_failure_of_tts_is_drawn_on_its_tree(opened):
    spence = Formula([[1, 2, 3], [1, 2, -3], [-1, 3], [-2, 3], [-2, -3]])
    tab = opened(document(recording_of_run(Scene(spence, "tts", {"order": [1, 2, 3]}), "f.cnf")))
    tab.click("text=Next failure")
    assert texts(tab, "#tree .node.present") == ["F"] and texts(tab, "#tree .above") == ["4"]
    assert texts(tab, "#clauses .current :is(.name, .tag)") == ["ω1", "unsatisfied"]
    tab.keyboard.press("n")
    tab.keyboard.press("n")
    assert texts(tab, "#tree .node") == ["0", "1", "2", "3", "4", "6", "F"]
    assert texts(tab, "#tree .present.stored") == ["4"]
    assert texts(tab, "#tree-heads li") == ["x1 = 0", "x2 = 1", "x3", ""]
    assert texts(tab, "#set .stored .body span") == ["(x3)", "(¬x3)"]
    tab.click("#because a")
    assert tab.inner_text("#narration") == "both values of x3 fail: record {4} as unsatisfiable"


# For each step: the rows that are marked, those of them in view, and the moves that are tagged.
SURVEY = """() => steps.map((_, at) => {
  go(at);
  const name = (row) => Number(row.firstChild.textContent.slice(1));
  const frame = byId("clauses").getBoundingClientRect();
  const inView = (row) => {
    const box = row.getBoundingClientRect();
    return box.top >= frame.top - 1 && box.bottom <= frame.bottom + 1;
  };
  const marked = [...document.querySelectorAll("#clauses :is(.current, .moved):not([hidden])")];
  const copies = byId("elsewhere").hidden ? [] : [...byId("copies").children];
  const moves = marked.flatMap((row) => [...row.querySelectorAll(".move")].map(
    (tag) => `${name(row)}: ${tag.textContent}`));
  return [marked.map(name), marked.filter(inView).map(name), copies.map(name), moves];
})"""


@pytest.mark.parametrize("algorithm", ["jquest", "fast"])
def test_what_each_step_names_or_moves_is_marked_and_in_view(opened, algorithm):
    options = {"patience": 0} if algorithm == "fast" else {}
    page = document(recording_of_run(Scene(FAMILIES["pigeonhole"](4), algorithm, options, 40), ""))
    data, surveyed = data_of(page), opened(page).evaluate(SURVEY)

    def watches(position):
        return {
            number: {literal(x) for x, mark in zip(literals, marks, strict=False) if mark == "W"}
            for number, (literals, marks, *_) in views_at(data, max(position, 0)).items()
        }

    for position, (marked, in_view, copies, moves) in enumerate(surveyed):
        before, named = watches(position - 1), data["steps"][position].get("clauses", [])
        moved = {
            n: now for n, now in watches(position).items() if now and before.get(n, set()) - now
        }
        assert moves == [
            f"{n}: W {(before[n] - now).pop()} → {(now - before[n]).pop()}"
            for n, now in moved.items()
        ]
        assert set(marked) == {*named, *moved} == {*in_view, *copies}
        assert set(named[:1]) <= set(in_view)
    assert any(copies for _, _, copies, _ in surveyed)
    assert any(moves for *_, moves in surveyed) == (algorithm == "jquest")


def test_a_head_that_moves_and_a_literal_that_is_sifted_are_marked(opened):
    scene = Scene(Formula([[1, 2, 3, 4], [-1]]), "jquest", {"structure": "htLS"})
    tab = opened(document(recording_of_run(scene, "f.cnf")), address="#1")
    assert texts(tab, "#clauses .move") == ["H x1 → x2", "HS to x1", "sifted x1"]
    assert texts(tab, "#clauses .reached") == ["x1", "x2"]
