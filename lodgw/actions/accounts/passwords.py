"""Choosing, hashing and verifying passwords."""

import secrets
import threading
import unicodedata

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from lodgw.actions.accounts.values import FieldError
from lodgw.home import Home
from lodgw.settings.accounts import Accounts

LONGEST_PASSWORD = 1024

_FEWEST_DIFFERENT_CHARACTERS = 5
_RUNS = (
    "01234567890123456789",
    "abcdefghijklmnopqrstuvwxyz",
    "qwertyuiop",
    "password1234567890",
    "1q2w3e4r5t6y",
)
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"

_hasher = PasswordHasher()
# Each hash takes 64 MB.
_few_at_once = threading.BoundedSemaphore(2)


def check_password(home: Home, password: str, *personal: str | None) -> None:
    shortest = home.settings[Accounts].min_password_characters
    if not shortest <= len(password) <= LONGEST_PASSWORD:
        fault = "short" if len(password) < shortest else "long"
        remedy = f"Use {shortest} to {LONGEST_PASSWORD:,} characters; a few words will do."
        raise FieldError(f"The password is too {fault}.", remedy, "password")
    folded = password.casefold()
    if len(set(folded)) < _FEWEST_DIFFERENT_CHARACTERS or any(
        folded in each.casefold() for each in (*_RUNS, *personal) if each
    ):
        raise FieldError("The password is too easy to guess.", "Use a few unrelated words.", "password")


def hash_password(password: str) -> str:
    with _few_at_once:
        return _hasher.hash(_encoded(password))


def matches(stored: str, password: str) -> bool:
    """It takes as long where nothing is stored, so the time does not tell which accounts exist."""
    if not stored:
        hash_password(password)
        return False
    try:
        with _few_at_once:
            return _hasher.verify(stored, _encoded(password))
    except (VerificationError, InvalidHashError):
        return False


def is_outdated(stored: str) -> bool:
    return _hasher.check_needs_rehash(stored)


def generate_password() -> str:
    return "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(5)) for _ in range(4))


def _encoded(password: str) -> bytes:
    # Keyboards differ in how they compose the same accented letter.
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")
