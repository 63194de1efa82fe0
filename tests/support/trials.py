"""Interrupting a command, and judging what it leaves."""

import re
import shutil
from contextlib import closing, contextmanager

import pytest
from sqlalchemy import func, select, text

from lodgw.actions.upkeep.restore import restore
from lodgw.catalog.tables import all_tables
from lodgw.cli.main import main
from lodgw.home import Home
from tests.support.catalogs import empty_catalog, name_catalog
from tests.support.installations import assert_sound
from tests.support.publishing import named_quads, public_state

# A run that is repeated adds to the history, and so do its numbers and times to the provenance.
_HISTORY = {"commits", "publications", "entries", "imports", "audit_entries", "vocabulary_versions"}
_PROVENANCE = re.compile(r"/ns/prov#|[#/]publications?[/-]|#(?:load|activity|agent|source)")


def state(home):
    """What is public, and the items. A publication with sources commits one and then the other."""
    with home.catalog.read() as connection:
        current = "SELECT local_id FROM items JOIN imports ON imports.id = import_id WHERE state = 'current'"
        items = sorted(connection.scalars(text(current)))
        vocabularies = connection.execute(text("SELECT id, digest FROM vocabularies")).all()
    documents = {slug: document for slug, (_, document) in public_state(home).items()}
    statements = {str(quad) for quad in named_quads(home) if not _PROVENANCE.search(str(quad))}
    return (documents, statements, vocabularies), items


def holdings(home):
    """Whatever takes up room, but for history."""
    with home.catalog.read() as connection:
        rows = {
            name: connection.scalar(select(func.count()).select_from(table))
            for name, table in all_tables().tables.items()
            if name not in _HISTORY
        }
        for name, unfinished in (("imports", "staged"), ("publications", "running")):
            rows[unfinished] = connection.scalar(
                text(f"SELECT count(*) FROM {name} WHERE state = '{unfinished}'")
            )
        kept = connection.scalars(text("SELECT id FROM imports WHERE original_bytes IS NOT NULL"))
        assert {each.name for each in home.folder("originals").iterdir()} == {f"{each}.tar" for each in kept}
    return rows | {
        "generations": len(list(home.folder("graph").iterdir())),
        "scratch": [*home.folder("scratch").iterdir(), *home.folder("vocabularies").glob("*/")],
    }


class Trial:
    """One command on copies of one installation."""

    def __init__(self, forker, filled, folder, kind, command):
        self._forker, self._filled, self._kind, self.command = forker, filled, kind, command
        self.path = folder / "home"
        with self.fresh():
            with closing(Home(self.path)) as home:
                self.old = state(home)
            ran = self.run()
            assert ran.code == 0, ran.output
            self.steps = ran.steps
            with closing(Home(self.path)) as home:
                self.new, self.holdings = state(home), holdings(home)
        assert self.old != self.new

    @contextmanager
    def fresh(self):
        with empty_catalog(self.path, self._kind) as url:
            if self._kind == "sqlite":
                shutil.copytree(self._filled, self.path)
            else:
                name_catalog(self.path, url)
                restore(self._filled.with_name("backup.zip"), self.path)
            try:
                yield url
            finally:
                shutil.rmtree(self.path)

    def run(self, **faults):
        return self._forker.run(self.path, *self.command, **faults)

    def judge(self, ran):
        """Whether the work had been done."""
        assert not ran.orphans
        with closing(Home(self.path)) as home:
            assert_sound(home)
            found = state(home)
            assert found in (self.old, (self.old[0], self.new[1]), self.new)
            with pytest.raises(SystemExit, match="0"):
                main(["--home", str(self.path), *map(str, self.command)])
            assert_sound(home)
            assert state(home) == self.new
            assert holdings(home) == self.holdings
        return found == self.new
