"""Refreshing and publishing a dataset at set times."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from lodgw.actions.accounts.roles import present_actor
from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.datasets.datasets import get_dataset, visible_datasets
from lodgw.actions.importing.plans import refreshable_source
from lodgw.catalog.columns import now
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.work import schedules
from lodgw.catalog.work.schedules import ScheduleRow
from lodgw.errors import ConflictError, ForbiddenError, LodgwError, NotFoundError
from lodgw.home import Home
from lodgw.progress import Progress
from lodgw.timetable import next_time


@dataclass(frozen=True)
class LastRun:
    # running, done, incomplete, failed or interrupted.
    outcome: str
    started_at: datetime
    finished_at: datetime | None
    message: str
    # The publication's report, if it came that far.
    report_id: int | None


@dataclass(frozen=True)
class Schedule:
    dataset: str
    when: str
    time_zone: str
    publishes: bool
    set_by: str
    next_at: datetime
    last: LastRun | None


def set_schedule(
    context: Context, name: str, when: str, time_zone: str = "UTC", *, publishes: bool = True
) -> Schedule:
    dataset = _changeable(context, name, publishes)
    next_at = next_time(when, time_zone, now())
    if not refreshable_source(dataset):
        raise ConflictError(f"{name} remembers no source to refresh.", "Import one first.")
    actor = context.actor
    timing = {"timetable": " ".join(when.split()), "zone": time_zone, "next_at": next_at}
    owner = {"actor": actor.name, "user_id": actor.user_id, "local": actor.local}
    with context.home.catalog.write() as connection:
        schedules.put_schedule(connection, dataset.id, publishes=publishes, **timing, **owner)
    return list_schedules(context, name)[0]


def clear_schedule(context: Context, name: str) -> None:
    dataset = _changeable(context, name, publishes=False)
    with context.home.catalog.write() as connection:
        if not schedules.remove_schedule(connection, dataset.id):
            raise NotFoundError(f"{name} has no schedule.", "See those there are with 'lodgw schedule list'.")


def _changeable(context: Context, name: str, publishes: bool) -> Dataset:
    """Whoever starts or stops publications must be allowed to publish."""
    was_publishing = any(each.publishes for each in list_schedules(context, name))
    return get_dataset(context, name, Right.PUBLISH if publishes or was_publishing else Right.ANNOTATE)


def list_schedules(context: Context, name: str = "") -> list[Schedule]:
    """Of one dataset, or of all that the actor may see. The soonest comes first."""
    datasets = [get_dataset(context, name)] if name else visible_datasets(context)
    names = {dataset.id: str(dataset.name) for dataset in datasets}
    with context.home.catalog.read() as connection:
        rows = [row for row in schedules.list_schedules(connection) if row.dataset_id in names]
    return [_shown(context.home, row, names[row.dataset_id]) for row in rows]


def _shown(home: Home, row: ScheduleRow, name: str) -> Schedule:
    outcome = row.outcome
    if outcome == "running":
        with home.lock_if_free(_lock_name(row)) as nobody_runs_it:
            outcome = "interrupted" if nobody_runs_it else outcome
    started = row.started_at
    last = LastRun(outcome, started, row.finished_at, row.message, row.report_id) if started else None
    return Schedule(name, row.timetable, row.zone, row.publishes, row.actor, row.next_at, last)


def _lock_name(row: ScheduleRow) -> str:
    return f"schedule-{row.dataset_id}"


def run_due_schedules(context: Context) -> list[Schedule]:
    """For a machine whose server does not run. Returns the schedules that it ran."""
    context.require_site_administrator()
    home = context.home
    ran = {_run(home, row, context.progress) for row in claimed_runs(home)}
    return [each for each in list_schedules(context) if each.dataset in ran]


def claimed_runs(home: Home) -> Iterator[ScheduleRow]:
    """The runs that are due, each this caller's alone until it asks for the next.

    However many times were missed, they make one run.
    """
    with home.catalog.read() as connection:
        due = schedules.list_schedules(connection, due_by=now())
    for row in due:
        with home.lock_if_free(_lock_name(row)) as free:
            if not free:
                continue
            with home.catalog.write() as connection:
                is_ours = schedules.claim(connection, row, now(), next_time(row.timetable, row.zone, now()))
            if is_ours:
                yield row


def run_claimed(home_path: Path, row: ScheduleRow) -> None:
    """What a worker process is called with."""
    home = Home(home_path)
    try:
        _run(home, row, Progress())
    finally:
        home.close()


def end_run(home: Home, row: ScheduleRow, outcome: str, message: str, **more: Any) -> None:
    with home.catalog.write() as connection:
        schedules.update_schedule(
            connection, row.dataset_id, outcome=outcome, message=message, finished_at=now(), **more
        )


def _run(home: Home, row: ScheduleRow, progress: Progress) -> str:
    from lodgw.actions.runs.reports import PublicationRefusedError

    with home.catalog.read() as connection:
        dataset = owners.dataset_by_id(connection, row.dataset_id)
    rights = {dataset.organisation_id: frozenset({Right.VIEW, Right.ANNOTATE, Right.PUBLISH})}
    context = Context(
        home, Actor(f"{row.actor} (scheduled)", row.user_id, local=row.local, rights=rights), progress
    )
    try:
        _require_standing(home, row, dataset)
        outcome, message, report_id = _refresh(context, str(dataset.name), row.publishes)
    except LodgwError as error:
        outcome, message = "failed", str(error)
        report_id = error.report.id if isinstance(error, PublicationRefusedError) else None
    end_run(home, row, outcome, message, report_id=report_id)
    return str(dataset.name)


def _require_standing(home: Home, row: ScheduleRow, dataset: Dataset) -> None:
    if row.user_id is None:
        return
    with home.catalog.read() as connection:
        actor = present_actor(connection, row.user_id)
    if not actor or not actor.may(
        Right.PUBLISH if row.publishes else Right.ANNOTATE, dataset.organisation_id
    ):
        raise ForbiddenError(
            f"{row.actor}, who set this schedule, may no longer do this.", "Set it again yourself."
        )


def _refresh(context: Context, name: str, publishes: bool) -> tuple[str, str, int | None]:
    from lodgw.actions.importing.imports import import_sources
    from lodgw.actions.publishing.publish import publish

    imported = import_sources(context, name)
    said = [f"Items imported: {imported.items:,} of the dataset's {imported.dataset_items:,}."]
    said += [entry.message for entry in imported.log if entry.level == "loss"][:1]
    report = publish(context, name).report if publishes else None
    if report:
        counts = {each: getattr(report, each) for each in ("added", "updated", "deleted", "rejected")}
        said.append("Records " + ", ".join(f"{what}: {count:,}" for what, count in counts.items()) + ".")
    return "done" if imported.complete else "incomplete", " ".join(said), report.id if report else None
