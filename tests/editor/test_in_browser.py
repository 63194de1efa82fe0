"""The editor as people use it. One server and one browser serve all these tests."""

import io
import re
from contextlib import ExitStack
from urllib.parse import urlencode

import pytest
from PIL import Image
from playwright.sync_api import expect

from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.editor.drafts import unsaved_draft
from lodgw.actions.mapping.mappings import get_mapping
from lodgw.mapping.document import read_document
from tests.support.accounts import sign_in_page
from tests.support.browser import NARROW, WIDE, accessibility_faults, chromium, open_page, overflows
from tests.support.editor import PATIENCE, Editor, centre, enter, fill_test, press, sample_mappings
from tests.support.serving import serving
from tests.support.vocabularies import EX

TABLET = {"width": 820, "height": 1100}
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"
MAPPING = """\
# Ours.
fields:
  title: Title   # as catalogued
  work_type: Object type
  material: Material
  image: Image URL
  rights: {value: "http://creativecommons.org/publicdomain/zero/1.0/"}
"""
MAKERS = """<objects>
<object><id>1</id><name>Mill</name>
  <shown><venue>Oslo</venue><year>1950</year></shown><shown><venue>Bern</venue></shown></object>
<object><id>2</id><name>Barn</name></object>
</objects>"""


@pytest.fixture(scope="module")
def site(people):
    expect.set_options(timeout=PATIENCE)
    with serving(people["operator"].home.path) as served, chromium() as browser:
        yield served, browser


@pytest.fixture
def visit(people, site):
    """Opens an address of the workspace. Whatever the console calls an error fails the test."""
    served, browser = site
    errors, picture = [], io.BytesIO()
    Image.new("RGB", (4, 3), "teal").save(picture, "PNG")
    with ExitStack() as pages:

        def go(path, login="annotator", viewport=WIDE, expecting=()):
            page = pages.enter_context(open_page(browser, viewport, picture.getvalue()))
            page.on(
                "console",
                lambda line: (
                    line.type == "error"
                    and not any(f"status of {status}" in line.text for status in expecting)
                    and errors.append(line.text)
                ),
            )
            sign_in_page(page, served.url, people["operator"].home, login).goto(
                f"{served.url}/workspace/{path}"
            )
            return page

        yield go
    assert not errors


@pytest.fixture
def edit(visit):
    return lambda name, query=(), **options: Editor(
        visit(f"datasets/{name}/mapping?{urlencode(query)}", **options)
    )


def shown(editor):
    editor.settle()
    return editor.page.locator(".record-page")


def test_a_curator_mends_what_is_flagged_and_goes_on(people, edit, new_dataset):
    name = new_dataset()
    editor = edit(name)
    page = editor.page
    expect(shown(editor)).to_contain_text("Heron at the weir")
    expect(page.locator("[data-source=Title]")).to_contain_text("mapped")
    expect(editor.card("rights")).to_contain_text("Must be mended")
    expect(page.locator("#verdict")).to_contain_text("Tier 0")
    assert not accessibility_faults(page)

    editor.set_default("rights", CC0)
    editor.set_default("language", "en")
    expect(page.locator("#verdict")).to_have_text(re.compile("ValidTier [ABC]"))
    editor.drag("Gallery", "description")
    expect(shown(editor)).to_contain_text("Hall")
    for stage, text in {
        "Source": "<Gallery>",
        "XSLT": "xsl:template",
        "LIDO": "lido:titleSet",
        "EDM": CC0,
    }.items():
        assert text in editor.stage(stage)

    editor.tab("Page")
    press(page, "Next item")
    expect(shown(editor).locator("h3")).to_have_text("<img src=x onerror=alert(1)> & Co")
    assert page.locator("img[src=x]").count() == 0

    editor.finish()
    settings = get_dataset(people["annotator"], name).publish_settings
    assert settings == {"mapping": name, "rights": CC0, "language": "en"}
    assert "  description: Gallery\n" in get_mapping(people["annotator"], name).text


