"""The top-level settings."""

import re
from dataclasses import dataclass

from lodgw.errors import InputError
from lodgw.settings.loading import Section, setting

DEFAULT_BASE_URL = "http://localhost:8080"

_HOST = r"(?:[A-Za-z0-9](?:[A-Za-z0-9.-]*[A-Za-z0-9])?|\[[0-9A-Fa-f:]+\])"
_BASE_URL = re.compile(rf"https?://{_HOST}(?::\d{{1,5}})?(?:/[A-Za-z0-9._~-]+)*")


def clean_base_url(url: str) -> str:
    cleaned = url.strip().rstrip("/")
    if not _BASE_URL.fullmatch(cleaned):
        raise InputError(
            f"'{url}' cannot be the base URL.",
            "Give an http or https address in ASCII with no query, such as https://data.example.org.",
        )
    return cleaned


@dataclass(frozen=True)
class General(Section):
    table = ""

    base_url: str = setting(
        "", f"The address in every URI; `{DEFAULT_BASE_URL}` if unset. The first publication pins it."
    )
    name: str = setting("lodgw", "The installation's name, on its pages and in OAI-PMH `Identify`.")
    provider: str = setting("", "The aggregator, for `edm:provider`; the organisation's name if unset.")
    admin_email: str = setting("", "The contact address that harvesters see.")
    catalog_url: str = setting("", "An SQLAlchemy URL for the catalog; SQLite in the home folder if unset.")
    allowed_private_hosts: tuple[str, ...] = setting(
        (), "Private hosts and networks (`db.local`, `10.0.0.0/8`) that URLs from web users may reach."
    )

    def __post_init__(self) -> None:
        if self.base_url:
            object.__setattr__(self, "base_url", clean_base_url(self.base_url))
