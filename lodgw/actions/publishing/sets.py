"""Defining virtual OAI-PMH sets, which cut across datasets."""

import dataclasses
from dataclasses import dataclass

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.set_membership import select_records
from lodgw.catalog.people import owners
from lodgw.catalog.public import sets
from lodgw.catalog.public.sets import BUILT_IN, SPEC_PREFIX, Conditions, VirtualSet
from lodgw.edm.languages import accepted_language
from lodgw.edm.repair import accepted_type
from lodgw.edm.rights import accepted_rights
from lodgw.edm.tiers import TIERS
from lodgw.errors import ConflictError, NotFoundError, UsageError, did_you_mean
from lodgw.identity import check_name

REUSE_CLASSES = ("open", "restricted", "closed")


@dataclass(frozen=True)
class SetSummary:
    name: str
    spec: str
    title: str
    description: str
    conditions: Conditions
    query: str
    built_in: bool
    records: int


def list_sets(context: Context) -> list[SetSummary]:
    """Sets are public, so no right is needed."""
    with context.home.catalog.read() as connection:
        counts = sets.count_members(connection)
        return [
            SetSummary(
                each.name,
                each.spec,
                each.title,
                each.description,
                each.conditions,
                each.query,
                each in BUILT_IN,
                counts.get(each.spec, 0),
            )
            for each in sets.all_sets(connection)
            if not each.removed
        ]


def get_set(context: Context, name: str) -> SetSummary:
    known = {each.name: each for each in list_sets(context)}
    name = name.removeprefix(SPEC_PREFIX)
    if name not in known:
        raise NotFoundError(
            f"There is no set '{name}'.", did_you_mean(name, known) or "'lodgw set list' names them."
        )
    return known[name]


def define_set(
    context: Context,
    name: str,
    title: str = "",
    description: str = "",
    conditions: Conditions | None = None,
    query: str = "",
) -> SetSummary:
    """Create a set, or define it anew. Harvesters of it see at once who entered and who left."""
    context.require_site_administrator()
    name = _own_name(name)
    conditions = _checked(context, conditions or Conditions())
    if bool(query.strip()) == (conditions != Conditions()):
        raise UsageError("A set is defined by conditions or by a query.", "Give one of the two.")
    defined = VirtualSet(name, title.strip() or name, description.strip(), conditions, query.strip())
    with public_change(context) as change:
        selected = (
            select_records(context, defined.query, context.home.current_generation())
            if defined.query
            else None
        )
        with change.commit() as (connection, commit_id):
            sets.put_set(connection, defined)
            if selected is None:
                sets.apply_conditions(connection, defined, commit_id, everywhere=True)
            else:
                sets.apply_members(connection, defined, commit_id, selected)
    return get_set(context, name)


def remove_set(context: Context, name: str) -> None:
    """To a harvester of the set, all its records are then deleted."""
    context.require_site_administrator()
    known = get_set(context, _own_name(name))
    removed = VirtualSet(known.name, known.title, known.description, removed=True)
    with public_change(context) as change, change.commit() as (connection, commit_id):
        sets.put_set(connection, removed)
        sets.apply_members(connection, removed, commit_id, ())


def _own_name(name: str) -> str:
    name = check_name(name.removeprefix(SPEC_PREFIX), "a set")
    if any(name == each.name for each in BUILT_IN):
        raise ConflictError(f"The set '{name}' is built in.", "Choose another name.")
    return name


def _checked(context: Context, conditions: Conditions) -> Conditions:
    tiers = tuple(tier.upper() for tier in conditions.tiers)
    if unknown := set(tiers) - set(TIERS):
        raise UsageError(f"'{min(unknown)}' is not a metadata tier.", f"Use {', '.join(TIERS)}.")
    with context.home.catalog.read() as connection:
        for organisation in conditions.organisations:
            if owners.organisation_id(connection, organisation) is None:
                raise NotFoundError(
                    f"There is no organisation '{organisation}'.", "'lodgw org list' names them."
                )
    return dataclasses.replace(
        conditions,
        rights=tuple(each if each in REUSE_CLASSES else accepted_rights(each) for each in conditions.rights),
        types=tuple(map(accepted_type, conditions.types)),
        languages=tuple(map(accepted_language, conditions.languages)),
        tiers=tiers,
    )
