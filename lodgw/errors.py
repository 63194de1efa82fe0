"""Failures that a user can act on. Front ends turn them into exit codes and HTTP statuses."""

import difflib
from collections.abc import Iterable


class LodgwError(Exception):
    """What went wrong, and what to do about it, each as a sentence."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}".strip()


class UsageError(LodgwError):
    """The request itself is wrong: a malformed name, an unknown option value."""


class InputError(LodgwError):
    """A file, feed, query or document cannot be used."""


class LimitError(InputError):
    """A documented size, depth or time limit was reached."""


class NotFoundError(LodgwError):
    """The named thing does not exist."""


class ForbiddenError(LodgwError):
    """The actor may not do this."""


class ConflictError(LodgwError):
    """The request is sound, but the present state of the installation rules it out."""


class UnavailableError(LodgwError):
    """A service that lodgw depends on does not answer as it should. The cause is for the operator's eyes."""


class CancelledError(LodgwError):
    """Somebody stopped the work before it was committed."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known name, or an empty string."""
    nearest = difflib.get_close_matches(name, list(known), n=1, cutoff=0.6)
    return f"Did you mean '{nearest[0]}'?" if nearest else ""
