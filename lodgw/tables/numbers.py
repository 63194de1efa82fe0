"""Spreadsheets keep dates and codes as numbers with a format. This gives the text that was meant."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial

_LITERAL = re.compile(r'"[^"]*"|\\.|_.|\*.|\[(?![hms]+\])[^\]]*\]', re.IGNORECASE)
_CODE = re.compile(r'(?:0|"[^"]*"|\\.|[-/ ])+')
_CODE_PART = re.compile(r'"([^"]*)"|\\(.)|(.)')
_DECIMALS = re.compile(r"(0+)\.(0+)")

_BUILT_IN = {2: "0.00", 9: "0%", 10: "0.00%", 17: "mmm-yy", 46: "[h]:mm:ss"}
_BUILT_IN |= dict.fromkeys((14, 15, 16, 22, *range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd")
_BUILT_IN |= dict.fromkeys((18, 19, 20, 21, 32, 33, 34, 35, 45, 47), "h:mm")


def built_in_format(number: int) -> str:
    return _BUILT_IN.get(number, "General")


def plain_number(stored: str) -> str:
    """1929 for 1929.0, and 0.3 for 0.30000000000000004: the 15 digits that a spreadsheet shows."""
    if stored.isdigit():
        return stored
    value = float(stored)
    return format(Decimal(f"{value:.15g}"), "f" if 1e-20 < abs(value) < 1e30 else "g")


def formatter(pattern: str, from_1904: bool = False) -> Callable[[str], str]:
    """Turns a stored number into text. Raises ValueError for what is not a number."""
    pattern = pattern.split(";")[0]
    marks = _LITERAL.sub("", pattern).lower().replace("general", "").replace("standard", "")
    if re.search("[ymdhs]", marks):
        return partial(_moment, marks=marks, from_1904=from_1904)
    if "%" in marks:
        return lambda stored: plain_number(repr(float(stored) * 100)) + "%"
    if decimals := _DECIMALS.fullmatch(marks):
        return partial(_with_decimals, before=len(decimals[1]), after=len(decimals[2]))
    if _CODE.fullmatch(pattern) and "00" in marks:
        return partial(_code, pattern=pattern, digits=marks.count("0"))
    return plain_number


def _with_decimals(stored: str, before: int, after: int) -> str:
    """Keeps the last zero of an accession number such as 2010.90, and never rounds."""
    whole, _, fraction = plain_number(stored).partition(".")
    return f"{whole.zfill(before)}.{fraction.ljust(after, '0')}"


def _code(stored: str, pattern: str, digits: int) -> str:
    number = plain_number(stored)
    if not number.isdigit() or len(number) > digits:
        return number
    remaining = iter(number.zfill(digits))
    return _CODE_PART.sub(lambda at: next(remaining) if at[3] == "0" else at[at.lastindex or 0], pattern)


def _moment(stored: str, marks: str, from_1904: bool) -> str:
    days = float(stored)
    if not -693_000 < days < 2_950_000:
        return plain_number(stored)
    seconds = round(days * 86_400)
    if "[" in marks or (0 <= days < 1 and not re.search("[yd]", marks)):
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    # Excel counts a 29 February 1900, which never was.
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 31 if 0 < days < 60 else 30)
    return iso_moment(epoch + timedelta(seconds=seconds), shows_day="d" in marks, shows_month="m" in marks)


def iso_moment(moment: datetime, shows_day: bool = True, shows_month: bool = True) -> str:
    """A spreadsheet stores "May 1950" as its first day. That day is left out again."""
    text = moment.isoformat(timespec="seconds").removesuffix("T00:00:00")
    if len(text) == 10 and not shows_day and moment.day == 1:
        return text[:4] if not shows_month and moment.month == 1 else text[:7]
    return text
