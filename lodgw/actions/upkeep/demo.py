"""Publishing the sample collection."""

from lodgw import sample
from lodgw.actions.accounts.users import list_users
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import describe_dataset, ensure_dataset, visible_datasets
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.actions.publishing.restating import published_datasets
from lodgw.actions.runs.reports import Report
from lodgw.actions.upkeep.rebase import rebase
from lodgw.catalog.people import owners
from lodgw.errors import ConflictError
from lodgw.settings.general import General

DATASET = "demo/masterpieces"


def publish_sample(context: Context) -> Report:
    """URIs follow the configured base URL, for as long as the sample is all that is published here."""
    _refuse_a_real_installation(context)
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


def base_of_the_demo(context: Context) -> str:
    """The base URL, if the demo chose it and no setting has since said what it should be."""
    base = context.home.uris().base
    is_unset = not context.home.settings[General].base_url and base.startswith("http://localhost:")
    return base if is_unset and DATASET in _dataset_names(context) else ""


def _dataset_names(context: Context) -> set[str]:
    return {str(each.name) for each in visible_datasets(context)}


def _refuse_a_real_installation(context: Context) -> None:
    """What people have added to a demo, by trying it, does not make it one."""
    names = _dataset_names(context)
    if DATASET not in names and (names or any(each.origin != "demo" for each in list_users(context).items)):
        raise ConflictError(
            f"{context.home.path} is an installation with datasets or accounts of its own.",
            "The demo would publish samples there and add an account. Name a new folder with --home.",
        )
