"""From registration to the record in OAI-PMH, and then every page that this leaves to look at."""

import base64
from urllib.parse import urlsplit

import pytest
from lxml import etree
from playwright.sync_api import expect

from lodgw.actions.accounts.organisations import approve_organisation
from lodgw.actions.context import Context
from tests.support.accounts import PASSWORD, make_user, sign_in_page
from tests.support.browser import NARROW, accessibility_faults, chromium, open_page, overflows
from tests.support.editor import Editor
from tests.support.serving import serving
from tests.support.vocabularies import EX, load
from tests.support.workspace import MARKUP, WORKS

PATIENCE = 120_000
LOOPBACK = ("127.0.0.1", "localhost")
TABLET = {"width": 820, "height": 1180}
HERE = "/workspace/datasets/harbour/i-sculpture-i"
CC_BY = "http://creativecommons.org/licenses/by/4.0/"
PIXEL = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg=="
)
OTHER_PAGES = [
    ("/workspace/", "Datasets"),
    ("", "Latest jobs"),
    ("/import?way=package", "Imports"),
    ("/imports/1", "Log"),
    ("/values?path=Title", "Title"),
    ("/item?id=S+2", "Bo Ek"),
    ("/records", "4 records"),
    ("/problems", "Problems"),
    ("/links", "links"),
    ("/record?id=S+2", MARKUP),
    ("/record/version?id=S+2", "Changes to"),
    ("/history", "History"),
    ("/runs/3", "Publication"),
    ("/exports", "Export"),
    ("/settings", "Description"),
    ("/workspace/sets", "Sets"),
    ("/workspace/new-set", "New set"),
    ("/workspace/vocabularies", "Vocabularies"),
    ("/workspace/vocabularies/materials", "Quality"),
    ("/workspace/schemas", "Schemas"),
    ("/workspace/schemas/lido", "lido"),
]


@pytest.fixture
def site(home):
    load(Context(home))
    make_user(home, "root", site_administrator=True)
    with serving(home.path) as server, chromium() as browser:
        yield server, browser


def watched(page):
    """What the page logs as an error or asks of another machine, or a dialog that markup opened."""
    faults = []
    page.set_default_timeout(PATIENCE)
    page.on("console", lambda line: line.type == "error" and faults.append(f"{page.url}: {line.text}"))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))

    def note(request):
        # The editor's preview shows the record's own image, which the test answers itself.
        if urlsplit(request.url).hostname not in (*LOOPBACK, "pictures.example", None):
            faults.append(request.url)

    page.on("request", note)
    return faults


def inspect(page, heading):
    expect(page.get_by_role("heading", name=heading).first).to_be_visible(timeout=PATIENCE)
    page.wait_for_load_state()
    assert not page.locator("main i, main script").count(), page.url
    assert accessibility_faults(page) == [], page.url
    size = page.viewport_size
    for each in (NARROW, size):
        page.set_viewport_size(each)
        assert not overflows(page), page.url


def press(page, label):
    page.get_by_role("button", name=label).first.click()


def follow(page, label):
    page.get_by_role("link", name=label).first.click()


def upload(page, text):
    page.get_by_label("Drop your files").set_input_files(
        {"name": "works.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )


def test_from_registration_to_oai_pmh_and_on_by_touch(home, site, monkeypatch):
    monkeypatch.setattr("tests.support.editor.PATIENCE", PATIENCE)
    server, browser = site
    with open_page(browser, image=PIXEL) as page:
        faults = watched(page)
        page.goto(f"{server.url}/workspace/register")
        page.get_by_label("Your name").fill("Zoe")
        page.get_by_label("Email").fill("zoe@example.org")
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_label("Name of the organisation").fill("<i>Harbour</i> Museum")
        page.get_by_label("Short name").fill("harbour")
        page.get_by_label("Country").select_option(label="Greece")
        page.get_by_label("Type").select_option(label="Museum")
        press(page, "Create the account")
        follow(page, "New dataset")
        inspect(page, "New dataset")
        page.get_by_label("Title").fill("<i>Sculpture</i>")
        press(page, "Create the dataset")
        inspect(page, "Where are your records?")
        upload(page, WORKS)
        press(page, "Upload")
        inspect(page, "Does this look right?")
        expect(page.get_by_role("cell", name=MARKUP)).to_be_visible()
        press(page, "Import this table")
        inspect(page, "Is each of these one object?")
        press(page, "Yes, go on to map")
        inspect(page, "Say what your fields mean")

        follow(page, "Open the mapping editor")
        editor = Editor(page)
        editor.drag("Gallery", "description")
        editor.add_condition("description", "Gallery", "equals", "Hall")
        editor.pick_term("subject", "met", "metal", "materials")
        editor.set_default("rights", CC_BY)
        editor.set_default("language", "en")
        editor.set_default("type", "IMAGE")
        editor.finish()

        inspect(page, "Why items are refused")
        press(page, "Link to the page here")
        follow(page, "Go on to publish")
        expect(page.get_by_text("once a site administrator has approved")).to_be_visible()
        approve_organisation(Context(home), "harbour")
        page.reload()
        inspect(page, "First, the terms")
        page.get_by_label("We accept").check()
        press(page, "Save and go on")
        inspect(page, "What will change")
        assert "noRecordsMatch" in harvest(server)
        press(page, "Publish 4 records")
        inspect(page, "Published and up to date")
        assert faults == []

    records = {
        each.findtext(".//{*}title"): each
        for each in etree.fromstring(harvest(server).encode()).iter("{*}ProvidedCHO")
    }
    assert records["Heron at the weir"].findtext("{*}description") == "Hall"
    assert records[MARKUP].find("{*}description") is None
    assert f"{EX}metal" in etree.tostring(records[MARKUP]).decode()

    context = browser.new_context(viewport=TABLET, has_touch=True, is_mobile=True)
    context.route(lambda url: urlsplit(url).hostname not in LOOPBACK, lambda route: route.abort())
    page = sign_in_page(context.new_page(), server.url, home, "root")
    faults = watched(page)
    page.goto(f"{server.url}{HERE}/define")
    page.get_by_label("Label: Artist").tap()
    page.get_by_role("button", name="Apply the change").first.tap()
    expect(page.get_by_text("the label is Artist")).to_be_visible(timeout=PATIENCE)
    page.get_by_role("link", name="Items", exact=True).tap()
    page.get_by_label("Tick S 4").tap()
    expect(page.get_by_role("button", name="Delete the ticked items")).to_be_in_viewport()
    inspect(page, "4 items")
    for path, heading in OTHER_PAGES:
        page.goto(server.url + (path if path.startswith("/workspace") else HERE + path))
        inspect(page, heading)
    assert faults == []
    context.close()


def harvest(server):
    return server.get("/oai?verb=ListRecords&metadataPrefix=edm").text
