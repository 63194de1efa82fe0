"""Which sources an actor may look at and import from."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from lodgw.actions.context import Context, Right
from lodgw.catalog.people.organisations import Tree, list_organisations
from lodgw.errors import ForbiddenError
from lodgw.scratch import scratch_in
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Run


def require_importer(context: Context) -> None:
    """For looking at a source before there is a dataset to have rights to."""
    if not context.actor.site_administrator and not _imports_for(context):
        raise ForbiddenError(
            "Only those who import may look at sources.", "Ask an administrator for that role."
        )


def is_approved(context: Context, organisation_ids: Collection[int]) -> bool:
    """Anybody can found an organisation, so what the operator offers is for those that were approved."""
    if context.actor.site_administrator:
        return True
    with context.home.catalog.read() as connection:
        tree, existing = Tree(connection), list_organisations(connection)
    return any(tree.may_publish(each.id) for each in existing if each.id in organisation_ids)


@contextmanager
def looking(context: Context, options: ImportOptions, granted: Sequence[Path]) -> Iterator[Run]:
    """A run that reads with the actor's reach, and stores nothing."""
    with scratch_in(context.home.folder("scratch")) as scratch:
        yield Run(
            options,
            context.home.settings,
            scratch,
            scratch,
            local=context.actor.local,
            approved=is_approved(context, _imports_for(context)),
            granted=tuple(granted),
            progress=context.progress,
        )


def _imports_for(context: Context) -> list[int]:
    return [each for each, rights in context.actor.rights.items() if Right.ANNOTATE in rights]
