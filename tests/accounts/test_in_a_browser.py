import re

from playwright.sync_api import expect

from lodgw.actions.datasets.datasets import ensure_dataset
from lodgw.actions.jobs.queue import submit
from tests.support.accounts import PASSWORD, as_user, sign_in_page
from tests.support.browser import NARROW, WIDE, accessibility_faults, chromium, open_page, overflows
from tests.support.jobs import held_source
from tests.support.lido import lido_record
from tests.support.publishing import accept_agreement
from tests.support.serving import serving

NAME = "<i>Zoë</i>"


def inspect(page):
    assert not page.locator("main i").count()
    assert accessibility_faults(page) == []
    for size in (NARROW, WIDE):
        page.set_viewport_size(size)
        assert not overflows(page), page.url


def press(page, label):
    page.get_by_role("button", name=label).first.click()


def follow(page, label):
    page.get_by_role("link", name=label, exact=True).first.click()


def register(page, url, name, email):
    page.goto(f"{url}/workspace/")
    follow(page, "Create an account")
    page.get_by_label("Your name").fill(name)
    page.get_by_label("Email").fill(email)
    page.get_by_label("Password").fill(PASSWORD)


def test_from_registration_to_a_finished_job(home, context, people):
    records = f"<all>{lido_record('1')}{lido_record('2', rights=None)}</all>".encode()
    with (
        serving(home.path, LODGW_ALLOWED_PRIVATE_HOSTS="127.0.0.1") as server,
        chromium() as browser,
        open_page(browser) as page,
        held_source(records) as source,
    ):
        errors = []
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.on("dialog", lambda dialog: dialog.accept())
        expect.set_options(timeout=60_000)

        register(page, server.url, NAME, "zoe@example.org")
        page.get_by_label("Name of the organisation").fill("<i>Coin cabinet</i>")
        page.get_by_label("Short name").fill("museum")
        page.get_by_label("Country").select_option(label="Greece")
        press(page, "Create the account")
        expect(page.get_by_label("Short name")).to_have_accessible_description(re.compile("is taken"))
        assert "400" in errors.pop()
        inspect(page)
        page.get_by_label("Short name").fill("coins")
        page.get_by_label("Password").fill(PASSWORD)
        press(page, "Create the account")
        expect(page.get_by_text("<i>Coin cabinet</i> awaits approval")).to_be_visible()
        follow(page, NAME)
        inspect(page)
        follow(page, "API tokens")
        page.get_by_label("What it is for").fill("<i>Nightly export</i>")
        press(page, "Create the token")
        expect(page.locator(".copyable code")).to_contain_text("lodgw_")
        press(page, "Revoke")
        expect(page.get_by_text("No tokens yet")).to_be_visible()
        press(page, "Sign out")

        register(page, server.url, "Bob", "bob@example.org")
        page.get_by_label("Join one that is here").check()
        page.get_by_label("Organisation to join").select_option(label="Museum")
        press(page, "Create the account")
        expect(page.get_by_text("You have asked to join Museum")).to_be_visible()
        press(page, "Sign out")

        page.get_by_label("Email or user name").fill("root")
        page.get_by_label("Password").fill(PASSWORD)
        press(page, "Sign in")
        follow(page, "Review it")
        inspect(page)
        press(page, "Approve")
        follow(page, "Datasets")
        follow(page, "Answer now")
        follow(page, "Bob")
        press(page, "Accept")
        expect(page.get_by_text("The role is saved.")).to_be_visible()
        inspect(page)
        assert as_user(home, "bob").actor.rights

        zoe = as_user(home, "zoe@example.org")
        ensure_dataset(zoe, "coins/greek")
        accept_agreement(zoe, "coins/greek")
        job = submit(
            zoe, "publish", {"dataset": "coins/greek", "sources": [source.url.replace("csv", "xml")]}
        )
        sign_in_page(page, server.url, home, zoe.actor.name).goto(f"{server.url}/workspace/jobs/{job.id}")
        expect(page.get_by_role("status")).to_have_text("Reading")
        expect(page.locator(".job-log")).to_contain_text("Reading")
        inspect(page)
        source.release.set()
        expect(page.get_by_text("2 items: 1 added, 1 rejected.")).to_be_visible()
        inspect(page)
        follow(page, "See the published collection")
        expect(page.get_by_text("A painting").first).to_be_visible()
        assert [each for each in errors if "ERR_FAILED" not in each] == []
