import pytest

from lodgw.actions.accounts import passwords
from tests.support.accounts import make_everybody


@pytest.fixture(autouse=True)
def full_cost_where_named(request, monkeypatch, usual_hasher):
    if "full_cost" in request.node.name:
        monkeypatch.setattr(passwords, "_hasher", usual_hasher)


@pytest.fixture
def people(home):
    return make_everybody(home)
