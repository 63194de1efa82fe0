"""One small installation, which these tests read and never change."""

import pytest
from sqlalchemy import update

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import ensure_dataset
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.catalog.tables.owners import datasets
from lodgw.catalog.tables.published import commits
from lodgw.home import Home
from tests.support.lido import lido_record
from tests.support.oai import DAYS
from tests.support.publishing import publish_records, works
from tests.support.serving import app_client, serving

SMALL_PAGES = {"LODGW_OAI_PAGE_SIZE": "4", "LODGW_OAI_HEADER_PAGE_SIZE": "5"}


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """museum/paintings has 1 to 9, `rich` and `markup`; library/books has b1; museum/closed is withdrawn,
    and secret/drafts was only tried. The four commits are dated by `DAYS`."""
    home = Home(tmp_path_factory.mktemp("published") / "home", SMALL_PAGES)
    context = Context(home)
    rich = lido_record(
        "rich",
        "Månsken över havet",
        language="sv",
        description="En målning av havet.",
        creator_id="anna",
        creator_dates=(1850, 1920),
        date="1890",
        years=(1890, 1890),
        place="Stockholm",
        position="59.33 18.07",
        material="olja",
        image=["https://images.example.org/front.jpg", "https://images.example.org/back.jpg"],
    )
    markup = lido_record("markup", 'x < y & "z"', creator="Bo", record_link="javascript:alert(1)")
    publish_records(context, [*works(*range(1, 10), creator_id="anna"), rich, markup], workers=1)
    publish_records(context, works("b1", creator="Cy"), "library/books", workers=1)
    publish_records(context, works("gone"), "museum/closed", workers=1)
    withdraw(context, "museum/closed")
    publish_records(context, works("draft"), "secret/drafts", dry_run=True, workers=1)
    with home.catalog.write() as connection:
        connection.execute(
            update(datasets).where(datasets.c.slug == "books").values(description="Old & <new>")
        )
        for number, moment in enumerate(DAYS, 1):
            connection.execute(update(commits).where(commits.c.id == number).values(committed_at=moment))
    ensure_dataset(context, "secret/drafts")
    yield home
    home.close()


@pytest.fixture(scope="session")
def client(published):
    with app_client(published) as opened:
        yield opened


@pytest.fixture(scope="session")
def server(published):
    with serving(published.path, **SMALL_PAGES, LODGW_SPARQL_TIMEOUT_SECONDS=20) as running:
        yield running
