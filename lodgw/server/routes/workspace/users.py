"""Managing people."""

from flask import Blueprint, Response, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts import memberships, tokens, users
from lodgw.actions.accounts.notices import sends_mail
from lodgw.actions.accounts.organisations import list_organisations
from lodgw.actions.accounts.recovery import make_password_link
from lodgw.actions.accounts.roles import is_administrator
from lodgw.actions.context import Context, Right
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import done, page, paging, shown_on_form, submitted, text, ticked
from lodgw.server.workspace.menu import Tab

blueprint = Blueprint("users", __name__)
NAVIGATION = [Tab(70, "People", "workspace.users.listing", is_administrator)]


@blueprint.get("/users")
def listing() -> ResponseReturnValue:
    at, query = paging(), request.args
    found = users.list_users(
        current_context(),
        query.get("organisation", ""),
        query.get("q", ""),
        pending="pending" in query,
        limit=at.limit,
        offset=at.offset,
    )
    return page("workspace/users/list.html", found=found, paging=at)


@blueprint.route("/new-user", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    context = current_context()
    users.require_administrator(context)
    if submitted():
        with shown_on_form():
            given = users.NewUser(
                text("login"), text("name"), text("email"), text("organisation"), text("role")
            )
            login = users.create_user(context, given).login
            return _link_page(context, login)
    choices = {each.slug: each.name for each in list_organisations(context, Right.ADMINISTER)}
    return page("workspace/users/new.html", organisations=choices, sends_mail=sends_mail(context.home))


@blueprint.route("/users/<login>", methods=["GET", "POST"])
def user(login: str) -> ResponseReturnValue:
    context = current_context()
    users.require_administrator(context)
    with shown_on_form():
        if submitted("link"):
            return _link_page(context, login)
        if submitted("delete"):
            return done(f"{users.delete_user(context, login).name} is removed.", url_for(".listing"))
        if submitted("leave"):
            memberships.remove_member(context, login, text("organisation"))
            return done("They are no longer in that organisation.", url_for(".listing"))
        if message := _change(context, login):
            return done(message)
    return _user_page(context, login)


def _change(context: Context, login: str) -> str:
    if submitted("details"):
        rights = ("site_administrator", "manages_vocabularies") if context.actor.site_administrator else ()
        flags = {name: ticked(name) for name in ("active", *rights)}
        users.update_user(context, login, users.UserChanges(text("name"), text("email"), **flags))
        return "The account is saved."
    if submitted("role") or submitted("join"):
        memberships.set_role(context, login, text("organisation"), text("role"))
        return "The role is saved."
    if submitted("revoke"):
        revoked = tokens.revoke_token(context, request.form.get("token", 0, type=int), login)
        return f"The token '{revoked.name}' is revoked."
    return ""


def _link_page(context: Context, login: str) -> Response:
    link = make_password_link(context, login, mail=True)
    return page("workspace/users/link.html", person=users.get_user(context, login), link=link)


def _user_page(context: Context, login: str) -> Response:
    person, managed = users.get_user(context, login), users.can_manage(context, login)
    others = (
        each for each in list_organisations(context, Right.ADMINISTER) if not person.membership_of(each.id)
    )
    return page(
        "workspace/users/user.html",
        person=person,
        managed=managed,
        tokens=tokens.list_tokens(context, login) if managed else [],
        others={each.slug: each.name for each in others},
    )
