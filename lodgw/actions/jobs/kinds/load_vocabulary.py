"""Loading a vocabulary from uploads or addresses."""

from dataclasses import dataclass, field

from lodgw.actions.context import Context
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan
from lodgw.actions.vocabularies.loading import LoadOptions, load_vocabulary
from lodgw.actions.vocabularies.sources import Upload
from lodgw.counting import counted
from lodgw.errors import UsageError
from lodgw.identity import check_name


@dataclass(frozen=True)
class Parameters:
    vocabulary: str
    sources: tuple[str, ...] = ()
    options: LoadOptions = field(default_factory=LoadOptions)
    dry_run: bool = False


def plan(context: Context, parameters: Parameters) -> Plan:
    context.require_vocabulary_manager()
    name = check_name(parameters.vocabulary, "a vocabulary")
    return Plan(f"Load the vocabulary {name}", "vocabularies")


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    sources: list[str | Upload] = [*(Upload(each.name, each) for each in files.uploads), *parameters.sources]
    if not sources:
        raise UsageError("There is nothing to load.", "Upload a file, or give an address.")
    report = load_vocabulary(
        context, parameters.vocabulary, sources, parameters.options, dry_run=parameters.dry_run
    )
    verb = "Found" if parameters.dry_run else "Loaded"
    return Outcome(f"{verb} {counted(report.concepts, 'concept')}.", report)
