"""The audit log."""

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.audit import read_log
from lodgw.actions.accounts.roles import is_administrator
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import page, paging
from lodgw.server.workspace.menu import Tab

blueprint = Blueprint("audit", __name__)
NAVIGATION = [Tab(90, "Audit log", "workspace.audit.log", is_administrator)]


@blueprint.get("/audit")
def log() -> ResponseReturnValue:
    at = paging()
    found = read_log(current_context(), request.args.get("q", ""), limit=at.limit, offset=at.offset)
    return page("workspace/audit.html", found=found, paging=at)
