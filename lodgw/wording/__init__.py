"""Messages in the terms of each front end.

A message is written, stored and logged in the terms of the command line, which no release changes. It refers
to an option bare and with no value, as in `set --quote to none`, and to a command in single quotes, as in
`See 'lodgw items museum/coins'`. Each stands as a noun, so that the other front ends can put in its place
what `names` gives. Anything else in single quotes is somebody's data, and stays as it is.
"""

import re
from collections.abc import Callable

from lodgw.wording.names import COMMANDS, OPTIONS, CommandNames

API_ROOT = "/api/v1"

_REFERENCE = re.compile(
    r"(?<!\w)'(?:lodgw (?P<command>[^']{1,300})|.{0,300}?)'(?!\w)|(?<![\w/-])(?P<option>--[a-z]\w*(?:-\w+)*)"
)
_DATASET = re.compile(r"[\w-]+/[\w-]+")


def worded(message: object) -> str:
    """For pages: by the labels of the workspace."""
    return _replaced(message, _label, lambda names, _: names.page)


def for_api(message: object) -> str:
    """By the parameters and operations of the REST API."""
    return _replaced(message, lambda flag: OPTIONS[flag].api and f"'{OPTIONS[flag].api}'", _operation)


def for_amqp(message: object) -> str:
    """MINT's commands have no options, but their sender's token also opens the REST API."""
    return _replaced(
        message, lambda flag: OPTIONS[flag].api and f"the REST API's '{OPTIONS[flag].api}'", _operation
    )


def references(message: str) -> list[str]:
    """The options, and the commands without `lodgw`."""
    found = (each["option"] or each["command"] for each in _REFERENCE.finditer(message))
    return [each for each in found if each]


def names_of(command: str) -> CommandNames | None:
    """By the most telling entry: `publish --dry-run` before `publish`, `vocab match` before `vocab`."""
    words = command.split() or [""]
    paths = [" ".join(words[:2]), words[0]]
    keys = [f"{path} {flag}" for path in paths for flag in words if flag.startswith("--")] + paths
    return next((COMMANDS[key] for key in keys if key in COMMANDS), None)


def _replaced(
    message: object, option: Callable[[str], str], command: Callable[[CommandNames, str], str]
) -> str:
    def replacement(found: re.Match[str]) -> str:
        if found["option"] in OPTIONS:
            name = option(found["option"])
        elif found["command"] and (names := names_of(found["command"])):
            name = command(names, found["command"])
        else:
            return found[0]
        name = name or f"the operator's {found[0]}"
        starts_sentence = not found.start() or found.string.endswith((". ", "? "), 0, found.start())
        return name[0].upper() + name[1:] if starts_sentence else name

    return _REFERENCE.sub(replacement, str(message or ""))


def _label(flag: str) -> str:
    names = OPTIONS[flag]
    return names.label and f"“{names.label}” {names.place}".rstrip()


def _operation(names: CommandNames, command: str) -> str:
    method, _, path = names.api.partition(" ")
    if dataset := next(filter(_DATASET.fullmatch, command.split()), None):
        path = path.replace("{organisation}/{dataset}", dataset)
    return method and f"{method} {API_ROOT}{path}"
