"""Looking at another OAI-PMH repository before harvesting it."""

from dataclasses import dataclass
from itertools import islice

from lodgw.actions.context import Context
from lodgw.actions.importing.reach import require_importer
from lodgw.net.client import Client
from lodgw.sources.oai.repository import Format, Identity, Repository, Set


@dataclass(frozen=True)
class RepositoryDescription:
    url: str
    identity: Identity
    formats: list[Format]
    sets: list[Set]
    has_more_sets: bool


def describe_repository(
    context: Context, url: str, offset: int = 0, limit: int = 1000
) -> RepositoryDescription:
    """`offset` and `limit` page through the sets."""
    require_importer(context)
    client = Client.for_settings(context.home.settings, local=context.actor.local, progress=context.progress)
    # Somebody is waiting for the answer.
    repository = Repository(url, client.within(retries=min(1, client.limits.retries)))
    identity, formats = repository.identify(), repository.formats()
    sets = list(islice(repository.sets(), offset, offset + limit + 1))
    return RepositoryDescription(repository.shown, identity, formats, sets[:limit], len(sets) > limit)
