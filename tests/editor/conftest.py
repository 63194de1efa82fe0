import itertools
from contextlib import closing

import pytest

from lodgw.actions.context import Context
from lodgw.actions.editor.choosing import use_mapping
from lodgw.actions.mapping.mappings import save_mapping
from lodgw.home import Home
from tests.support import vocabularies
from tests.support.accounts import make_everybody
from tests.support.editor import import_objects

_numbers = itertools.count(1)


@pytest.fixture(scope="module")
def people(tmp_path_factory):
    """Contexts by user name, on one installation with a vocabulary of materials."""
    with closing(Home(tmp_path_factory.mktemp("editor") / "home")) as home:
        vocabularies.load(Context(home))
        yield make_everybody(home) | {"operator": Context(home)}


@pytest.fixture
def new_dataset(people):
    """Makes a dataset that no other test has, with a stored mapping of the same name if one is given."""

    def make(mapping=None, **source):
        name, operator = f"museum/objects-{next(_numbers)}", people["operator"]
        import_objects(operator, name, **source)
        if mapping:
            save_mapping(operator, name, mapping)
            use_mapping(operator, name, name)
        return name

    return make
