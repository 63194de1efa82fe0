"""The mail that accounts send."""

import logging
import threading
from collections.abc import Iterable

from sqlalchemy import Connection

from lodgw.actions.accounts.roles import ADMINISTRATOR
from lodgw.catalog.people import users
from lodgw.catalog.people.organisations import Organisation, Tree
from lodgw.catalog.people.users import User
from lodgw.home import Home
from lodgw.mail import send_mail
from lodgw.settings.accounts import Smtp
from lodgw.settings.general import General

logger = logging.getLogger(__name__)


def sends_mail(home: Home) -> bool:
    return bool(home.settings[Smtp].host)


def workspace_url(home: Home, path: str = "") -> str:
    """From the settings, never from a request: its Host header is the sender's to choose."""
    return f"{home.settings[General].base_url or home.uris().base}/workspace/{path}"


def notify(home: Home, recipients: Iterable[str | None], subject: str, *paragraphs: str) -> None:
    """Sends from a thread, so that neither a slow mail server nor the sending itself shows in a response."""
    addresses = [each for each in dict.fromkeys(recipients) if each]
    if addresses and sends_mail(home):
        arguments = (home, addresses, subject, "\n\n".join(paragraphs))
        threading.Thread(target=_deliver, args=arguments, name="mail", daemon=False).start()


def _deliver(home: Home, addresses: list[str], subject: str, text: str) -> None:
    site = home.settings[General].name
    for address in addresses:
        try:
            send_mail(home.settings[Smtp], site, address, f"[{site}] {subject}", text)
        except (OSError, ValueError) as error:
            logger.error(
                "The mail '%s' to %s was not sent: %s. Check the smtp settings.", subject, address, error
            )


def administrators_of(connection: Connection, organisation_id: int) -> list[str | None]:
    """The addresses of the nearest administrators up the tree, or else of the site's."""
    for each in Tree(connection).lineage(organisation_id):
        if found := [
            user.email for user in users.members_with_role(connection, each, ADMINISTRATOR) if user.email
        ]:
            return [*found]
    return [user.email for user in users.site_administrators(connection)]


def announce_request(home: Home, user: User, organisation: Organisation) -> None:
    with home.catalog.read() as connection:
        recipients = administrators_of(connection, organisation.id)
    notify(
        home,
        recipients,
        f"{user.name} asks to join {organisation.name}",
        f"{user.name} ({user.email or user.login}) asks to join {organisation.name}.",
        f"Give them a role, or decline:\n{workspace_url(home, f'organisations/{organisation.slug}')}",
    )


def announce_founding(home: Home, user: User, organisation: Organisation) -> None:
    with home.catalog.read() as connection:
        recipients = [each.email for each in users.site_administrators(connection)]
    notify(
        home,
        recipients or [home.settings[General].admin_email],
        f"{organisation.name} awaits approval",
        f"{user.name} ({user.email or user.login}) has registered {organisation.name}. "
        "It can publish once you approve it:",
        workspace_url(home, f"organisations/{organisation.slug}"),
    )
