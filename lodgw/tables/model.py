"""What goes into reading a table, and what comes out."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from lodgw.errors import UsageError
from lodgw.problems import Problem

# As a sheet, this asks for the rows of all sheets.
ALL_SHEETS = "*"
# As a quote or an escape character, this says that the file has none.
NONE = "none"

MAX_COLUMNS = 16_384

_CHARACTER_NAMES = {
    "tab": "\t",
    "\\t": "\t",
    "comma": ",",
    "semicolon": ";",
    "pipe": "|",
    "bar": "|",
    "space": " ",
    "backslash": "\\",
}

# A problem of severity "error" says that something may have been lost.
Report = Callable[[Problem], None]


class Row(NamedTuple):
    # The line of a text file where the row starts, or its number in a sheet. The first is 1.
    line: int
    cells: list[str]


@dataclass(frozen=True)
class TableOptions:
    """Whatever is left empty is detected."""

    encoding: str = ""
    separator: str = ""
    quote: str = ""
    escape: str = ""
    # A sheet's name, or its position counted from 1.
    sheet: str = ""
    # The header's line or row, counted from 1; 0 says that there is none.
    header_row: int | None = None

    def __post_init__(self) -> None:
        for name in ("separator", "quote", "escape"):
            given = getattr(self, name)
            value = _CHARACTER_NAMES.get(given.lower(), given)
            if (len(value) > 1 and (name == "separator" or value != NONE)) or value in ("\r", "\n"):
                raise UsageError(
                    f"The {name} {given!r} is not one character.",
                    "Give the character itself, or a name such as tab, comma, semicolon or pipe.",
                )
            object.__setattr__(self, name, value)
        if self.separator and self.separator in (self.quote or '"', self.escape):
            raise UsageError("The separator cannot also quote or escape.", "Give different characters.")
        if self.header_row is not None and self.header_row < 0:
            raise UsageError("The header row is below 0.", "Count from 1, or give 0 for no header.")


@dataclass(frozen=True)
class Detected:
    """How a table is read: what was given, and what was detected for the rest."""

    format: str
    encoding: str = ""
    separator: str = ""
    quote: str = ""
    escape: str = ""
    sheet: str = ""
    sheets: tuple[str, ...] = ()
    header_row: int = 0


def character_name(character: str) -> str:
    return {"\t": "tab", " ": "space", ",": "comma", ";": "semicolon", "": NONE}.get(character, character)
