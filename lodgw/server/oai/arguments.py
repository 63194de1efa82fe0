"""Checking a request's arguments."""

import re
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from typing import NamedTuple

_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_SYNTAX = {"metadataPrefix": re.compile(_NAME), "set": re.compile(rf"{_NAME}(?::{_NAME})*")}
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T(?:[01][0-9]|2[0-3]):[0-9]{2}:[0-9]{2}Z)?")
_QUOTED_LENGTH = 100


class OaiError(Exception):
    """One of the protocol's errors. They are sent with status 200."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


class _Signature(NamedTuple):
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


_LIST = _Signature(("metadataPrefix",), ("set", "from", "until", "resumptionToken"))
_VERBS = {
    "Identify": _Signature(),
    "ListMetadataFormats": _Signature(optional=("identifier",)),
    "ListSets": _Signature(optional=("resumptionToken",)),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
    "GetRecord": _Signature(("identifier", "metadataPrefix")),
}


def quoted(value: str) -> str:
    return f"'{value[:_QUOTED_LENGTH]}…'" if len(value) > _QUOTED_LENGTH else f"'{value}'"


def check_arguments(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The arguments by name, `verb` included."""
    given = list(pairs)
    arguments = dict(given)
    verb = arguments.get("verb", "")
    repeats = len(arguments) < len(given)
    if verb not in _VERBS or (repeats and [name for name, _ in given].count("verb") > 1):
        raise OaiError("badVerb", f"Give one verb, out of {', '.join(_VERBS)}.")
    if repeats:
        raise OaiError("badArgument", "An argument is repeated. Give each one once.")
    _check_names(verb, arguments)
    for name, value in given:
        if not value or (name in _SYNTAX and not _SYNTAX[name].fullmatch(value)):
            hint = " A dataset's set is written organisation:dataset." if name == "set" else ""
            raise OaiError("badArgument", f"{quoted(value)} is not a legal value of {name}.{hint}")
    if "from" in arguments or "until" in arguments:
        date_range(arguments)
    return arguments


def _check_names(verb: str, arguments: Mapping[str, str]) -> None:
    required, optional = _VERBS[verb]
    for name in arguments:
        if name != "verb" and name not in required and name not in optional:
            takes = ", ".join((*required, *optional)) or "none"
            raise OaiError("badArgument", f"{verb} has no argument {quoted(name)}. It takes {takes}.")
    if "resumptionToken" in arguments:
        if len(arguments) > 2:
            raise OaiError("badArgument", "Send resumptionToken with the verb and nothing else.")
        return
    for name in required:
        if name not in arguments:
            raise OaiError("badArgument", f"{verb} needs the argument {name}.")


def date_range(arguments: Mapping[str, str]) -> tuple[datetime | None, datetime | None]:
    """The first and the last second that `from` and `until` include."""
    first, last = arguments.get("from", ""), arguments.get("until", "")
    since, until = _moment(first, "T00:00:00Z"), _moment(last, "T23:59:59Z")
    if since and until:
        if len(first) != len(last):
            raise OaiError("badArgument", "Give from and until both as days, or both with seconds.")
        if since > until:
            raise OaiError("badArgument", "from is later than until.")
    return since, until


def _moment(text: str, time_of_day: str) -> datetime | None:
    if not text:
        return None
    try:
        if match := _DATE.fullmatch(text):
            return datetime.fromisoformat(text if match[1] else text + time_of_day).astimezone(UTC)
    except ValueError:
        pass
    raise OaiError("badArgument", f"{quoted(text)} is no date. Write YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")
