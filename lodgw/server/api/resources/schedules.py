"""Datasets that refresh by themselves."""

from datetime import datetime

from lodgw.actions.context import Context
from lodgw.actions.jobs import schedules
from lodgw.errors import NotFoundError
from lodgw.server.api.operations import DATASET, Section
from lodgw.server.api.shapes import Body, Message, Page, Paging, Shape, about

section = Section("Schedules", "A dataset can repeat its last import, and publish, by a timetable.")


class ScheduledRun(Shape):
    outcome: str = about("`running`, `done`, `incomplete` or `failed`.")
    started_at: datetime
    finished_at: datetime | None
    message: Message
    run: int | None = about("The publication that it made.", validation_alias="report_id")


class Schedule(Shape):
    dataset: str
    when: str
    time_zone: str
    publishes: bool
    set_by: str = about("It runs with this user's rights.")
    next_at: datetime
    last: ScheduledRun | None


class NewSchedule(Body):
    when: str = about("A cron expression, such as `30 2 * * *`.")
    time_zone: str = about("Such as `Europe/Berlin`.", "UTC")
    publishes: bool = about("Publish after each import.", True)


@section.get("/schedules", "anybody")
def list_schedules(context: Context, paging: Paging) -> Page[Schedule]:
    """List the schedules that you can see, the soonest first."""
    return paging.cut(Schedule, schedules.list_schedules(context))


@section.get(f"{DATASET}/schedule")
def get_schedule(context: Context, dataset: str) -> Schedule:
    """Get a dataset's schedule, and how its last run went."""
    for found in schedules.list_schedules(context, dataset):
        return Schedule.of(found)
    raise NotFoundError(f"{dataset} has no schedule.", "PUT one at this address.")


@section.put(f"{DATASET}/schedule", "publisher")
def set_schedule(context: Context, dataset: str, body: NewSchedule) -> Schedule:
    """Set a dataset's schedule.

    Its last import must have a source that can be read again. An annotator may set one that only imports."""
    return Schedule.of(schedules.set_schedule(context, dataset, **body.given()))


@section.delete(f"{DATASET}/schedule", "annotator")
def remove_schedule(context: Context, dataset: str) -> None:
    """Remove a dataset's schedule."""
    schedules.clear_schedule(context, dataset)
