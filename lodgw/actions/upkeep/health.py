"""Whether the installation can answer."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy.exc import SQLAlchemyError

from lodgw import __version__
from lodgw.actions.context import Context
from lodgw.actions.publishing.delivering import store_lag
from lodgw.catalog.public.commits import latest_commit
from lodgw.errors import UnavailableError
from lodgw.graph.generations import EMPTY
from lodgw.home import Home


@dataclass(frozen=True)
class StoreLag:
    """How far a remote triplestore is behind the catalog."""

    commits: int
    seconds: int
    # Whether the last attempt to send it something failed.
    stalled: bool


@dataclass(frozen=True)
class Health:
    # ok or failing. Anybody may read this, so a fault names no path and no database.
    status: str
    faults: tuple[str, ...] = ()
    last_change: datetime | None = None
    version: str = __version__
    # None with the embedded store. Lag is no fault, since harvests and records' pages do not depend on it.
    store_lag: StoreLag | None = None


def check_health(context: Context) -> Health:
    home = context.home
    try:
        with home.catalog.read() as connection:
            commit = latest_commit(connection)
        faults = _graph_faults(home, commit.generation if commit else EMPTY)
        lag = store_lag(home) if home.has_remote_store else None
    except (SQLAlchemyError, UnavailableError):
        return Health("failing", ("The catalog does not answer.",))
    return Health(
        "failing" if faults else "ok",
        faults,
        commit.committed_at if commit else None,
        store_lag=StoreLag(lag.commits, lag.seconds, bool(lag.error)) if lag else None,
    )


def _graph_faults(home: Home, generation: str) -> tuple[str, ...]:
    if home.graph_is_elsewhere(generation):
        return ("The triplestore has not been filled.",)
    if home.has_remote_store or generation == EMPTY or home.generations.store_folder(generation).is_dir():
        return ()
    # A generation that a newer one has just replaced is rightly gone.
    return ("The graph's files are missing.",) if home.current_generation() == generation else ()
