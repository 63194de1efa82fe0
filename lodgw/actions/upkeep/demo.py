"""Publishing the sample collection."""

from lodgw import sample
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import describe_dataset, ensure_dataset
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.actions.publishing.restating import published_datasets
from lodgw.actions.runs.reports import Report
from lodgw.actions.upkeep.rebase import rebase
from lodgw.catalog.people import owners
from lodgw.settings.general import General

DATASET = "demo/masterpieces"


def publish_sample(context: Context) -> Report:
    """URIs follow the configured base URL, for as long as the sample is all that is published here."""
    dataset = ensure_dataset(context, DATASET)
    if dataset.organisation_name == dataset.name.organisation:
        with context.home.catalog.write() as connection:
            owners.update_organisation(connection, dataset.organisation_id, name="lodgw demo")
        describe_dataset(
            context,
            DATASET,
            "Masterpieces",
            "Well-known works in the public domain, described in several languages.",
        )
    wanted = context.home.settings[General].base_url
    if wanted and [each.id for each in published_datasets(context)] == [dataset.id]:
        rebase(context, wanted)
    return publish(context, DATASET, Sources(sample.files())).report
