"""When scheduled work is due."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from cronsim import CronSim, CronSimError

from lodgw.errors import UsageError

_NAMED = {"hourly": "0 * * * *", "daily": "0 3 * * *", "weekly": "0 3 * * 1", "monthly": "0 3 1 * *"}
_DAILY_AT = re.compile(r"daily (?:at )?(\d\d?):(\d\d)")
_EVERY = re.compile(r"every ([1-9]\d{0,3}) ?(m|min|minutes?|h|hours?|d|days?)")
_UNITS = {"m": timedelta(minutes=1), "h": timedelta(hours=1), "d": timedelta(days=1)}
_FORMS = "Use hourly, daily, weekly, monthly, 'daily 22:30', 'every 6 hours', or cron's '30 2 * * 1-5'."


def next_time(when: str, zone: str, after: datetime) -> datetime:
    """The first moment later than `after`. Raises UsageError for a time or a zone that means nothing."""
    try:
        local = after.astimezone(ZoneInfo(zone))
    except (KeyError, ValueError, OSError):
        raise UsageError(
            f"'{zone}' is not a time zone.", "Use a name such as Europe/Athens or UTC."
        ) from None
    words = " ".join(when.lower().split())
    if every := _EVERY.fullmatch(words):
        return after + int(every[1]) * _UNITS[every[2][0]]
    daily = _DAILY_AT.fullmatch(words)
    fields = f"{int(daily[2])} {int(daily[1])} * * *" if daily else _NAMED.get(words.removeprefix("@"), words)
    try:
        found = next(CronSim(fields, local), None) if len(fields.split()) == 5 else None
    except CronSimError:
        found = None
    if found is None:
        raise UsageError(f"'{when}' does not say when to run.", _FORMS)
    return found.astimezone(UTC)
