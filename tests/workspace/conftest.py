from contextlib import closing

import pytest

from lodgw.home import Home
from tests.support.accounts import make_everybody
from tests.support.serving import app_client
from tests.support.workspace import Visitor


@pytest.fixture
def settings():
    """The text of lodgw.toml."""
    return 'allowed_private_hosts = ["127.0.0.1"]'


@pytest.fixture
def visit(home, settings):
    """Gives a visitor by user name."""
    with (home.path / "lodgw.toml").open("a") as file:
        file.write(f"\n{settings}")
    with closing(Home(home.path)) as configured, app_client(configured) as client:
        make_everybody(configured)
        yield lambda login="publisher": Visitor(client.application, configured, login)
