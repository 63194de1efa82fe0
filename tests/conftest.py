import gc
import json
import os
import shutil
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

import pytest
from argon2 import PasswordHasher

# The official ESE and oai_dc schemas load offline only if libxml2 sees this before lxml is imported.
if os.environ.get("LODGW_REFERENCE"):
    os.environ["LODGW_REFERENCE"] = str(Path(os.environ["LODGW_REFERENCE"]).resolve())
    os.environ["XML_CATALOG_FILES"] = os.environ["LODGW_REFERENCE"] + "/schemas/catalog.xml"
for name in [name for name in os.environ if name.startswith("LODGW_")]:
    if name not in ("LODGW_REFERENCE", "LODGW_DEBUG"):
        del os.environ[name]

pytest.register_assert_rewrite("tests.support")

from lodgw.actions.accounts import passwords
from lodgw.actions.context import Context
from lodgw.cli.main import main
from lodgw.garbage import collect_sparingly
from lodgw.home import Home
from tests.support import needs, reuse
from tests.support.catalogs import empty_catalog, name_catalog

# With TEST_CATALOG=postgresql, every home folder of every test gets a catalog there.
CATALOG = os.environ.get("TEST_CATALOG", "sqlite")
# Otherwise the tests in these files that take `home` run on both.
ON_BOTH_CATALOGS = (
    "publishing/test_history.py",
    "publishing/test_sets.py",
)
# Each file runs in one process, and so does each of these folders, whose files share a dear fixture.
WHOLE_FOLDERS = ("interfaces", "server")
# These start first, so that the run does not end with one core on one of them.
LONG = (
    "editor/test_in_browser.py",
    "interfaces",
    "publishing/test_reference.py",
    "queues/test_workers.py",
    "server",
    "test_in_a_browser.py",
    "test_installation.py",
    "test_tutorial.py",
    "workspace/test_every_route.py",
    "workspace/test_publishing.py",
)


def pytest_generate_tests(metafunc):
    chosen = CATALOG == "sqlite" and metafunc.definition.path.as_posix().endswith(ON_BOTH_CATALOGS)
    if chosen and "catalog_kind" in metafunc.fixturenames:
        metafunc.parametrize("catalog_kind", ["sqlite", "postgresql"])


def pytest_configure():
    collect_sparingly()


def _group(item):
    return (item.path.parent if item.path.parent.name in WHOLE_FOLDERS else item.path).as_posix()


def pytest_collection_modifyitems(items):
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_group(item)))
    items.sort(key=lambda item: not _group(item).endswith(LONG))


def pytest_collection_finish():
    # What is imported by now lives to the end, so the collector need not search it.
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _compile_once():
    with pytest.MonkeyPatch.context() as patch:
        reuse.share_compiled_statements(patch)
        reuse.compile_url_builders_on_first_use(patch)
        yield


@pytest.fixture(scope="session", autouse=True)
def usual_hasher():
    """Puts a cheap one in its place: still Argon2, but hundreds of sign-ins fit in a second."""
    usual = passwords._hasher
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(passwords, "_hasher", PasswordHasher(1, 8, 1))
        yield usual


@pytest.fixture(scope="session", autouse=CATALOG != "sqlite")
def _every_home_on_the_chosen_catalog():
    opening, urls = Home.__init__, {}

    def open_home(self, path, environment=os.environ):
        if "LODGW_CATALOG_URL" not in environment and not (path / "catalog.sqlite").exists():
            if path not in urls:
                urls[path] = catalogs.enter_context(empty_catalog(path, CATALOG))
            name_catalog(path, urls[path])
        opening(self, path, environment)

    with ExitStack() as catalogs, pytest.MonkeyPatch.context() as patch:
        patch.setattr(Home, "__init__", open_home)
        yield


@pytest.fixture
def catalog_kind():
    return "sqlite"


@pytest.fixture(scope="session")
def reference():
    return needs.reference_folder()


@pytest.fixture(scope="session")
def _empty_home(tmp_path_factory):
    path = tmp_path_factory.mktemp("empty") / "home"
    Home(path, {"LODGW_CATALOG_URL": ""}).close()
    return path


@pytest.fixture
def home(tmp_path, catalog_kind, _empty_home):
    with ExitStack() as stack:
        if catalog_kind != "sqlite":
            name_catalog(tmp_path / "home", stack.enter_context(empty_catalog(tmp_path, catalog_kind)))
        elif CATALOG == "sqlite" and not (tmp_path / "home").exists():
            shutil.copytree(_empty_home, tmp_path / "home")
        yield stack.enter_context(closing(Home(tmp_path / "home")))


@pytest.fixture
def context(home):
    """The operator, on an empty installation."""
    return Context(home)


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(tmp_path, capsys):
    """Runs `lodgw` in this process, on the same folder as `home`, and checks its exit code."""

    def run(*arguments, expect=0):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main(["--home", str(tmp_path / "home"), *map(str, arguments)])
        result = Result(stopped.value.code or 0, *capsys.readouterr())
        assert result.code == expect, result.err + result.out
        return result

    return run
