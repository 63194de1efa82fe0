import pytest
from argon2 import PasswordHasher

from lodgw.actions.accounts import passwords
from tests.support.accounts import make_everybody


@pytest.fixture(autouse=True)
def cheap_hashes(request, monkeypatch):
    """Still Argon2, at a cost that lets hundreds of sign-ins fit in a second."""
    if "full_cost" not in request.node.name:
        monkeypatch.setattr(passwords, "_hasher", PasswordHasher(1, 8, 1))
        monkeypatch.setattr(
            "tests.support.accounts._hashed", lambda: passwords.hash_password("seven green bottles")
        )


@pytest.fixture
def people(home):
    return make_everybody(home)
