"""Withdrawing a dataset's records, or the named ones."""

from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.counting import counted


@dataclass(frozen=True)
class Parameters:
    dataset: str
    ids: tuple[str, ...] | None = None


def plan(context: Context, parameters: Parameters) -> Plan:
    verb = "Withdraw" if parameters.ids is None else "Withdraw records of"
    return dataset_plan(context, verb, parameters.dataset, Right.PUBLISH)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    report = withdraw(context, parameters.dataset, parameters.ids)
    return Outcome(f"Withdrew {counted(report.deleted, 'record')}.", report)
