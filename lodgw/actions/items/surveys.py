"""Reading what takes a pass over a dataset first. For a large one, a job makes that pass."""

from typing import Literal

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.items.item_indexing import index_is_ready
from lodgw.actions.items.stats import statistics_are_ready
from lodgw.actions.jobs import queue
from lodgw.actions.jobs.kinds import survey
from lodgw.actions.quality.dashboard import kept_dashboard
from lodgw.catalog.imported import items
from lodgw.catalog.runs import publications
from lodgw.catalog.work.jobs import ACTIVE

Subject = Literal["statistics", "items", "records", "quality"]

# A pass over this many takes a second or two.
ITEMS_READ_AT_ONCE = 2000


def awaited_survey(context: Context, name: str, what: Subject) -> queue.Job | None:
    """None if it can be read now. Otherwise the job to wait for, which is started unless it is under way."""
    if can_be_read(context, name, what):
        return None
    title = survey.plan(context, survey.Parameters(name, what)).title
    under_way = (each for each in queue.list_jobs(context, name, ACTIVE).items if each.title == title)
    return next(under_way, None) or queue.submit(context, "survey", {"dataset": name, "what": what})


def can_be_read(context: Context, name: str, what: Subject) -> bool:
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        if items.count_dataset(connection, dataset.id) <= ITEMS_READ_AT_ONCE:
            return True
        if what == "quality" and not publications.latest_run(connection, dataset.id):
            return True
    if what == "statistics":
        return statistics_are_ready(context, name)
    if what == "quality":
        return kept_dashboard(context, name) is not None
    return index_is_ready(context, name, transformed=what == "records")
