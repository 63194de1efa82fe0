"""Making a vocabulary's quality report."""

from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan
from lodgw.actions.vocabularies.vocabularies import get_vocabulary, vocabulary_quality
from lodgw.counting import counted

EXAMPLES = 20


@dataclass(frozen=True)
class Parameters:
    vocabulary: str


def plan(context: Context, parameters: Parameters) -> Plan:
    context.require_vocabulary_manager()
    return Plan(f"Check the vocabulary {get_vocabulary(context, parameters.vocabulary).id}", "vocabularies")


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    found = [each for each in vocabulary_quality(context, parameters.vocabulary, EXAMPLES) if each.count]
    return Outcome(
        f"Found {counted(len(found), 'kind')} of problem.", {"id": parameters.vocabulary, "quality": found}
    )
