"""A run that is kept for its reports, and changes nothing public."""

from dataclasses import dataclass, field

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.actions.jobs.kinds.publish import summarise
from lodgw.actions.publishing.publish import transform


@dataclass(frozen=True)
class Parameters:
    dataset: str
    settings: PublishSettings = field(default_factory=PublishSettings)


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Transform", parameters.dataset, Right.ANNOTATE)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    report = transform(context, parameters.dataset, parameters.settings)
    return Outcome(summarise(report, is_public=False), report)
