"""Limits on how often something may be tried. They are kept in the catalog, so all servers share them."""

import ipaddress
import math
from collections.abc import Mapping
from datetime import timedelta

from sqlalchemy import Connection

from lodgw.actions.accounts.audit import current_visit
from lodgw.catalog.columns import now
from lodgw.catalog.people import credentials
from lodgw.errors import LodgwError
from lodgw.home import Home
from lodgw.settings.accounts import Accounts

HOUR = timedelta(hours=1)
_GUESSES = "accounts.sign_in_attempts"


class ThrottledError(LodgwError):
    def __init__(self, cause: str, remedy: str = "", seconds: int = 60) -> None:
        super().__init__(cause, remedy)
        self.seconds = seconds


def require_room(connection: Connection, limits: Mapping[str, int], setting: str = _GUESSES) -> None:
    """A refusal names the `setting` that the limits come from."""
    for key, limit in limits.items():
        expiries = credentials.attempt_expiries(connection, key)
        if len(expiries) >= limit:
            seconds = max(1, int((expiries[limit - 1] - now()).total_seconds()))
            minutes = math.ceil(seconds / 60)
            remedy = f"Try again in {minutes} minute{'s' * (minutes > 1)}."
            raise ThrottledError(f"There have been too many attempts ({setting}).", remedy, seconds)


def count_attempt(home: Home, limits: Mapping[str, int], window: timedelta, setting: str = _GUESSES) -> None:
    """Count one attempt under each key, or refuse it."""
    with home.catalog.write("attempts") as connection:
        require_room(connection, limits, setting)
        for key in limits:
            credentials.add_attempt(connection, key, window)


def count_request(home: Home, key: str) -> None:
    count_attempt(home, {key: home.settings[Accounts].requests_per_hour}, HOUR, "accounts.requests_per_hour")


def network() -> str:
    """Where the request comes from. One IPv6 subscriber has a whole /64."""
    address = current_visit().address
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
