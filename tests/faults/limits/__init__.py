"""A case for each row of docs/limits.md, a module for each of its tables. `test_limits.py` runs them.

A case is a function of a `Site`, and runs in a process of its own. For a row that is refused it gives the
words of the refusal. For one that is cut short it asserts where, by `site.limit`.
"""

import gzip
import importlib
import io
import os
import pkgutil
import re
from contextlib import ExitStack, closing, redirect_stderr, redirect_stdout
from functools import cached_property, reduce
from pathlib import Path
from typing import NamedTuple

import pytest

from lodgw import actions, server, sources, tables
from lodgw.actions.accounts.tokens import create_token
from lodgw.actions.context import Context
from lodgw.cli.main import main
from lodgw.errors import LodgwError
from lodgw.home import Home
from tests.support.accounts import make_user
from tests.support.importing import save
from tests.support.serving import app_client

MB = 2**20

# Once, before the forks, and not in each.
for package in (actions, server, sources, tables):
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)


class Row(NamedTuple):
    setting: str
    number: int
    is_cut_short: bool


class Case(NamedTuple):
    # The start of its row.
    row: str
    function: object
    # A pattern for the refusal of input that another guard stops before the limit is reached.
    says: str
    is_dear: bool


CASES = {}


def stated_rows():
    page = (Path(__file__).parents[3] / "docs/limits.md").read_text(encoding="utf-8")
    return {
        cells[0]: Row(
            cells[1].strip("`"),
            int(cells[2].split()[0].replace(",", "")),
            line.start() > page.index("## Cut"),
        )
        for line in re.finditer(r"^\| .*", page, re.MULTILINE)
        if (cells := [each.strip() for each in line[0].split("|")[1:]])[1] != "Setting"
    }


def tries(row, says="", *, is_dear=False):
    """A dear case runs only in the long form."""

    def register(function):
        assert function.__name__ not in CASES
        CASES[function.__name__] = Case(row, function, says, is_dear)
        return function

    return register


class Site:
    """A copy of the filled installation. Set what is to be set before using `home`."""

    def __init__(self, path, row):
        self.path, self.limit, self._setting, self.stack = path, row.number, row.setting, ExitStack()

    def set(self, name, value):
        os.environ[f"LODGW_{name.upper().replace('.', '_')}"] = str(value)

    def lower(self, value):
        """Sets the setting that the row names."""
        self.set(self._setting, value)
        self.limit = value

    def file(self, name, content):
        return save(self.path.with_name(name), content)

    def cli(self, *arguments, expect=1):
        said = io.TextIOWrapper(written := io.BytesIO(), "utf-8", write_through=True)
        with (
            redirect_stdout(said),
            redirect_stderr(said),
            pytest.raises(SystemExit) as ended,
        ):
            main(["--home", str(self.path), *map(str, arguments)])
        assert (ended.value.code or 0) == expect, written.getvalue()[:2000]
        return written.getvalue().decode()

    def imports(self, name, content, *options, expect=1):
        return self.cli("import", "museum/other", self.file(name, content), *options, expect=expect)

    @cached_property
    def home(self):
        return self.stack.enter_context(closing(Home(self.path)))

    @cached_property
    def context(self):
        return Context(self.home)

    @cached_property
    def administrator(self):
        return make_user(self.home, "root", site_administrator=True)

    @cached_property
    def client(self):
        return self.stack.enter_context(app_client(self.home))

    def api(self, method, path, **request):
        headers = {"Authorization": f"Bearer {create_token(self.administrator, 'limits').secret}"}
        return self.client.open(f"/api/v1{path}", method=method, headers=headers, **request)


def refusal(function, *arguments, **options):
    with pytest.raises(LodgwError) as refused:
        function(*arguments, **options)
    return str(refused.value)


def refused(response):
    assert response.status_code in (400, 413, 422, 429, 503), response.text[:2000]
    return response.text


def attempt(function, path, row):
    site = Site(path, row)
    with site.stack:
        return function(site)


def inflating(start, filler, megabytes):
    """A small gzip file of many members."""
    return gzip.compress(start) + gzip.compress(filler * (MB // len(filler))) * megabytes


def packed_over(times, content):
    return reduce(lambda inner, _: gzip.compress(inner), range(times), content.encode())


def laughs(root, body, levels=10, times=10):
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * times}">' for n in reversed(range(levels)))
    return f'<!DOCTYPE {root} [<!ENTITY e{levels} "lol">{entities}]>{body}'
