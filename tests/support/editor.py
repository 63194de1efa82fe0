"""Driving the mapping editor in a browser, and a small collection to drive it with."""

import re
from pathlib import Path

from playwright.sync_api import expect

from lodgw.actions.importing.imports import import_sources
from lodgw.mapping.document import read_document
from lodgw.mapping.shipped import shipped_mappings
from tests.support.importing import save

PATIENCE = 60_000
_PASTE = "(area, text) => { area.value = text; area.dispatchEvent(new Event('input')); }"
DATASET = "museum/objects"
OBJECTS = """\
Inv. No.,Title,Artist,Date,Material,Object type,Keywords,Image URL,Gallery,Shelf mark
S 1,Heron at the weir,Ann Lee|Bo Ek,c.1905–10,iron,sculpture,bird; river,https://example.org/1.jpg,Hall,a-17
S 2,<img src=x onerror=alert(1)> & Co,Bo Ek,1921,bronze,sculpture,trade,https://example.org/s2.jpg,Store,b-4
S 3,Ferryman’s chest,Cy Orr,19th century,oak,furniture,river; travel,https://example.org/s3.jpg,Hall,c-9
S 4,Weather vane,Ann Lee,1899,iron,sculpture,bird,https://example.org/s4.jpg,Roof,a-2
S 5,Ladle,,1850s,old pewter,utensil,kitchen,https://example.org/s5.jpg,Store,d-31
"""


def import_objects(context, name=DATASET, content=OBJECTS, file="objects.csv"):
    import_sources(context, name, [save(context.home.path.parent / file, content)])


def sample_mappings():
    """By name: the example, the shipped mappings, and every one in the manual."""
    root = Path(__file__).parents[2]
    manual = re.findall(r"```ya?ml\n(.*?)```", (root / "docs/mappings.md").read_text("utf-8"), re.S)
    return {
        "tate": (root / "examples/tate.yaml").read_text("utf-8"),
        **{name: each.text for name, each in shipped_mappings().items() if each.file.endswith(".yaml")},
        **{f"manual-{number}": text for number, text in enumerate(manual)},
    }


class Editor:
    """On a page that shows the editor, or is about to. A field is a key of `fields`, such as 'material'."""

    def __init__(self, page):
        self.page = page
        page.set_default_timeout(PATIENCE)
        page.locator("#editor:not([aria-busy])").wait_for()
        page.locator("#source-search input").wait_for(state="attached")
        self.settle()

    def settle(self):
        """Until the draft is kept and the preview shows it."""
        self.page.locator("#preview[aria-busy=false]").wait_for(state="attached")

    def card(self, key, section="fields"):
        return self.page.locator(f'[data-card="/{section}/{key}"]')

    def source(self, name):
        return self.page.locator(f'[data-source="{name}"] .source-name').first

    def tab(self, name):
        # Not get_by_role(), which works out the role of every element of this large page.
        tab = self.page.locator("[role=tab]", has_text=re.compile(f"^{name}$"))
        if tab.get_attribute("aria-selected") != "true":
            tab.click()
            expect(tab).to_have_attribute("aria-selected", "true", timeout=PATIENCE)

    def drag(self, source, field):
        """By mouse, onto a field or a locator."""
        target = self.card(field).locator(".zone").first if isinstance(field, str) else field
        target.evaluate("element => element.scrollIntoView({block: 'center'})")
        self.source(source).hover()
        self.page.mouse.down()
        self.page.mouse.move(*centre(target), steps=4)
        self.page.mouse.up()
        self.settle()

    def unfold(self, field):
        card = self.card(field) if isinstance(field, str) else field
        if "is-open" not in card.get_attribute("class"):
            card.get_by_role("button", name=re.compile("^Edit ")).first.click()
        return card

    def add_condition(self, field, source, test, text=""):
        """`test` is a key of the language, such as 'contains'."""
        card = self.unfold(field)
        press(card, "Condition")
        fill_test(card.locator(".test").first, source, test, text)
        self.settle()

    def pick_term(self, field, typed, label, vocabulary=None):
        """Adds the term to the field as a constant."""
        press(self.unfold(field), "A term…")
        picker = self.page.get_by_role("dialog", name="Pick a term")
        if vocabulary:
            picker.get_by_label("Vocabulary", exact=True).select_option(vocabulary)
        picker.get_by_role("searchbox").fill(typed)
        picker.locator("li > .choice").filter(has=self.page.get_by_text(label, exact=True)).first.click()
        self.settle()

    def set_default(self, name, value):
        """rights (a URI), type or language."""
        self.page.locator(f"[data-default={name}] select").select_option(value)
        self.settle()

    def text(self):
        self.tab("Text")
        text = self.page.locator("#mapping-text").input_value()
        self.tab("Bookmarks")
        return text

    def tree(self):
        return read_document(self.text())

    def write(self, text):
        self.tab("Text")
        # As a paste would. Playwright's fill() types line by line, which takes long.
        self.page.locator("#mapping-text").evaluate(_PASTE, text)
        self.settle()

    def stage(self, name):
        self.tab(name)
        self.settle()
        return self.page.locator("#preview-panel").inner_text()

    def save(self):
        with self.page.expect_response("**/mapping/save"):
            press(self.page, "Save")

    def finish(self):
        """Saves, and goes on to the check."""
        press(self.page, "Save and check")
        self.page.wait_for_url(lambda url: "/mapping" not in url)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def enter(box, text):
    box.fill(text)
    box.press("Tab")


def fill_test(row, source, test, text=""):
    enter(row.get_by_label("Tested source"), source)
    row.get_by_label("Test", exact=True).select_option(test)
    if text:
        row.get_by_label("Text", exact=True).fill(text)
