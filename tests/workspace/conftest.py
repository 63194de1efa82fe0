from contextlib import closing
from typing import ClassVar

import pytest
from jinja2 import BytecodeCache

from lodgw.home import Home
from tests.support.accounts import make_everybody
from tests.support.serving import app_client
from tests.support.workspace import Visitor


@pytest.fixture
def settings():
    """The text of lodgw.toml."""
    return 'allowed_private_hosts = ["127.0.0.1"]'


@pytest.fixture(scope="session")
def compiled_templates():
    """Compiling them again for each test's application would take most of the time."""

    class InMemory(BytecodeCache):
        codes: ClassVar = {}

        def load_bytecode(self, bucket):
            bucket.code = self.codes.get(bucket.key)

        def dump_bytecode(self, bucket):
            self.codes[bucket.key] = bucket.code

    return InMemory()


@pytest.fixture
def visit(home, settings, compiled_templates):
    """Gives a visitor by user name."""
    with (home.path / "lodgw.toml").open("a") as file:
        file.write(f"\n{settings}")
    with closing(Home(home.path)) as configured, app_client(configured) as client:
        client.application.jinja_env.bytecode_cache = compiled_templates
        make_everybody(configured)
        yield lambda login="publisher": Visitor(client.application, configured, login)
