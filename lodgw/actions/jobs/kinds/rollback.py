"""Publishing a dataset again as it was after an earlier run."""

from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.publishing.rollback import roll_back
from lodgw.counting import counted


@dataclass(frozen=True)
class Parameters:
    dataset: str
    run: int
    allow_shrink: bool = False


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Roll back", parameters.dataset, Right.PUBLISH)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    report = roll_back(context, parameters.dataset, parameters.run, allow_shrink=parameters.allow_shrink)
    changed = counted(report.added + report.updated + report.deleted, "record")
    return Outcome(f"Rolled back to run {parameters.run}: {changed} changed.", report)
