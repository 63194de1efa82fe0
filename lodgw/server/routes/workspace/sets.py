"""Virtual OAI-PMH sets, for site administrators."""

from flask import Blueprint, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.organisations import list_organisations
from lodgw.actions.accounts.values import FieldError, free_name
from lodgw.actions.jobs.queue import submit
from lodgw.actions.publishing.sets import SetSummary, get_set, list_sets
from lodgw.actions.runs.reports import TIERS
from lodgw.server.site import current_context
from lodgw.server.workspace import choices
from lodgw.server.workspace.datasets import go_to
from lodgw.server.workspace.forms import page, shown_on_form, submitted, text
from lodgw.server.workspace.menu import Tab

blueprint = Blueprint("sets", __name__)
NAVIGATION = [Tab(35, "Sets", "workspace.sets.listing", lambda actor: actor.site_administrator)]

_REUSE = {
    "open": "Any open licence",
    "restricted": "Any restricted licence",
    "closed": "Any that permits no reuse",
}


@blueprint.before_request
def _for_site_administrators() -> None:
    current_context().require_site_administrator()


@blueprint.get("/sets")
def listing() -> ResponseReturnValue:
    return page("workspace/sets/list.html", sets=list_sets(current_context()))


@blueprint.route("/new-set", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    return _form(None)


@blueprint.route("/sets/<name:name>", methods=["GET", "POST"])
def edit(name: str) -> ResponseReturnValue:
    return _form(get_set(current_context(), name))


def _form(found: SetSummary | None) -> ResponseReturnValue:
    context = current_context()
    with shown_on_form():
        if found and submitted("remove"):
            return _start("remove-set", name=found.name)
        if submitted("define"):
            name = found.name if found else _new_name()
            return _start(
                "define-set", name=name, title=text("title"), description=text("description"), **_rule()
            )
    return page(
        "workspace/sets/set.html",
        found=found,
        rights=_REUSE
        | choices.rights_choices(*(set(found.conditions.rights) - set(_REUSE) if found else ())),
        types=choices.TYPES,
        tiers={each: f"Tier {each}" for each in TIERS},
        organisations={each.slug: each.name for each in list_organisations(context)},
    )


def _new_name() -> str:
    taken = {each.name for each in list_sets(current_context())}
    if (name := text("name").strip()) in taken:
        raise FieldError(f"There is a set '{name}' already.", "Choose another name.", "name")
    return name or free_name(text("title"), "set", taken.__contains__)


def _rule() -> dict[str, object]:
    if text("by") == "query":
        return {"query": text("query")}
    conditions: dict[str, object] = {
        **{key: request.form.getlist(key) for key in ("rights", "types", "tiers", "organisations")},
        "languages": text("languages").replace(",", " ").split(),
    }
    has_media = {"yes": True, "no": False}.get(text("has_media"))
    if has_media is None and not any(conditions.values()):
        raise FieldError("The set has no condition.", "Tick at least one.")
    return {"conditions": conditions | {"has_media": has_media}}


def _start(kind: str, **parameters: object) -> ResponseReturnValue:
    return go_to(url_for("workspace.jobs.job", number=submit(current_context(), kind, parameters).id))
