"""Recording the agreement, rights and scope. A narrower scope rewrites what is public."""

from dataclasses import dataclass
from typing import Literal

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.preparing import prepare
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.counting import counted


@dataclass(frozen=True)
class Parameters:
    dataset: str
    accepted_by: str | None = None
    rights: str | None = None
    scope: Literal["everything", "no-descriptions", "mandatory"] | None = None


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Prepare", parameters.dataset, Right.PUBLISH)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    prepared = prepare(
        context,
        parameters.dataset,
        accepted_by=parameters.accepted_by,
        rights=parameters.rights,
        scope=parameters.scope,
    )
    report = prepared.restricted
    changed = f" {counted(report.updated + report.deleted, 'public record')} changed." if report else ""
    return Outcome(f"The terms are saved.{changed}", prepared)
