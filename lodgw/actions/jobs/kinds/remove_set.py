"""Removing a virtual set."""

from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan
from lodgw.actions.publishing.sets import get_set, remove_set


@dataclass(frozen=True)
class Parameters:
    name: str


def plan(context: Context, parameters: Parameters) -> Plan:
    context.require_site_administrator()
    return Plan(f"Remove the set {get_set(context, parameters.name).name}", "sets")


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    remove_set(context, parameters.name)
    return Outcome("The set is removed.")
