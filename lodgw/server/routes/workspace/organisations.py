"""Managing organisations."""

import dataclasses

from flask import Blueprint, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts import memberships, organisations
from lodgw.actions.accounts.organisations import Details
from lodgw.actions.accounts.roles import is_administrator
from lodgw.actions.accounts.users import list_users, require_administrator
from lodgw.actions.context import Context, Right
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import done, page, paging, shown_on_form, submitted, text
from lodgw.server.workspace.menu import Tab
from lodgw.server.workspace.organisations import detail_choices

blueprint = Blueprint("organisations", __name__)
NAVIGATION = [Tab(80, "Organisations", "workspace.organisations.listing", is_administrator)]


def _details() -> Details:
    return Details(**{field.name: text(field.name) for field in dataclasses.fields(Details)})


def _administered(context: Context) -> dict[str, str]:
    return {each.slug: each.name for each in organisations.list_organisations(context, Right.ADMINISTER)}


@blueprint.get("/organisations")
def listing() -> ResponseReturnValue:
    context = current_context()
    require_administrator(context)
    found = organisations.list_organisations(context, Right.ADMINISTER)
    return page("workspace/organisations/list.html", organisations=found, **detail_choices())


@blueprint.route("/new-organisation", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    context = current_context()
    require_administrator(context)
    if submitted():
        with shown_on_form():
            added = organisations.create_organisation(context, text("slug"), _details(), text("parent"))
            return done(f"{added.name} is created.", url_for(".organisation", organisation=added.slug))
    return page("workspace/organisations/new.html", parents=_administered(context), **detail_choices())


@blueprint.route("/organisations/<name:organisation>", methods=["GET", "POST"])
def organisation(organisation: str) -> ResponseReturnValue:
    context, at = current_context(), paging()
    found = organisations.get_organisation(context, organisation, Right.ADMINISTER)
    parents = _administered(context)
    is_movable = found.parent is None or found.parent in parents
    with shown_on_form():
        if submitted("delete"):
            organisations.delete_organisation(context, organisation)
            return done(f"{found.name} is removed.", url_for("workspace.overview.overview"))
        if submitted("details"):
            organisations.update_organisation(
                context, organisation, _details(), text("parent") if is_movable else None
            )
            return done("The organisation is saved.")
        if message := _change(context, organisation):
            return done(message)
    return page(
        "workspace/organisations/organisation.html",
        organisation=found,
        parents={slug: name for slug, name in parents.items() if slug != found.slug} if is_movable else {},
        members=list_users(context, organisation, limit=at.limit, offset=at.offset),
        paging=at,
        **detail_choices(),
    )


def _change(context: Context, organisation: str) -> str:
    if submitted("approve"):
        return f"{organisations.approve_organisation(context, organisation).name} is approved."
    if submitted("suspend"):
        return (
            f"{organisations.approve_organisation(context, organisation, False).name} can no longer publish."
        )
    if submitted("role"):
        user = memberships.set_role(context, text("login"), organisation, text("role"))
        return f"The role of {user.name} is saved."
    if submitted("leave"):
        memberships.remove_member(context, text("login"), organisation)
        return "They are no longer in this organisation."
    return ""
