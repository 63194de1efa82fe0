"""Moving every URI to another base URL."""

from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.releasing import release
from lodgw.actions.publishing.restating import restate_all, running_on_all
from lodgw.actions.upkeep.reindex import start_graph_afresh
from lodgw.actions.vocabularies.graphs import move_vocabulary_graphs
from lodgw.identity import Uris
from lodgw.pipeline.amending import rebased
from lodgw.settings.general import clean_base_url


@dataclass(frozen=True)
class Rebased:
    old_base_url: str
    base_url: str
    records: int


def rebase(context: Context, url: str) -> Rebased:
    """Mint everything anew, in one commit. Europeana derives its ids from our URIs, so they change too."""
    context.require_site_administrator()
    new = Uris(clean_base_url(url))
    with running_on_all(context, "rebase") as runs, public_change(context) as change:
        old = context.home.uris()
        if old == new:
            return Rebased(old.base, new.base, 0)
        releases = restate_all(context, runs, lambda _: lambda _, documents: rebased(documents, old, new))
        start_graph_afresh(context, change)
        reports = release(context, change, new, *releases, always=True)
    move_vocabulary_graphs(context)
    return Rebased(old.base, new.base, sum(report.updated for report in reports))
