from contextlib import closing

import pytest

from lodgw import sample
from lodgw.actions.context import Context
from lodgw.actions.upkeep.backup import back_up
from lodgw.home import Home
from tests.support import forking
from tests.support.importing import zipped
from tests.support.installations import fill
from tests.support.lido import write_lido
from tests.support.publishing import works
from tests.support.vocabularies import MATERIALS, PREFIXES


@pytest.fixture(scope="session")
def filled(tmp_path_factory):
    """A closed home folder to copy, with backup.zip beside it."""
    path = tmp_path_factory.mktemp("filled") / "home"
    with closing(Home(path, {"LODGW_CATALOG_URL": ""})) as home:
        fill(Context(home))
        back_up(Context(home), path.with_name("backup.zip"))
    return path


@pytest.fixture(scope="session")
def warm_up():
    return ["publish", "warm/up", sample.files()[0], "--dry-run", "--json"]


@pytest.fixture(scope="session")
def forker(warm_up):
    with forking.forker(warm_up=warm_up) as started:
        yield started


@pytest.fixture(scope="session")
def commands(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    export = write_lido(folder / "export.xml", works(*"abcd"))
    (folder / "export.zip").write_bytes(zipped({"export.xml": export.read_text()}))
    changed = MATERIALS.replace("Metall", "Metalle") + ':wax a skos:Concept ; skos:prefLabel "wax"@en .'
    (folder / "terms.ttl").write_text(PREFIXES + changed)
    return {
        "import": ["import", "museum/paintings", folder / "export.zip"],
        "publish": ["publish", "museum/paintings", export, "--allow-shrink"],
        "vocabulary": ["vocab", "load", folder / "terms.ttl", "--id", "materials"],
        "withdraw": ["withdraw", "museum/medals"],
    }
