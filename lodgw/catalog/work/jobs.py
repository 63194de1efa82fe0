"""Queries on jobs and their logs."""

import dataclasses
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, delete, exists, func, insert, null, or_, select, update

from lodgw.catalog.columns import now
from lodgw.catalog.engine.database import Catalog
from lodgw.catalog.engine.prepared import Prepared
from lodgw.catalog.tables.jobs import job_lines, jobs

ACTIVE = ("queued", "running")
STATES = (*ACTIVE, "done", "failed", "cancelled")


@dataclass(frozen=True)
class Job:
    id: int
    kind: str
    title: str
    dataset: str
    organisation_id: int | None
    submitter: str
    user_id: int | None
    state: str
    cancelling: bool
    attempts: int
    stage: str
    done: int
    total: int | None
    # The outcome in a sentence, and as the action gave it. Lists leave the result out.
    summary: str
    result: Any
    # The name of the file that the job made, for as long as it is kept.
    file: str
    error: str
    remedy: str
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None

    @property
    def active(self) -> bool:
        return self.state in ACTIVE


class Order(NamedTuple):
    """What a runner needs to know, and nobody else may see."""

    id: int
    kind: str
    parameters: dict[str, Any]
    user_id: int | None
    by_operator: bool
    folder: str
    state: str
    attempts: int
    cancelling: bool


class Line(NamedTuple):
    id: int
    at: datetime
    text: str


_FIELDS = [field.name for field in dataclasses.fields(Job)]
_ANY_ACTIVE = Prepared(select(jobs.c.id).where(or_(*(jobs.c.state == each for each in ACTIVE))).limit(1))


def any_active(catalog: Catalog) -> bool:
    """Cheap enough for an idle server to ask several times a second."""
    return _ANY_ACTIVE.first(catalog) is not None


def add_job(connection: Connection, **values: Any) -> int:
    return int(connection.execute(insert(jobs).values(**values).returning(jobs.c.id)).scalar_one())


def find_job(connection: Connection, job_id: int) -> Job | None:
    row = connection.execute(select(*jobs.c[tuple(_FIELDS)]).filter_by(id=job_id)).first()
    return Job(*row) if row else None


def page_of_jobs(
    connection: Connection,
    seen: tuple[int | None, Collection[int], Collection[str]] | None,
    dataset: str,
    states: Sequence[str],
    limit: int,
    offset: int,
) -> tuple[int, list[Job]]:
    """`seen` is a user, organisations and kinds: the jobs of those organisations, and of the jobs that have
    none, the user's and those of these kinds. None is all jobs."""
    conditions: list[ColumnElement[bool]] = []
    if seen:
        user_id, organisation_ids, kinds = seen
        unowned = or_(jobs.c.user_id == (user_id or 0), jobs.c.kind.in_(kinds)) & jobs.c.organisation_id.is_(
            None
        )
        conditions.append(jobs.c.organisation_id.in_(organisation_ids) | unowned)
    if dataset:
        conditions.append(jobs.c.dataset == dataset)
    if states:
        conditions.append(jobs.c.state.in_(states))
    total = connection.execute(select(func.count()).select_from(jobs).where(*conditions)).scalar_one()
    columns = (null() if name == "result" else jobs.c[name] for name in _FIELDS)
    newest = select(*columns).where(*conditions).order_by(jobs.c.id.desc())
    return total, [Job(*row) for row in connection.execute(newest.limit(limit).offset(offset))]


def count_active(connection: Connection, user_id: int) -> int:
    counted = select(func.count()).where(jobs.c.user_id == user_id, jobs.c.state.in_(ACTIVE))
    return connection.execute(counted).scalar_one()


def _orders(
    connection: Connection, *conditions: ColumnElement[bool], limit: int | None = None
) -> list[Order]:
    wanted = select(*jobs.c[Order._fields]).where(*conditions).order_by(jobs.c.id).limit(limit)
    return [Order(*row) for row in connection.execute(wanted)]


def order_of(connection: Connection, job_id: int) -> Order | None:
    return next(iter(_orders(connection, jobs.c.id == job_id)), None)


def next_order(connection: Connection, runner: str) -> Order | None:
    """The oldest waiting job that this runner can start now."""
    earlier = jobs.alias("earlier")
    held = exists().where(
        earlier.c.state.in_(ACTIVE),
        earlier.c.queue == jobs.c.queue,
        earlier.c.id < jobs.c.id,
        earlier.c.holds_queue,
    )
    reachable = func.coalesce(jobs.c.bound_to, runner) == runner
    return next(iter(_orders(connection, jobs.c.state == "queued", reachable, ~held, limit=1)), None)


def abandoned(
    connection: Connection, runner: str, alive: Collection[int], silent_since: datetime
) -> list[Order]:
    """Running jobs that this runner has lost, or of which another has long said nothing."""
    lost = or_(jobs.c.runner == runner, jobs.c.heard_at < silent_since)
    return _orders(connection, jobs.c.state == "running", jobs.c.id.not_in(alive), lost)


def bound_orders(connection: Connection) -> list[Order]:
    """Unfinished jobs that need uploaded files."""
    return _orders(connection, jobs.c.state.in_(ACTIVE), jobs.c.bound_to.is_not(None))


def hand_over(connection: Connection, runner: str) -> None:
    """Make this runner the one of every unfinished job that names any."""
    for named in (jobs.c.bound_to, jobs.c.runner):
        unfinished = update(jobs).where(jobs.c.state.in_(ACTIVE), named.is_not(None))
        connection.execute(unfinished.values({named: runner}))


def update_job(connection: Connection, job_id: int, **values: Any) -> None:
    connection.execute(update(jobs).where(jobs.c.id == job_id).values(**values))


def end_job(connection: Connection, job_id: int, state: str, **values: Any) -> None:
    update_job(connection, job_id, state=state, finished_at=now(), parameters={}, cancelling=False, **values)


def add_lines(connection: Connection, job_id: int, texts: Sequence[str]) -> None:
    if texts:
        connection.execute(insert(job_lines), [{"job_id": job_id, "text": text} for text in texts])


def read_lines(connection: Connection, job_id: int, after: int) -> list[Line]:
    wanted = select(*job_lines.c[Line._fields]).where(job_lines.c.job_id == job_id, job_lines.c.id > after)
    return [Line(*row) for row in connection.execute(wanted.order_by(job_lines.c.id))]


def folders_in_use(connection: Connection) -> set[str]:
    return set(
        connection.scalars(select(jobs.c.folder).where(jobs.c.state.in_(ACTIVE) | (jobs.c.file != "")))
    )


def forget_old(connection: Connection, files_before: datetime, jobs_before: datetime) -> None:
    connection.execute(
        update(jobs).where(jobs.c.finished_at < files_before, jobs.c.file != "").values(file="")
    )
    connection.execute(delete(jobs).where(jobs.c.finished_at < jobs_before))
