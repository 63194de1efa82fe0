"""Whether the installation can answer."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy.exc import SQLAlchemyError

from lodgw import __version__
from lodgw.actions.context import Context
from lodgw.catalog.commits import latest_commit
from lodgw.graph.generations import EMPTY


@dataclass(frozen=True)
class Health:
    # ok or failing. Anybody may read this, so a fault names no path and no database.
    status: str
    faults: tuple[str, ...] = ()
    last_change: datetime | None = None
    version: str = __version__


def check_health(context: Context) -> Health:
    home = context.home
    try:
        with home.catalog.read() as connection:
            commit = latest_commit(connection)
        generation = commit.generation if commit else EMPTY
        missing = generation != EMPTY and not home.generations.store_folder(generation).is_dir()
        # A generation that a newer one has just replaced is rightly gone.
        missing = missing and home.current_generation() == generation
    except SQLAlchemyError:
        return Health("failing", ("The catalog does not answer.",))
    faults = ("The graph's files are missing.",) if missing else ()
    return Health("failing" if faults else "ok", faults, commit.committed_at if commit else None)
