"""Deleting items, and withdrawing what was published of them."""

from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.deleting import Deleted, delete_items
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.counting import counted


@dataclass(frozen=True)
class Parameters:
    dataset: str
    ids: tuple[str, ...] = ()
    numbers: tuple[int, ...] = ()


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Delete items of", parameters.dataset, Right.ANNOTATE)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    return summarise(delete_items(context, parameters.dataset, parameters.ids, numbers=parameters.numbers))


def summarise(deleted: Deleted, what: str = "") -> Outcome:
    withdrawn = f", and withdrew {counted(deleted.withdrawn, 'record')}" if deleted.withdrawn else ""
    whole = f"{what} with " if what else ""
    return Outcome(f"Deleted {whole}{counted(deleted.items, 'item')}{withdrawn}.", deleted)
