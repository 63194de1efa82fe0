import pytest

from tests.interfaces.tour import take_tour


@pytest.fixture(scope="session")
def toured(tmp_path_factory):
    """A home folder, and what each line of the tour printed on it."""
    folder = tmp_path_factory.mktemp("tour")
    return folder / "home", take_tour(folder)
