"""Checking a dataset's links. It can take hours, so later jobs do not wait for it."""

from dataclasses import dataclass
from typing import Literal

from lodgw.actions.context import Context, Right
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.quality.links import check_links
from lodgw.counting import counted


@dataclass(frozen=True)
class Parameters:
    dataset: str
    again: Literal["failed", "all"] | None = None
    limit: int | None = None


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Check the links of", parameters.dataset, Right.ANNOTATE, holds_queue=False)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    check = check_links(context, parameters.dataset, parameters.again, parameters.limit)
    return Outcome(f"Checked {counted(check.checked, 'link')}.", check)
