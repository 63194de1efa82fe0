"""Limits on vocabularies."""

from dataclasses import dataclass

from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Vocabularies(Section):
    table = "vocabularies"

    max_megabytes: int = setting(8_000, "The most that one load may unpack, or read from a SPARQL endpoint.")
    keep_old_hours: int = setting(
        24, "How long a replaced version stays for publications that began with it."
    )
    max_reconcile_queries: int = setting(200, "The most queries in one request to `/reconcile`.")
