"""Targets: how many records of an organisation, or of the installation, are to be harvestable by when."""

from datetime import date

from sqlalchemy import Connection

from lodgw.actions.accounts import audit
from lodgw.actions.accounts.organisations import organisation_for
from lodgw.actions.context import Context, Right
from lodgw.catalog.measures import progress
from lodgw.catalog.measures.progress import Target
from lodgw.errors import NotFoundError, UsageError

MOST_RECORDS = 2_000_000_000
YEARS = range(2000, 2200)


def set_target(context: Context, organisation: str, due: date, records: int) -> Target:
    """It replaces one for the same day. An empty `organisation` stands for the installation."""
    if not 1 <= records <= MOST_RECORDS:
        raise UsageError(f"{records:,} records cannot be a target.", f"Give 1 to {MOST_RECORDS:,}.")
    if due.year not in YEARS:
        raise UsageError(f"{due} cannot be a target's day.", f"Give one from {YEARS[0]} to {YEARS[-1]}.")
    target = Target(due, records)
    with context.home.catalog.write() as connection:
        owner = _administered(connection, context, organisation)
        progress.drop_target(connection, owner, due)
        progress.add_target(connection, owner, target)
        detail = f"{records:,} by {due}"
        audit.record(
            context, "target.set", organisation, detail, organisation_id=owner, connection=connection
        )
    return target


def remove_target(context: Context, organisation: str, due: date) -> None:
    with context.home.catalog.write() as connection:
        owner = _administered(connection, context, organisation)
        if not progress.drop_target(connection, owner, due):
            raise NotFoundError(f"There is no target for {due}.", "The progress report lists them.")
        audit.record(
            context, "target.remove", organisation, str(due), organisation_id=owner, connection=connection
        )


def _administered(connection: Connection, context: Context, organisation: str) -> int | None:
    if organisation:
        return organisation_for(connection, context, organisation, Right.ADMINISTER).id
    context.require_site_administrator()
    return None