def test_the_keyboard_maps_and_undo_and_autosave_keep_up(people, edit, new_dataset):
    name = new_dataset(MAPPING)
    editor = edit(name, {"field": "dcterms:medium", "item": "S 3"})
    page, keys = editor.page, editor.page.keyboard
    expect(page.get_by_role("button", name="Edit Material")).to_be_focused()
    expect(page.locator("#item-name")).to_have_text("Item 3 of 5")

    page.locator("#target-panel").evaluate("panel => panel.scrollTo(0, 0)")
    editor.source("Gallery").focus()
    keys.press("Enter")
    keys.press("Escape")
    expect(editor.source("Gallery")).to_be_focused()
    for key in ("Enter", "ArrowDown", "Enter"):
        keys.press(key)
    assert editor.text() == MAPPING.replace("title: Title", "title: [Title, Gallery]")
    editor.drag("Shelf mark", editor.card("material").locator(".mapped-name"))
    press(page, "Remove Image URL from Image")
    press(page, "Undo")
    editor.settle()

    page.reload()
    editor = Editor(page)
    assert editor.tree()["fields"] == read_document(MAPPING)["fields"] | {
        "title": ["Title", "Gallery"],
        "material": "Shelf mark",
    }
    assert get_mapping(people["annotator"], name).version == 1
    before = editor.text()
    press(page, "Remove Title from Title")
    press(page, "Remove Gallery from Title")
    assert "title" not in editor.text()
    keys.press("Control+z")
    keys.press("Control+z")
    assert editor.text() == before
    keys.press("Control+Shift+z")
    assert editor.tree()["fields"]["title"] == "Gallery"


def test_a_finger_drags_on_a_tablet(edit, new_dataset):
    editor = edit(new_dataset(MAPPING), viewport=TABLET)
    page = editor.page
    screen = page.context.new_cdp_session(page)

    def touch(*points):
        for kind, (x, y) in zip(["touchStart", *["touchMove"] * len(points)], points, strict=False):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    start = centre(editor.source("Image URL").locator(".grip"))
    touch(start, (start[0] + 30, start[1] - 60), centre(editor.card("record_link").locator(".zone")))
    expect(editor.card("record_link").locator(".mapped")).to_contain_text("Image URL")
    assert not overflows(page)


# On a page of its own: after a quick drag, the browser may take a tap for stopping a fling.
def test_a_finger_taps_on_a_phone(edit, new_dataset):
    editor = edit(new_dataset(MAPPING), viewport=NARROW)
    page = editor.page
    press(page, "Your data")
    editor.source("Artist").tap()
    expect(page.locator("#carrying")).to_contain_text("Artist")
    editor.card("title").locator(".zone").tap()
    expect(editor.card("title").locator(".mapped")).to_have_count(2)
    page.locator("[data-pane=preview]").click()
    expect(shown(editor)).to_contain_text("Ann Lee")
    assert not overflows(page)


def test_conditions_functions_and_tables(edit, new_dataset):
    editor = edit(new_dataset(MAPPING))
    page, card = editor.page, editor.card("work_type")
    editor.add_condition("work_type", "Gallery", "equals", "Roof")
    press(card, "and…")
    press(card.locator(".test").nth(1), "or…")
    fill_test(card.locator(".test").nth(1), "Material", "starts_with", "ir")
    fill_test(card.locator(".test").nth(2), "Date", "not_exists")
    press(card, "Add “otherwise”")
    card.get_by_role("group", name="Otherwise").get_by_label("Constant", exact=True).fill("indoor piece")
    expect(shown(editor)).to_contain_text("indoor piece")

    title = editor.unfold("title")
    press(title, "Functions")
    title.get_by_label("Function", exact=True).select_option("before")
    title.get_by_label("Mark").fill(" at ")
    press(title, "Add a function")
    title.get_by_label("Function", exact=True).last.select_option("case")
    title.get_by_label("Case", exact=True).select_option("upper")
    expect(title.get_by_role("row", name="Heron at the weir").locator("td")).to_have_text(
        ["Heron at the weir", "Heron", "HERON"]
    )
    assert not accessibility_faults(page)

    material = editor.unfold("material")
    press(material, "Value table")
    press(material, "Edit the table…")
    page.get_by_label("Output for iron").fill("cast iron")
    press(page, "Leave out: oak")
    press(page, "Done")
    expect(shown(editor)).to_contain_text("cast iron")

    either = [{"from": "Material", "starts_with": "ir"}, {"not_exists": "Date"}]
    assert editor.tree()["fields"] == read_document(MAPPING)["fields"] | {
        "title": {"from": "Title", "functions": [{"before": " at "}, {"case": "upper"}]},
        "work_type": {
            "from": "Object type",
            "if": {"and": [{"from": "Gallery", "equals": "Roof"}, {"or": either}]},
            "else": {"value": "indoor piece"},
        },
        "material": {"from": "Material", "table": {"iron": "cast iron", "oak": ""}},
    }
    assert "# as catalogued" in editor.text()


