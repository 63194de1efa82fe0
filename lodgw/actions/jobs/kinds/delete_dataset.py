"""Deleting a dataset, and withdrawing its records."""

from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.deleting import delete_dataset
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.jobs.kinds.delete_items import summarise


@dataclass(frozen=True)
class Parameters:
    dataset: str


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Delete", parameters.dataset, Right.ANNOTATE)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    return summarise(delete_dataset(context, parameters.dataset), "the dataset")
