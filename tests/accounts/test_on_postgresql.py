"""SQLite lets one write at a time by itself. On PostgreSQL the rules must hold under races too."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from lodgw.actions.accounts import organisations, users
from lodgw.actions.accounts.audit import read_log
from lodgw.actions.accounts.roles import NotSignedInError
from lodgw.actions.accounts.signing_in import sign_in
from lodgw.errors import LodgwError
from lodgw.home import Home
from tests.support.accounts import PASSWORD, make_user
from tests.support.catalogs import empty_catalog


@pytest.fixture
def home(tmp_path):
    with (
        empty_catalog(tmp_path, "postgresql") as url,
        closing(Home(tmp_path, {"LODGW_CATALOG_URL": url})) as opened,
    ):
        yield opened


def refusals(action, arguments):
    def attempt(argument):
        try:
            action(argument)
        except LodgwError as error:
            return type(error)

    with ThreadPoolExecutor(len(arguments)) as pool:
        return [each for each in pool.map(attempt, arguments) if each]


def test_races_break_no_rule(home, context, people):
    assert sign_in(context, "viewer", PASSWORD).actor.name == "viewer"
    assert refusals(lambda _: sign_in(context, "viewer\0", "wrong"), range(12)).count(NotSignedInError) == 5

    def move(pair):
        organisations.update_organisation(context, pair[0], organisations.Details(), pair[1])

    assert len(refusals(move, [("museum", "elsewhere"), ("elsewhere", "museum")])) == 1

    logins = [make_user(home, f"root{number}", site_administrator=True).actor.name for number in range(5)]
    assert len(refusals(lambda login: users.delete_user(context, login), [*logins, "root"])) == 1
    assert users.list_users(context, search="ROOT\0").total == 1
    assert read_log(context, "USER.delete").total == 5
