"""How a table's column is named in XML, so that importing and mapping agree on it."""

import re
import unicodedata

ROW = "row"
# Holds the header as typed, on cells whose element could not be given that very name.
HEADER_ATTRIBUTE = "column"

# XML 1.0's name characters, without the colon.
_NAME_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff"
    "\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
)
_NOT_IN_NAMES = re.compile(f"[^{_NAME_START}0-9.\\-\u0300-\u036f]+")
_STARTS_A_NAME = re.compile(f"[{_NAME_START}]")
_BY_HEADER = re.compile(rf"""[^/]*\[@{HEADER_ATTRIBUTE}=(['"])(.*)\1\]""")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\ufeff\ufffe\uffff]")


def clean_header(header: str) -> str:
    """The header as a person reads it: no padding, line breaks or invisible characters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", header)).split())


def unnamed_column(position: int) -> str:
    """The header of a column that has none. The first position is 0."""
    return f"column_{position + 1}"


def element_name(header: str) -> str:
    name = "_".join(part for part in _NOT_IN_NAMES.split(clean_header(header)) if part)
    return name if _STARTS_A_NAME.match(name) else f"_{name}"


def column_xpath(header: str) -> str:
    """The XPath 2.0 from a row to the cells of this column, and of no other with a like header."""
    header = clean_header(header)
    name = element_name(header)
    if name == header:
        return f"{name}[not(@{HEADER_ATTRIBUTE})]"
    literal = header.replace("'", "''")
    return f"{name}[@{HEADER_ATTRIBUTE}='{literal}']"


def header_in(path: str) -> str | None:
    """The header by which the path names a column, if it does."""
    found = _BY_HEADER.fullmatch(path)
    return found[2] if found else None