def test_terms_are_picked_and_matched(edit, new_dataset):
    editor = edit(new_dataset(MAPPING))
    page = editor.page
    editor.pick_term("subject", "ferr", "iron")
    press(editor.card("subject"), "A term…")
    page.get_by_role("dialog").get_by_label("Language", exact=True).select_option("de")
    for name in ("Below Materialien", "Below Holz", "Eiche"):
        press(page.get_by_role("dialog"), name)

    material = editor.unfold("material")
    press(material, "Vocabulary")
    press(material, "Match the values…")
    bronze = page.locator("[data-value=bronze]")
    expect(page.get_by_role("tab", name="Waiting (2)")).to_be_visible()
    assert not accessibility_faults(page)
    bronze.get_by_role("button", name="bronze (metal)").click()
    expect(bronze).to_have_count(0)
    press(page.locator("[data-value='old pewter']"), "Keep as text")
    expect(page.get_by_role("dialog")).to_contain_text("Nothing is waiting")
    press(page, "Done")

    fields = editor.tree()["fields"]
    assert fields["subject"] == [
        {"concept": {"uri": f"{EX}iron", "label": "iron", "language": "en"}},
        {"concept": {"uri": f"{EX}oak", "label": "Eiche", "language": "de"}},
    ]
    assert fields["material"]["table"] == {"bronze": {"uri": f"{EX}bronze"}, "old pewter": "old pewter"}
    press(page, "Next item")
    assert f"{EX}bronze" in editor.stage("EDM")


def test_an_expert_maps_a_structure_and_keeps_a_bookmark(edit, new_dataset):
    editor = edit(new_dataset("fields:\n  title: name\n", content=MAKERS, file="objects.xml"))
    page, path = editor.page, "descriptiveMetadata/eventWrap/eventSet"
    editor.tab("All elements")
    for name in ("descriptiveMetadata", "eventWrap"):
        page.get_by_role("button", name=f"Inside {name}").click()
    events = editor.card(path, "elements")
    expect(events).to_contain_text("repeatable")
    editor.drag("shown", events.locator(".zone").first)
    press(events, "Inside event")
    editor.drag("venue", events.get_by_role("button", name="Drop a source here: eventPlace"))
    press(events, "Edit eventType")
    press(events.get_by_role("group", name="eventType"), "A constant")
    events.get_by_label("Constant", exact=True).fill("Exhibition")
    press(events, "Bookmark eventSet")
    assert not accessibility_faults(page)

    inside = {"event/eventPlace": "venue", "event/eventType": {"value": "Exhibition"}}
    assert editor.tree()["elements"] == {path: {"for_each": "shown", "elements": inside}}
    assert list(dict.fromkeys(re.findall("Oslo|Bern", editor.stage("LIDO")))) == ["Oslo", "Bern"]
    assert editor.stage("LIDO").count(">Exhibition<") == 2
    page.reload()
    expect(page.locator("section", has_text="Your bookmarks").last).to_contain_text("eventSet")
    page.get_by_label("Search fields and elements").fill("inscription transcription")
    expect(page.locator(".entry-name").first).to_have_text("inscriptionTranscription")


def test_filters_and_options_have_forms(edit, new_dataset):
    editor = edit(new_dataset(MAPPING))
    page = editor.page
    editor.tab("Filters and options")
    press(page, "Add a filter")
    fill_test(page.locator(".test"), "Gallery", "equals", "Hall")
    page.get_by_label("Filter", exact=True).select_option("drop")
    page.get_by_label("A date such as").select_option("day-first")
    expect(page.locator("#verdict")).to_have_text("Left out by a filter")
    assert (
        editor.text() == MAPPING + "filters:\n  - {drop: {from: Gallery, equals: Hall}}\ndates: day-first\n"
    )


