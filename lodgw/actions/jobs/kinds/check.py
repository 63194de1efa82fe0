"""Transforming a dataset and working out its quality. Nothing public changes."""

from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.publishing.publish import transform
from lodgw.actions.quality.dashboard import dashboard
from lodgw.counting import counted


@dataclass(frozen=True)
class Parameters:
    dataset: str


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Check", parameters.dataset, Right.ANNOTATE)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    report = transform(context, parameters.dataset)
    dashboard(context, parameters.dataset)
    valid = report.added + report.updated + report.unchanged
    return Outcome(f"Checked {counted(report.total, 'item')}: {valid:,} valid.", report)
