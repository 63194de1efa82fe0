"""Preparing to publish: the Data Exchange Agreement, the default rights and the scope."""

from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset, locked_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings, remember_settings, scope_of, settings_of
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.releasing import release
from lodgw.actions.publishing.restating import decided, output_crosswalks, restate, running_again
from lodgw.actions.runs.reports import Report
from lodgw.catalog.people import agreements, owners
from lodgw.catalog.people.agreements import Agreement
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import staging
from lodgw.edm.scope import SCOPES
from lodgw.errors import ConflictError, UsageError
from lodgw.pipeline.amending import narrowed


@dataclass(frozen=True)
class Preparation:
    dataset: str
    rights: str
    scope: str
    # Newest first.
    agreements: list[Agreement]
    # What a narrow scope just did to the records that were public.
    restricted: Report | None = None


def preparation(context: Context, name: str, restricted: Report | None = None) -> Preparation:
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        accepted = agreements.agreements_of(connection, dataset.id)
    return Preparation(
        str(dataset.name), settings_of(dataset).rights or "", dataset.scope, accepted, restricted
    )


def prepare(
    context: Context,
    name: str,
    *,
    accepted_by: str | None = None,
    rights: str | None = None,
    scope: str | None = None,
) -> Preparation:
    """None leaves a part as it is. A narrower scope holds at once, for what is public too; a wider one and
    new rights come with the next publication."""
    if scope is not None and scope not in SCOPES:
        raise UsageError(f"'{scope}' is not a scope.", f"Use one of {', '.join(SCOPES)}.")
    if accepted_by is not None and not accepted_by.strip():
        raise UsageError("The agreement needs a name.", "Say who accepts it for the institution.")
    changes = PublishSettings(rights=rights)
    with locked_dataset(context, name, Right.PUBLISH) as dataset:
        settings = settings_of(dataset).overlaid(changes)
        remember_settings(context, dataset, settings)
        # The scope is stored first, so that whatever happens next, no later publication is wider.
        with context.home.catalog.write() as connection:
            owners.update_dataset(connection, dataset.id, scope=scope or dataset.scope)
            if accepted_by:
                agreements.add_agreement(
                    connection,
                    dataset.id,
                    accepted_by=accepted_by.strip(),
                    recorded_by=context.actor.name,
                    rights=settings.rights or "",
                    scope=scope or dataset.scope,
                )
        restricted = _restrict(context, get_dataset(context, name)) if scope else None
    return preparation(context, name, restricted)


def _restrict(context: Context, dataset: Dataset) -> Report | None:
    scope = scope_of(dataset)
    with context.home.catalog.read() as connection:
        if scope == "everything" or not staging.count_live_records(connection, dataset.id):
            return None
    outputs = output_crosswalks(context)
    with running_again(context, dataset, "restrict") as publication:
        restate(context, dataset, publication, lambda _, documents: narrowed(documents, scope, outputs))
        with public_change(context) as change:
            return release(context, change, context.home.uris(), decided(context, dataset, publication))[0]


def require_agreement(context: Context, dataset: Dataset) -> None:
    """The operator answers for the installation. Anyone with an account needs the agreement."""
    if context.actor.user_id is None:
        return
    with context.home.catalog.read() as connection:
        if not agreements.agreements_of(connection, dataset.id):
            raise ConflictError(
                f"Nobody has accepted the Data Exchange Agreement for {dataset.name}.",
                f"Accept it with 'lodgw prepare {dataset.name} --accepted-by NAME'.",
            )