def test_the_text_view_shows_mistakes_and_takes_xslt(people, edit, new_dataset):
    name = new_dataset(MAPPING)
    editor = edit(name, expecting=[400])
    page = editor.page
    editor.write(MAPPING + "  date: Daet\n")
    expect(page.locator(".text-remarks")).to_contain_text("Line 8")
    editor.tab("Bookmarks")
    expect(editor.card("date")).to_contain_text("Did you mean 'Date'?")
    editor.save()
    expect(page.locator("#banner")).to_contain_text("Not saved")
    enter(editor.unfold("date").get_by_label("Source", exact=True), "Date")
    expect(shown(editor)).to_contain_text("c.1905–10")

    editor.stage("XSLT")
    stylesheet = page.locator(".stage-text").text_content()
    editor.write(stylesheet)
    editor.tab("Page")
    expect(page.locator("#verdict")).to_contain_text("Valid")
    editor.save()
    assert get_mapping(people["annotator"], name).text == stylesheet
    page.reload()
    expect(page.locator("#mapping-text")).to_have_value(stylesheet)


def test_a_lock_shows_who_is_editing_and_can_be_released(edit, new_dataset):
    name = new_dataset(MAPPING)
    first = edit(name, expecting=[423])
    first.drag("Gallery", "description")
    second = edit(name, login="publisher")
    expect(second.page.locator("#banner")).to_contain_text("Annotator has been editing")
    expect(second.page.locator("#finish")).to_be_disabled()
    with second.page.expect_navigation():
        press(second.page, "Release the lock and edit")
    assert Editor(second.page).tree()["fields"]["description"] == "Gallery"
    press(first.page, "Undo")
    expect(first.page.locator("#banner")).to_contain_text("Publisher is now editing")


def test_unfolding_every_form_changes_no_mapping(people, edit, new_dataset):
    name = new_dataset(sample_mappings()["tate"])
    editor = edit(name)
    page = editor.page
    assert editor.text() == sample_mappings()["tate"]
    assert unsaved_draft(people["annotator"], name) is None
    # The mappings are for other data, so there is nothing to try them on.
    page.route(
        re.compile("/(preview|samples)$"), lambda route: route.fulfill(json={"remarks": [], "rows": []})
    )
    # The shipped mappings are long, and have no construct that the manual lacks.
    for text in (text for key, text in sample_mappings().items() if key.startswith("manual")):
        editor.write(text)
        editor.tab("Filters and options")
        typed = page.evaluate(TYPED)
        editor.tab("Bookmarks")
        page.evaluate(UNFOLD_ALL)
        typed += page.evaluate(TYPED)
        assert not set(texts_of(read_document(text))) - {*typed, "yes", "all"}
        editor.tab("Text")
        assert page.locator("#mapping-text").input_value() == text


UNFOLD_ALL = """() => {
  const next = () => document.querySelector(
    ".mapping-entry:not(.is-open) > :has(.mapped) > .link, .fold[aria-expanded=false]:has(.inside)");
  for (let button; (button = next()); ) button.click();
}"""
TYPED = (
    "[...document.querySelectorAll('#target-panel :is(input, select, textarea)')].map((each) => each.value)"
)


def texts_of(node):
    """Every text of a mapping, but for the tables, which have dialogs of their own."""
    if isinstance(node, str):
        return [node]
    parts = node if isinstance(node, list) else [node[key] for key in node if key not in ("table", "tables")]
    return [text for part in parts for text in texts_of(part)]


def test_the_pages_that_manage_mappings_are_accessible(visit, new_dataset):
    name = new_dataset(MAPPING)
    page = visit("mappings", viewport=NARROW)
    workspace = page.url.removesuffix("mappings")
    for path in ("mappings", f"mappings/{name}", "new-mapping", f"datasets/{name}/choose-mapping"):
        assert page.goto(workspace + path).ok
        assert not accessibility_faults(page) and not overflows(page)
    page.get_by_role("link", name="Start an empty one").click()
    page.get_by_label("Name").fill("from-nothing")
    press(page, "Add the mapping")
    expect(Editor(page).page.locator("#mapping-name")).to_have_text("museum/from-nothing, version 1")
