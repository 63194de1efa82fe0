"""Checking what people type about themselves and their organisations."""

import itertools
import re
import unicodedata
from collections.abc import Callable
from functools import cache

from anyascii import anyascii

from lodgw.actions.context import ANONYMOUS, OPERATOR
from lodgw.errors import UsageError, did_you_mean

KINDS: tuple[str, ...] = ("museum", "library", "archive", "audiovisual archive", "gallery", "heritage agency")
KINDS += ("research institute", "publisher", "aggregator", "other")
RESERVED_LOGINS = (OPERATOR.name, ANONYMOUS.name)

_LOGIN = re.compile(r"[a-z0-9][a-z0-9._-]{0,63}")
_EMAIL = re.compile(r"[\w.!#$%&'*+/^`{|}~=-]{1,64}@[\w-]+(?:\.[\w-]+)*")
_WEB_ADDRESS = re.compile(r"https?://[^\s/<>\"]+[^\s<>\"]*", re.IGNORECASE)


class FieldError(UsageError):
    """One value is wrong, and a form can say so beside it."""

    def __init__(self, cause: str, remedy: str = "", field: str = "") -> None:
        super().__init__(cause, remedy)
        self.field = field


def clean_text(text: str, field: str, *, required: bool = False, longest: int = 200) -> str:
    kept = "".join(each for each in " ".join(text.split()) if unicodedata.category(each) not in ("Cc", "Cs"))
    what = field.replace("_", " ")
    if required and not kept:
        raise FieldError(f"The {what} is missing.", "Fill it in.", field)
    if len(kept) > longest:
        raise FieldError(f"The {what} is too long.", f"Use at most {longest:,} characters.", field)
    return unicodedata.normalize("NFC", kept)


def clean_login(login: str) -> str:
    cleaned = login.strip().lower()
    if cleaned in RESERVED_LOGINS:
        raise FieldError(f"The user name '{cleaned}' is reserved.", "Choose another.", "login")
    if not _LOGIN.fullmatch(cleaned):
        remedy = "Use up to 64 ASCII letters, digits, '.', '-' and '_', starting with a letter or digit."
        raise FieldError(f"'{login}' cannot be a user name.", remedy, "login")
    return cleaned


def clean_email(email: str, field: str = "email", *, required: bool = False) -> str:
    cleaned = clean_text(email, field, required=required, longest=254).lower()
    if cleaned and not _EMAIL.fullmatch(cleaned):
        raise FieldError(f"'{cleaned}' is not an email address.", "Write it as name@example.org.", field)
    return cleaned


def clean_homepage(address: str) -> str:
    cleaned = clean_text(address, "homepage", longest=500)
    if cleaned and not _WEB_ADDRESS.fullmatch(cleaned):
        raise FieldError(f"'{cleaned}' is not a web address.", "Start it with https://.", "homepage")
    return cleaned


def clean_kind(kind: str) -> str:
    cleaned = kind.strip().lower()
    if cleaned and cleaned not in KINDS:
        raise FieldError(
            f"'{kind}' is not a type of organisation.", f"Choose from: {', '.join(KINDS)}.", "kind"
        )
    return cleaned


@cache
def countries() -> dict[str, str]:
    """Names by ISO 3166 code, in alphabetical order. Kosovo has only the code that the EU uses."""
    import pycountry

    names = {each.alpha_2: getattr(each, "common_name", each.name) for each in pycountry.countries}
    return dict(sorted((names | {"XK": "Kosovo"}).items(), key=lambda pair: anyascii(pair[1])))


def clean_country(country: str) -> str:
    """The code, from a code or an English name."""
    wanted = country.strip().casefold()
    if not wanted:
        return ""
    for code, name in countries().items():
        if wanted in (code.casefold(), name.casefold()):
            return code
    remedy = did_you_mean(country.title(), countries().values()) or "Give its two-letter code, such as NL."
    raise FieldError(f"'{country}' is not a country.", remedy, "country")


def free_name(text: str, fallback: str, is_taken: Callable[[str], object]) -> str:
    """A name in ASCII that resembles the text, numbered if need be."""
    stem = re.sub(r"[^a-z0-9]+", "-", anyascii(text).lower())[:40].strip("-") or fallback
    numbered = (f"{stem}-{number}" for number in itertools.count(2))
    return next(name for name in itertools.chain([stem], numbered) if not is_taken(name))
