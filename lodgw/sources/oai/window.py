"""Which dates a harvest asks for, and what it leaves for the next."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from lodgw.errors import UsageError
from lodgw.plain import timestamp
from lodgw.sources.oai.repository import Identity
from lodgw.sources.options import ImportOptions

_DAY = len("YYYY-MM-DD")


@dataclass(frozen=True)
class Window:
    """Both ends are in seconds and inclusive, or empty."""

    since: str
    until: str
    # Whether the dataset's other items stay.
    incremental: bool

    def arguments(self, *, seconds: bool) -> dict[str, str]:
        ends = {"from": self.since, "until": self.until}
        whole_days = self.since[_DAY:] in ("", "T00:00:00Z") and self.until[_DAY:] in ("", "T23:59:59Z")
        length = None if seconds and (self.incremental or not whole_days) else _DAY
        return {name: value[:length] for name, value in ends.items() if value}


def _moment(given: str, option: str, time_of_day: str) -> str:
    if not given:
        return ""
    try:
        if not re.match(r"\d{4}-\d\d-\d\d", given):
            raise ValueError(given)
        moment = datetime.fromisoformat(given + time_of_day if len(given) == _DAY else given)
        return moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC).isoformat()[:19] + "Z"
    except (ValueError, OverflowError):
        raise UsageError(
            f"{option} '{given}' is not a date.", "Write it as 2024-12-31, or as 2024-12-31T18:30:00Z."
        ) from None


def given_dates(options: ImportOptions) -> list[str]:
    since = _moment(options.oai_from, "--from", "T00:00:00")
    until = _moment(options.oai_until, "--until", "T23:59:59")
    if since and until and since > until:
        raise UsageError("--from is later than --until.", "Swap them, or forget one with the value auto.")
    return [since, until]


def plan(
    options: ImportOptions, checkpoint: dict[str, Any], identity: Identity, full_after_days: int
) -> Window:
    since, until = given_dates(options)
    if options.full or "since" not in checkpoint:
        return Window(since, until, False)
    # Only a full harvest shows what a repository without lasting tombstones has deleted.
    overdue = checkpoint["full_at"] <= timestamp(datetime.now(UTC) - timedelta(days=full_after_days))
    if overdue and identity.deleted_record != "persistent":
        return Window(since, until, False)
    since = max(checkpoint["since"], since)
    return Window(min(since, until) if until else since, until, True)


def remember(checkpoint: dict[str, Any], window: Window, started: str) -> None:
    """After a harvest that began at `started`, by the repository's clock."""
    checkpoint["since"] = started
    if not window.incremental:
        checkpoint["full_at"] = timestamp(datetime.now(UTC))
