"""Properties whose text has a fixed form. Each function gives that form, or None if the text has none."""

import datetime
import re
from collections.abc import Callable
from functools import partial

from lodgw.edm import lists

_DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?")
_NUMBER = r"([0-9]{1,3}(?:\.[0-9]+)?)"
_DEGREES = re.compile(rf"(-?){_NUMBER}\s*(?:[°º]\s*(?:{_NUMBER}\s*['′’]\s*(?:{_NUMBER}\s*(?:[\"″”]|''))?)?)?")
_COUNT = re.compile(r"\+?([0-9]{1,18}|[0-9]{1,3}(?:[,. ][0-9]{3}){1,5})")
_DATE = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[TZ+ -].*)?")


def edm_type(text: str) -> str | None:
    if text in lists.edm_types():
        return text
    # The last word of a URI such as http://purl.org/dc/dcmitype/StillImage names the type too.
    return lists.edm_type_labels().get(lists.fold(text.rpartition("/")[2] if "://" in text else text))


def _decimal(text: str) -> str:
    return text.replace(",", ".").replace("−", "-")


def _coordinate(hemispheres: str, limit: int, text: str) -> str | None:
    text = _decimal(text)
    if not _DECIMAL.fullmatch(text):
        bare = text.upper().strip(hemispheres + " ")
        match = _DEGREES.fullmatch(bare)
        if not match:
            return None
        degrees, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
        if minutes >= 60 or seconds >= 60:
            return None
        sign = "-" if match[1] or hemispheres[1] in text.upper() else ""
        text = sign + f"{degrees + minutes / 60 + seconds / 3600:.7f}".rstrip("0").rstrip(".")
    return text if abs(float(text)) <= limit else None


def _altitude(text: str) -> str | None:
    text = _decimal(text).removesuffix("m").strip()
    return text if _DECIMAL.fullmatch(text) else None


def _count(text: str) -> str | None:
    digits = re.sub("[^0-9]", "", text).lstrip("0") if _COUNT.fullmatch(text) else ""
    return digits or None


def _date(text: str) -> str | None:
    match = _DATE.fullmatch(text)
    try:
        return datetime.date.fromisoformat(match[1]).isoformat() if match else None
    except ValueError:
        return None


FORMS: dict[str, Callable[[str], str | None]] = {
    "edm:type": edm_type,
    "edm:ugc": lambda text: "true" if text.lower() in ("true", "1", "yes") else None,
    "edm:pid": str,
    "wgs84_pos:lat": partial(_coordinate, "NS", 90),
    "wgs84_pos:long": partial(_coordinate, "EW", 180),
    "wgs84_pos:alt": _altitude,
    "edm:pointCount": _count,
    "edm:polygonCount": _count,
    "edm:vertexCount": _count,
    "cc:deprecatedOn": _date,
}
