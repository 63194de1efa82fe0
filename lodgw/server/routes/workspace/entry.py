"""Signing in and out, registering, and resetting a password."""

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts import recovery, registration, signing_in
from lodgw.actions.accounts.notices import sends_mail
from lodgw.actions.accounts.users import has_site_administrator
from lodgw.server.site import current_context, current_site
from lodgw.server.workspace import cookies
from lodgw.server.workspace.forms import done, page, shown_on_form, submitted, text, ticked
from lodgw.server.workspace.guard import for_visitors, safe_target
from lodgw.server.workspace.organisations import founding_details, joining_choices
from lodgw.settings.accounts import Accounts

blueprint = Blueprint("entry", __name__)


@blueprint.context_processor
def _rules() -> dict[str, object]:
    home = current_site().home
    return {"accounts": home.settings[Accounts], "sends_mail": sends_mail(home)}


def _enter(signed_in: signing_in.SignedIn, message: str) -> ResponseReturnValue:
    cookies.remember(signed_in)
    return done(message, safe_target(None))


@blueprint.route("/sign-in", methods=["GET", "POST"])
@for_visitors
def sign_in() -> ResponseReturnValue:
    if submitted():
        with shown_on_form():
            cookies.remember(signing_in.sign_in(current_context(), text("name"), text("password")))
    if g.get("user") and "form_error" not in g:
        return redirect(safe_target(request.args.get("next")), 303)
    return page("workspace/entry/sign_in.html", is_set_up=has_site_administrator(current_context()))


@blueprint.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    signing_in.sign_out(current_context(), cookies.sent_secret(), everywhere=ticked("everywhere"))
    cookies.forget()
    return done("You are signed out.", url_for(".sign_in"))


@blueprint.route("/register", methods=["GET", "POST"])
@for_visitors
def register() -> ResponseReturnValue:
    context = current_context()
    if g.get("user"):
        return redirect(url_for("workspace.account.join"), 303)
    if submitted():
        with shown_on_form():
            founding = founding_details()
            organisation = text("slug" if founding else "organisation")
            form = registration.Registration(
                text("name"), text("email"), text("password"), organisation, founding
            )
            if signed_in := registration.register(context, form):
                return _enter(signed_in, "Your account is ready.")
            return redirect(url_for(".mailed"), 303)
    return page("workspace/entry/register.html", **joining_choices(context))


@blueprint.get("/mailed")
@for_visitors
def mailed() -> ResponseReturnValue:
    return page("workspace/entry/mailed.html")


# Opening a link spends nothing, because mail scanners open them too.
@blueprint.route("/confirm", methods=["GET", "POST"])
@for_visitors
def confirm() -> ResponseReturnValue:
    context, key = current_context(), request.args.get("key", "")
    email = registration.registered_address(context, key)
    if submitted():
        with shown_on_form():
            return _enter(
                registration.confirm_registration(context, key, text("password")), "Your account is ready."
            )
    return page("workspace/entry/confirm.html", email=email)


@blueprint.route("/forgot", methods=["GET", "POST"])
@for_visitors
def forgot() -> ResponseReturnValue:
    if submitted():
        with shown_on_form():
            recovery.request_reset(current_context(), text("name"))
            return done("If that account exists, a link is on its way to its address.", url_for(".sign_in"))
    return page("workspace/entry/forgot.html")


@blueprint.route("/password", methods=["GET", "POST"])
@for_visitors
def password() -> ResponseReturnValue:
    context, key = current_context(), request.args.get("key", "")
    user = recovery.user_of_link(context, key)
    if submitted():
        with shown_on_form():
            return _enter(recovery.reset_password(context, key, text("password")), "Your password is set.")
    return page("workspace/entry/password.html", login=user.login)
