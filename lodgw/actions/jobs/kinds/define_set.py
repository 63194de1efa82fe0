"""Defining a virtual set, which goes through all published records."""

from dataclasses import dataclass, field

from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan
from lodgw.actions.publishing.sets import define_set
from lodgw.catalog.public.sets import Conditions
from lodgw.counting import counted
from lodgw.identity import check_name


@dataclass(frozen=True)
class Parameters:
    name: str
    title: str = ""
    description: str = ""
    conditions: Conditions = field(default_factory=Conditions)
    query: str = ""


def plan(context: Context, parameters: Parameters) -> Plan:
    context.require_site_administrator()
    return Plan(f"Define the set {check_name(parameters.name, 'a set')}", "sets")


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    defined = define_set(
        context,
        parameters.name,
        parameters.title,
        parameters.description,
        parameters.conditions,
        parameters.query,
    )
    return Outcome(f"The set has {counted(defined.records, 'record')}.", defined)
