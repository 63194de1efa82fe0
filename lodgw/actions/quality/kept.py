"""What takes a pass over a run's records is kept in files, which can always be made again."""

import json
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from lodgw import __version__
from lodgw.actions.context import Context
from lodgw.catalog.measures import link_checks
from lodgw.catalog.runs.publications import Publication
from lodgw.disk import replacing
from lodgw.edm.assessment import VERSION

# While links are being checked, a large dataset's figures would be out of date before anybody saw them.
_MANY_RECORDS = 1000
_GRACE_SECONDS = 20


class Kept:
    """JSON values by name. Make this before what it is to keep, so that a change meanwhile outdates that."""

    def __init__(self, context: Context, run: Publication) -> None:
        self._home, self._dataset_id = context.home, run.dataset_id
        self._run = f"{__version__} {VERSION} {run.id} {run.started_at}"
        self._has_grace = run.report["total"] > _MANY_RECORDS and not context.actor.local
        with context.home.catalog.read() as connection:
            self._links = link_checks.mark(connection, run.dataset_id)

    def read(self, name: str, *, exact: bool = False) -> Any:
        """None if it has yet to be made. Unless `exact`, it may lack the last seconds of a link check."""
        file = self._file(name)
        with suppress(FileNotFoundError, ValueError):
            run, links, value = json.loads(file.read_bytes())
            is_excused = self._has_grace and not exact and time.time() - file.stat().st_mtime < _GRACE_SECONDS
            if run == self._run and (links == self._links or is_excused):
                return value
        return None

    def write(self, name: str, value: Any) -> None:
        with self._home.lock(f"dashboard-{self._dataset_id}"), replacing(self._file(name)) as out:
            out.write(json.dumps([self._run, self._links, value]).encode())

    def _file(self, name: str) -> Path:
        return self._home.folder("dashboards") / f"{self._dataset_id}-{name}.json"
