"""Working out once what a page needs of a large dataset."""

from dataclasses import dataclass
from typing import Literal

from lodgw.actions.context import Context, Right
from lodgw.actions.items.item_indexing import index_items
from lodgw.actions.items.stats import dataset_statistics
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.quality.dashboard import dashboard

_VERBS = {
    "statistics": "Count the values of",
    "items": "Index the items of",
    "records": "Index the records of",
    "quality": "Assess",
}


@dataclass(frozen=True)
class Parameters:
    dataset: str
    what: Literal["statistics", "items", "records", "quality"]


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, _VERBS[parameters.what], parameters.dataset, Right.VIEW, holds_queue=False)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    if parameters.what == "statistics":
        dataset_statistics(context, parameters.dataset)
    elif parameters.what == "quality":
        dashboard(context, parameters.dataset)
    else:
        index_items(context, parameters.dataset, transformed=parameters.what == "records")
    return Outcome("Ready.")
