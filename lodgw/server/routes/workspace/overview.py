"""The first page: what needs attention, the datasets and the latest jobs."""

from flask import Blueprint
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.organisations import list_organisations
from lodgw.actions.accounts.roles import is_administrator
from lodgw.actions.accounts.users import list_users
from lodgw.actions.datasets import visible_datasets
from lodgw.actions.jobs.queue import list_jobs
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import page
from lodgw.server.workspace.menu import Tab
from lodgw.settings.accounts import Accounts

blueprint = Blueprint("overview", __name__)
NAVIGATION = [Tab(10, "Overview", "workspace.overview.overview")]

_LATEST_JOBS = 5


@blueprint.get("/")
def overview() -> ResponseReturnValue:
    context = current_context()
    return page(
        "workspace/overview.html",
        organisations=list_organisations(context),
        datasets=visible_datasets(context),
        jobs=list_jobs(context, limit=_LATEST_JOBS).items,
        requests=list_users(context, pending=True, limit=0).total if is_administrator(context.actor) else 0,
        may_join=context.home.settings[Accounts].registration,
    )
