"""What the forms about organisations share."""

from lodgw.actions.accounts.memberships import joinable_organisations
from lodgw.actions.accounts.organisations import Details
from lodgw.actions.accounts.values import KINDS, countries
from lodgw.actions.context import Context
from lodgw.server.workspace.forms import text


def detail_choices() -> dict[str, object]:
    return {"countries": countries(), "kinds": {kind: kind.capitalize() for kind in KINDS}}


def joining_choices(context: Context) -> dict[str, object]:
    return {"joinable": joinable_organisations(context), **detail_choices()}


def founding_details() -> Details | None:
    """None if the form asks to join an organisation instead."""
    if text("way") != "found":
        return None
    return Details(name=text("organisation_name"), country=text("country"), kind=text("kind"))
