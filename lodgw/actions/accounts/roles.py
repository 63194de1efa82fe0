"""Roles, and how they become an actor's rights."""

from contextlib import AbstractContextManager
from typing import NamedTuple

from sqlalchemy import Connection

from lodgw.actions.context import Actor, Context, Right
from lodgw.catalog.people import users
from lodgw.catalog.people.organisations import Tree
from lodgw.catalog.people.users import User
from lodgw.errors import ForbiddenError, UsageError


class Role(NamedTuple):
    label: str
    description: str
    rights: frozenset[Right]


ADMINISTRATOR = "administrator"
NO_ROLE = "none"
ROLES = {
    "viewer": Role("Viewer", "Sees datasets, mappings and reports.", frozenset({Right.VIEW})),
    "annotator": Role("Annotator", "Also imports and maps.", frozenset({Right.VIEW, Right.ANNOTATE})),
    "publisher": Role(
        "Annotator and publisher", "Also publishes and withdraws.", frozenset(Right) - {Right.ADMINISTER}
    ),
    ADMINISTRATOR: Role("Administrator", "Also manages people and organisations.", frozenset(Right)),
    NO_ROLE: Role("No role", "Belongs to the organisation, and sees nothing of it.", frozenset()),
}


class NotSignedInError(ForbiddenError):
    """Nobody is signed in, or what was offered proves nothing."""


def check_role(role: str) -> str:
    if role not in ROLES:
        raise UsageError(f"'{role}' is not a role.", f"The roles are: {', '.join(ROLES)}.")
    return role


def actor_of(connection: Connection, user: User) -> Actor:
    """A role holds in its organisation and all below it. Nobody publishes for one that awaits approval."""
    tree = Tree(connection)
    rights: dict[int, frozenset[Right]] = {}
    for membership in user.memberships:
        if granted := ROLES[membership.role].rights:
            for each in (membership.organisation_id, *tree.below(membership.organisation_id)):
                usable = granted if tree.may_publish(each) else granted - {Right.PUBLISH}
                rights[each] = rights.get(each, frozenset()) | usable
    return Actor(user.login, user.id, user.site_administrator, user.manages_vocabularies, rights=rights)


def present_actor(connection: Connection, user_id: int | None) -> Actor | None:
    """None if the account is gone or disabled."""
    user = users.user_by_id(connection, user_id)
    return actor_of(connection, user) if user and user.active else None


def acting_as(context: Context, user: User) -> Context:
    """For the audit log, where somebody has just proved who they are. It carries no rights."""
    return Context(context.home, Actor(user.login, user.id))


def own_user(connection: Connection, context: Context) -> User:
    user = users.user_by_id(connection, context.actor.user_id)
    if user is None:
        raise NotSignedInError("You are not signed in.", "Sign in first.")
    return user


def administered(actor: Actor) -> list[int] | None:
    """The organisations that the actor administers; None for all."""
    return (
        None
        if actor.site_administrator
        else [each for each in actor.rights if actor.may(Right.ADMINISTER, each)]
    )


def is_administrator(actor: Actor) -> bool:
    return administered(actor) != []


def may_manage(actor: Actor, user: User) -> bool:
    """Whoever controls an account gains its rights, and so must have all of them already."""
    if actor.site_administrator:
        return True
    return (
        not user.site_administrator
        and (actor.manages_vocabularies or not user.manages_vocabularies)
        and any(not each.pending for each in user.memberships)
        and all(actor.may(Right.ADMINISTER, each.organisation_id) for each in user.memberships)
    )


def changing(context: Context) -> AbstractContextManager[Connection]:
    return context.home.catalog.write("accounts")
