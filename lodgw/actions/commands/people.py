"""Senders, users and organisations."""

import dataclasses
from contextlib import suppress

from lodgw.actions.accounts import memberships, organisations, users
from lodgw.actions.accounts.organisations import Details
from lodgw.actions.accounts.roles import ADMINISTRATOR, NotSignedInError, present_actor
from lodgw.actions.accounts.tokens import actor_for_token
from lodgw.actions.accounts.users import NewUser
from lodgw.actions.accounts.values import KINDS, free_name
from lodgw.actions.commands.once import done_before
from lodgw.actions.context import Context
from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.catalog.people.organisations import Organisation, slug_is_taken
from lodgw.catalog.people.users import User, find_user, user_by_id
from lodgw.errors import ForbiddenError, NotFoundError
from lodgw.settings.rabbitmq import Amqp


def number_in(reference: str) -> int:
    """0, which is nobody's id, for anything else."""
    fits = reference.isascii() and reference.isdigit() and len(reference) <= len(str(LARGEST_ID))
    return int(reference) if fits and int(reference) <= LARGEST_ID else 0


def as_sender(context: Context, token: str, broker_user: str | None) -> Context:
    """The broker has checked that `broker_user` sent the message."""
    if token:
        return dataclasses.replace(context, actor=actor_for_token(context, token))
    login = context.home.settings[Amqp].login_of(broker_user)
    if not login:
        raise NotSignedInError(
            "The message does not say who sent it.",
            "Give an API token in the header 'authorization', or have the sender listed in amqp.senders.",
        )
    with context.home.catalog.read() as connection:
        user = find_user(connection, login)
        actor = user and present_actor(connection, user.id)
    if not actor:
        raise NotSignedInError("The sender's account is missing or disabled.", "Check amqp.senders.")
    return dataclasses.replace(context, actor=actor)


def user_named(context: Context, reference: str) -> User:
    """By id, or else by user name."""
    with context.home.catalog.read() as connection:
        user = user_by_id(connection, number) if (number := number_in(reference)) else None
        with suppress(NotFoundError):
            if user or not number:
                return users.known_user(connection, context, user.login if user else reference)
    raise NotFoundError(f"There is no user '{reference}'.", "Give the id that CreateUser returned.")


def organisation_named(context: Context, reference: str) -> Organisation:
    """By id, or else by short name, or else by a name that only one has."""
    visible, number = organisations.list_organisations(context), number_in(reference)
    found = [each for each in visible if (each.id == number if number else each.slug == reference)]
    found = found or [each for each in visible if not number and each.name == reference]
    if len(found) != 1:
        raise NotFoundError(f"There is no organisation '{reference}'.", "Give its id or its short name.")
    return found[0]


def on_behalf_of(context: Context, reference: str) -> Context:
    """Only for a user whose account the sender manages, and whose rights the sender therefore has."""
    user = user_named(context, reference)
    if user.id == context.actor.user_id:
        return context
    with context.home.catalog.read() as connection:
        actor = present_actor(connection, users.managed_user(connection, context, user.login).id)
    if not actor:
        raise ForbiddenError(f"The account of {user.name} is disabled.", "Name another user.")
    return dataclasses.replace(context, actor=actor)


def create_user(context: Context, new: NewUser) -> int:
    if made := done_before(context, "user"):
        return made[0]
    slug = new.organisation and organisation_named(context, new.organisation).slug
    return users.create_user(context, dataclasses.replace(new, organisation=slug)).id


def create_organisation(
    context: Context, administrator: str, name: str, english_name: str, kind: str, country: str
) -> int:
    """A site administrator's is approved. Anybody else's is founded as on the web, and awaits approval."""
    founder = on_behalf_of(context, administrator)
    if not done_before(context, "organisation"):
        details = Details(
            name=name,
            description="" if english_name == name else english_name,
            kind=kind if kind.lower() in ("", *KINDS) else "other",
            country=country,
        )
        with context.home.catalog.read() as connection:
            slug = free_name(
                english_name or name, "organisation", lambda each: slug_is_taken(connection, each)
            )
        if context.actor.site_administrator:
            organisations.create_organisation(context, slug, details)
        else:
            memberships.found_organisation(founder, slug, details)
    [made] = done_before(context, "organisation")
    if context.actor.site_administrator:
        memberships.set_role(
            context, founder.actor.name, organisation_named(context, str(made)).slug, ADMINISTRATOR
        )
    return made
