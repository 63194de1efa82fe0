from contextlib import closing

import pytest

from lodgw.actions.context import Context
from lodgw.home import Home
from tests.support.catalogs import empty_catalog


@pytest.fixture(params=["sqlite", "postgresql"])
def either(request, tmp_path):
    """The operator of an empty installation, with its catalog on each engine."""
    if request.param == "sqlite":
        yield request.getfixturevalue("context")
        return
    with (
        empty_catalog(tmp_path, "postgresql") as url,
        closing(Home(tmp_path / "home", {"LODGW_CATALOG_URL": url})) as home,
    ):
        yield Context(home)
