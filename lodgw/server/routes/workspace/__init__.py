"""The signed-in application.

Each module here has a Flask `blueprint`, whose rules follow `/workspace` and whose endpoints start with
`workspace.`. It may have `NAVIGATION`, a list of `lodgw.server.workspace.menu.Tab`.
"""

import importlib
import pkgutil

from flask import Blueprint

from lodgw.actions.accounts.roles import ROLES
from lodgw.server.templating import MenuItem
from lodgw.server.workspace import cookies, guard
from lodgw.server.workspace.forms import FormState

blueprint = Blueprint("workspace", __name__, url_prefix="/workspace")
NAVIGATION = [MenuItem(90, "Workspace", "workspace.overview.overview")]


def _assemble() -> None:
    modules = [importlib.import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__)]
    for module in modules:
        blueprint.register_blueprint(module.blueprint)
    tabs = [tab for module in modules for tab in getattr(module, "NAVIGATION", ())]
    shared = {
        "workspace_tabs": sorted(tabs, key=lambda tab: tab.position),
        "csrf_token": cookies.csrf_token,
        "take_messages": cookies.take_messages,
        "form_state": FormState(),
        "roles": ROLES,
    }
    blueprint.record_once(lambda state: state.app.jinja_env.globals.update(shared))
    guard.install(blueprint)


_assemble()
