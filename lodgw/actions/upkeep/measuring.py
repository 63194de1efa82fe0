"""The installation's state in a few numbers, for monitoring."""

from dataclasses import dataclass
from datetime import datetime

from lodgw.actions.publishing.delivering import Lag, store_lag
from lodgw.catalog.measures import gauges
from lodgw.catalog.public.commits import latest_commit
from lodgw.errors import UnavailableError
from lodgw.home import Home


@dataclass(frozen=True)
class State:
    # By dataset, and by state.
    records: dict[str, int]
    jobs: dict[str, int]
    last_change: datetime | None
    store_lag: Lag | None


class Gauges:
    """Records are counted again only after a commit. The caller decides who may see the result."""

    def __init__(self, home: Home) -> None:
        self._home = home
        self._counted: tuple[int, dict[str, int]] = 0, {}

    def read(self) -> State | None:
        """None if the catalog does not answer."""
        try:
            with self._home.catalog.read() as connection:
                commit = latest_commit(connection)
                if commit and commit.id != self._counted[0]:
                    self._counted = commit.id, gauges.records_by_dataset(connection)
                jobs = gauges.jobs_by_state(connection)
            lag = store_lag(self._home) if self._home.has_remote_store else None
        except UnavailableError:
            return None
        return State(self._counted[1], jobs, commit.committed_at if commit else None, lag)
