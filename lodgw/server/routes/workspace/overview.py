"""The first page: what needs attention, the datasets and the latest jobs. And making a dataset."""

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.organisations import list_organisations
from lodgw.actions.accounts.roles import is_administrator
from lodgw.actions.accounts.users import list_users
from lodgw.actions.accounts.values import free_name
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import visible_datasets
from lodgw.actions.datasets.guiding import create_dataset, stage_of
from lodgw.actions.importing.reach import require_importer
from lodgw.actions.jobs.queue import list_jobs
from lodgw.server.site import current_context
from lodgw.server.workspace.datasets import STEP_PAGES, dataset_url, go_to
from lodgw.server.workspace.forms import page, paging, shown_on_form, submitted, text
from lodgw.server.workspace.menu import Tab
from lodgw.settings.accounts import Accounts

blueprint = Blueprint("overview", __name__)
NAVIGATION = [Tab(10, "Datasets", "workspace.overview.overview")]

_LATEST_JOBS = 5
_DATASETS_SHOWN = 20


def _owners(context: Context) -> dict[str, str]:
    """The organisations that the actor can give a dataset."""
    found = list_organisations(context)
    return {each.slug: each.name for each in found if context.actor.may(Right.ANNOTATE, each.id)}


@blueprint.get("/")
def overview() -> ResponseReturnValue:
    context, at = current_context(), paging(_DATASETS_SHOWN)
    words = request.args.get("q", "").casefold().split()
    datasets = [
        each
        for each in visible_datasets(context)
        if all(word in f"{each.name} {each.title} {each.organisation_name}".casefold() for word in words)
    ]
    return page(
        "workspace/overview.html",
        organisations=list_organisations(context),
        may_create=bool(_owners(context)),
        stages=[stage_of(context, str(each.name)) for each in datasets[at.offset : at.offset + at.limit]],
        total=len(datasets),
        paging=at,
        step_pages=STEP_PAGES,
        jobs=list_jobs(context, limit=_LATEST_JOBS).items,
        requests=list_users(context, pending=True, limit=0).total if is_administrator(context.actor) else 0,
        may_join=context.home.settings[Accounts].registration,
    )


@blueprint.route("/new-dataset", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    context = current_context()
    require_importer(context)
    if submitted():
        with shown_on_form():
            owner = text("organisation")
            taken = {
                each.name.dataset for each in visible_datasets(context) if each.name.organisation == owner
            }
            short_name = text("short_name").strip() or free_name(text("title"), "dataset", taken.__contains__)
            made = create_dataset(context, owner, short_name, text("title"))
            return go_to(dataset_url("importing.sources", made.name))
    return page("workspace/datasets/new.html", owners=_owners(context))
