"""Publishing, after importing if there are uploads or sources, or with `refresh` the last source."""

from dataclasses import dataclass, field

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.jobs.kinds.import_ import with_uploads
from lodgw.actions.publishing.publish import PublishOptions, Sources, publish
from lodgw.actions.runs.reports import Report
from lodgw.counting import counted
from lodgw.sources.options import ImportOptions


@dataclass(frozen=True)
class Parameters:
    dataset: str
    sources: tuple[str, ...] = ()
    options: ImportOptions = field(default_factory=ImportOptions)
    append: bool = False
    refresh: bool = False
    settings: PublishSettings = field(default_factory=PublishSettings)
    dry_run: bool = False
    allow_shrink: bool = False
    trust_incomplete: bool = False
    strict: bool = False


def plan(context: Context, parameters: Parameters) -> Plan:
    verb, right = (
        ("Rehearse publishing", Right.ANNOTATE) if parameters.dry_run else ("Publish", Right.PUBLISH)
    )
    return dataset_plan(context, verb, parameters.dataset, right, may_be_new=True)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    locations, reading = with_uploads(parameters.sources, parameters.options, files)
    sources = (
        Sources(locations, reading, parameters.append, files.uploads)
        if locations or parameters.refresh
        else None
    )
    options = PublishOptions(
        dry_run=parameters.dry_run,
        allow_shrink=parameters.allow_shrink,
        trust_incomplete=parameters.trust_incomplete,
        strict=parameters.strict,
    )
    report = publish(context, parameters.dataset, sources, parameters.settings, options).report
    return Outcome(summarise(report, is_public=not parameters.dry_run), report)


def summarise(report: Report, *, is_public: bool) -> str:
    names = ("added", "updated", "unchanged", "rejected", "conflicts", "filtered", "deleted")
    labels = {"conflicts": "in conflict", "filtered": "filtered out"}
    counts = [
        f"{getattr(report, name):,} {labels.get(name, name)}" for name in names if getattr(report, name)
    ]
    summary = f"{counted(report.total, 'item')}: {', '.join(counts) or 'no change'}."
    return summary if is_public else f"If published now, of {summary}"
