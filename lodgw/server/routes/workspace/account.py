"""One's own account."""

from flask import Blueprint, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts import memberships, profile, recovery, tokens
from lodgw.actions.context import Context
from lodgw.server.site import current_context
from lodgw.server.workspace import cookies
from lodgw.server.workspace.forms import done, page, shown_on_form, submitted, text
from lodgw.server.workspace.organisations import founding_details, joining_choices
from lodgw.settings.accounts import Accounts

blueprint = Blueprint("account", __name__, url_prefix="/account")


@blueprint.route("", methods=["GET", "POST"])
def account() -> ResponseReturnValue:
    context = current_context()
    with shown_on_form():
        if message := _change(context):
            return done(message)
    return page("workspace/account/account.html", accounts=context.home.settings[Accounts])


def _change(context: Context) -> str:
    if submitted("name"):
        profile.change_name(context, text("name"))
        return "Your name is saved."
    if submitted("email"):
        is_changed = profile.change_email(context, text("current"), text("email"))
        return "Your address is saved." if is_changed else "Open the link in the mail to your new address."
    if submitted("password"):
        cookies.remember(recovery.change_password(context, text("current"), text("password")))
        return "Your password is changed, and other browsers are signed out."
    if submitted("leave"):
        memberships.remove_member(context, context.actor.name, text("organisation"))
        return "You have left the organisation."
    return ""


@blueprint.route("/email", methods=["GET", "POST"])
def email() -> ResponseReturnValue:
    if submitted():
        with shown_on_form():
            user = profile.confirm_email(current_context(), request.args.get("key", ""))
            return done(f"Your address is now {user.email}.", url_for(".account"))
    return page("workspace/account/email.html")


@blueprint.route("/join", methods=["GET", "POST"])
def join() -> ResponseReturnValue:
    context, overview = current_context(), url_for("workspace.overview.overview")
    if submitted():
        with shown_on_form():
            if details := founding_details():
                founded = memberships.found_organisation(context, text("slug"), details)
                return done(f"{founded.name} is registered.", overview)
            return done(
                f"You have asked to join {memberships.ask_to_join(context, text('organisation')).name}.",
                overview,
            )
    return page("workspace/account/join.html", **joining_choices(context))


@blueprint.route("/tokens", methods=["GET", "POST"])
def api_tokens() -> ResponseReturnValue:
    context, made = current_context(), None
    with shown_on_form():
        if submitted("create"):
            made = tokens.create_token(context, text("name"), request.form.get("days", type=int))
        if submitted("revoke"):
            revoked = tokens.revoke_token(context, request.form.get("token", 0, type=int))
            return done(f"The token '{revoked.name}' is revoked.")
    return page("workspace/account/tokens.html", tokens=tokens.list_tokens(context), made=made)
