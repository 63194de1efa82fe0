"""Virtual OAI-PMH sets: their definitions, and who is in them."""

import dataclasses
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import ColumnElement, Connection, and_, false, func, literal, or_, select, update

from lodgw.batching import batched
from lodgw.catalog.engine.database import upsert
from lodgw.catalog.tables.control import virtual_sets
from lodgw.catalog.tables.owners import organisations
from lodgw.catalog.tables.published import outputs, records, set_members
from lodgw.edm.lists import rights_statements

# No organisation's name has a full stop, so these never meet an organisation's set.
SPEC_PREFIX = "set."
_IDS_PER_STATEMENT = 2000


@dataclass(frozen=True)
class Conditions:
    """A record must meet all that are given, each with any one of its values."""

    # Statements, or the classes open, restricted and closed.
    rights: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    tiers: tuple[str, ...] = ()
    organisations: tuple[str, ...] = ()
    has_media: bool | None = None


@dataclass(frozen=True)
class VirtualSet:
    """Defined by its conditions, or else by a SPARQL query."""

    name: str
    title: str
    description: str = ""
    conditions: Conditions = field(default_factory=Conditions)
    query: str = ""
    removed: bool = False

    @property
    def spec(self) -> str:
        return SPEC_PREFIX + self.name


BUILT_IN = (
    VirtualSet(
        "open", "Openly licensed", "Public domain, CC0, CC BY or CC BY-SA.", Conditions(rights=("open",))
    ),
    *(
        VirtualSet(f"tier-{tier.lower()}", f"Metadata tier {tier}", conditions=Conditions(tiers=(tier,)))
        for tier in "0ABC"
    ),
)


def all_sets(connection: Connection) -> list[VirtualSet]:
    defined = []
    for row in connection.execute(select(virtual_sets).order_by(virtual_sets.c.name)):
        stored: dict[str, Any] = {
            name: tuple(each) if isinstance(each, list) else each for name, each in row.conditions.items()
        }
        defined.append(
            VirtualSet(row.name, row.title, row.description, Conditions(**stored), row.query, row.removed)
        )
    return [*BUILT_IN, *defined]


def put_set(connection: Connection, virtual_set: VirtualSet) -> None:
    values = dataclasses.asdict(virtual_set)
    statement = upsert(connection, virtual_sets).values(values)
    connection.execute(statement.on_conflict_do_update(index_elements=["name"], set_=values))


def count_members(connection: Connection) -> dict[str, int]:
    query = select(set_members.c.set_spec, func.count()).where(set_members.c.present)
    return {row[0]: row[1] for row in connection.execute(query.group_by(set_members.c.set_spec))}


def _meeting(conditions: Conditions) -> ColumnElement[bool]:
    """Of a row of `records`."""
    rights = [uri for uri, each in rights_statements().items() if {uri, each.reuse} & set(conditions.rights)]
    languages = (
        (outputs.c.language == language) | outputs.c.language.startswith(f"{language}-")
        for language in conditions.languages
    )
    owners = select(organisations.c.id).where(organisations.c.slug.in_(conditions.organisations))
    clauses = (
        (conditions.rights, outputs.c.rights.in_(rights)),
        (conditions.types, outputs.c.edm_type.in_(conditions.types)),
        (conditions.languages, or_(false(), *languages)),
        (conditions.tiers, outputs.c.tier.in_(conditions.tiers)),
        (conditions.organisations, records.c.organisation_id.in_(owners)),
        (conditions.has_media is not None, outputs.c.has_media == bool(conditions.has_media)),
    )
    output = select(outputs.c.id).where(outputs.c.id == records.c.output_id).correlate(records)
    return output.where(*(clause for given, clause in clauses if given)).exists()


def apply_conditions(
    connection: Connection, virtual_set: VirtualSet, commit_id: int, *, everywhere: bool = False
) -> None:
    """Let the records that this commit changed, or all of them, enter and leave the set."""
    among = [] if everywhere else [records.c.commit_id == commit_id]
    meeting = _meeting(virtual_set.conditions)
    _leave(connection, virtual_set, commit_id, and_(~meeting, *among))
    _enter(connection, virtual_set, commit_id, and_(meeting, *among))


def apply_members(
    connection: Connection, virtual_set: VirtualSet, commit_id: int, wanted: Collection[tuple[str, str]]
) -> None:
    """Make the set hold exactly these records, each named by its organisation and slug."""
    missing, leaving = set(wanted), []
    present = (
        select(records.c.id, organisations.c.slug, records.c.slug)
        .select_from(set_members.join(records).join(organisations))
        .where(set_members.c.set_spec == virtual_set.spec, set_members.c.present)
    )
    for record_id, organisation, slug in connection.execute(present):
        if (organisation, slug) in missing:
            missing.remove((organisation, slug))
        else:
            leaving.append(record_id)
    for record_ids in batched(leaving, _IDS_PER_STATEMENT):
        _leave(connection, virtual_set, commit_id, records.c.id.in_(record_ids))
    for organisation in sorted({organisation for organisation, _ in missing}):
        owner = select(organisations.c.id).where(organisations.c.slug == organisation).scalar_subquery()
        slugs = [slug for its, slug in missing if its == organisation]
        for batch in batched(slugs, _IDS_PER_STATEMENT):
            named = records.c.slug.in_(batch)
            _enter(connection, virtual_set, commit_id, and_(records.c.organisation_id == owner, named))


def _leave(
    connection: Connection, virtual_set: VirtualSet, commit_id: int, which: ColumnElement[bool]
) -> None:
    members = (set_members.c.set_spec == virtual_set.spec, set_members.c.present)
    leaving = update(set_members).where(
        *members, set_members.c.record_id.in_(select(records.c.id).where(which))
    )
    connection.execute(leaving.values(present=False, commit_id=commit_id))


def _enter(
    connection: Connection, virtual_set: VirtualSet, commit_id: int, which: ColumnElement[bool]
) -> None:
    entering = select(literal(virtual_set.spec), records.c.id, literal(True), literal(commit_id))
    statement = upsert(connection, set_members).from_select(
        ["set_spec", "record_id", "present", "commit_id"],
        entering.where(which, records.c.output_id.is_not(None)),
    )
    connection.execute(
        statement.on_conflict_do_update(
            index_elements=["set_spec", "record_id"],
            set_={"present": True, "commit_id": commit_id},
            where=~set_members.c.present,
        )
    )
