import json
import os
from dataclasses import dataclass
from pathlib import Path

import pytest

# The official ESE and oai_dc schemas load offline only if libxml2 sees this before lxml is imported.
if os.environ.get("LODGW_REFERENCE"):
    os.environ["LODGW_REFERENCE"] = str(Path(os.environ["LODGW_REFERENCE"]).resolve())
    os.environ["XML_CATALOG_FILES"] = os.environ["LODGW_REFERENCE"] + "/schemas/catalog.xml"
for name in [name for name in os.environ if name.startswith("LODGW_")]:
    if name not in ("LODGW_REFERENCE", "LODGW_DEBUG"):
        del os.environ[name]

from lodgw.actions.context import Context
from lodgw.cli.main import main
from lodgw.home import Home
from tests.support import needs


@pytest.fixture(scope="session")
def reference():
    return needs.reference_folder()


@pytest.fixture
def home(tmp_path):
    opened = Home(tmp_path / "home")
    yield opened
    opened.close()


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
