"""Dating a commit so that no harvester misses it. Callers hold the writer's lock.

A harvester who asked after the stamp, but before the transaction ended, will ask next from that later
second. So the stamp moves on until it is the second in which it became visible. Until that is certain the
commit is marked, so that another process can finish the work of one that died.
"""

from sqlalchemy import Connection

from lodgw.catalog.columns import now
from lodgw.catalog.people import owners
from lodgw.catalog.public import commits
from lodgw.disk import despite_full_disk
from lodgw.home import Home

_ATTEMPTS = 5
_UNSETTLED_FACT = "stamp_unsettled"


def stamp(connection: Connection, commit_id: int) -> None:
    """The last step of the commit's transaction. Call `settle_stamp` once that has ended."""
    owners.set_fact(connection, _UNSETTLED_FACT, "yes")
    commits.stamp_commit(connection, commit_id)


def settle_stamp(home: Home) -> None:
    with home.catalog.read() as connection:
        latest = commits.latest_commit(connection) if owners.fact(connection, _UNSETTLED_FACT) else None
    if latest is None:
        return
    moment = latest.committed_at
    with despite_full_disk():
        for _ in range(_ATTEMPTS):
            if now() <= moment:
                break
            with home.catalog.write() as connection:
                moment = commits.stamp_commit(connection, latest.id)
        with home.catalog.write() as connection:
            owners.set_fact(connection, _UNSETTLED_FACT, "")
