"""Removing a vocabulary."""

from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan
from lodgw.actions.vocabularies.loading import remove_vocabulary
from lodgw.counting import counted
from lodgw.identity import check_name


@dataclass(frozen=True)
class Parameters:
    vocabulary: str
    force: bool = False


def plan(context: Context, parameters: Parameters) -> Plan:
    context.require_vocabulary_manager()
    return Plan(f"Remove the vocabulary {check_name(parameters.vocabulary, 'a vocabulary')}", "vocabularies")


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    report = remove_vocabulary(context, parameters.vocabulary, force=parameters.force)
    return Outcome(f"Removed {counted(report.concepts, 'concept')}.", report)
