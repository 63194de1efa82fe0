"""The servlets, under MINT's names and with its spelling of parameters and fields."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from flask import Response, g, jsonify, request
from werkzeug.exceptions import MethodNotAllowed

from lodgw.actions.accounts.roles import NO_ROLE, NotSignedInError
from lodgw.actions.accounts.users import NewUser, create_user
from lodgw.actions.importing.import_history import Original
from lodgw.actions.mint import databases, files, listing
from lodgw.catalog.people.users import User
from lodgw.errors import NotFoundError, did_you_mean
from lodgw.plain import plain
from lodgw.server.downloads import ANY_FILE, download
from lodgw.server.failures import failure_response
from lodgw.server.servlets.asking import changing, database, number, optional, required, signed_in
from lodgw.server.site import current_context, current_site


def answer(servlet: str) -> Response:
    if servlet not in SERVLETS:
        raise NotFoundError("There is no such servlet.", did_you_mean(servlet, SERVLETS) or "Check its name.")
    methods = _CHANGING.get(servlet)
    if methods and request.method not in methods:
        raise MethodNotAllowed(methods)
    try:
        result = SERVLETS[servlet]()
    except NotSignedInError as error:
        refusal = failure_response(error, 401)
        refusal.headers["WWW-Authenticate"] = 'Basic realm="lodgw", charset="UTF-8", Bearer'
        return refusal
    # Those that change something have made their own entry in the audit log.
    g.visit.recorded = True
    response = _file(result) if isinstance(result, Original) else jsonify(plain(result))
    response.headers["Cache-Control"] = "no-store"
    return response


def _file(file: Original) -> Response:
    response = download(file.chunks, file.name, "application/zip" if file.name.endswith(".zip") else ANY_FILE)
    response.content_length = file.size
    return response


def _scratch() -> Path:
    return current_site().home.folder("scratch")


def _databases() -> list[dict[str, Any]]:
    names = databases.list_databases(signed_in())
    return [{"name": name, "readOnly": name != names[0]} for name in names]


def _organisations() -> list[dict[str, Any]]:
    with database() as opened:
        return [
            {
                "id": each.organisation.id,
                "shortName": each.organisation.slug,
                "name": each.organisation.name,
                "country": each.organisation.country,
                "type": each.organisation.kind,
                "parent": each.organisation.parent,
                "users": each.logins,
            }
            for each in listing.list_organisations(opened)
        ]


def _user(user: User, organisation: str = "") -> dict[str, Any]:
    """MINT gives a user one organisation: here the one asked for, or else the first."""
    roles = {each.organisation: each.role for each in user.memberships if not each.pending}
    organisation = organisation or next(iter(roles), "")
    return {
        "id": user.id,
        "login": user.login,
        "name": user.name,
        "email": user.email,
        "role": "superuser" if user.site_administrator else roles.get(organisation, NO_ROLE),
        "organization": organisation or None,
        "active": user.active,
    }


def _users() -> list[dict[str, Any]]:
    with database() as opened:
        named = optional("organization")
        slug = named and listing.visible_organisations(opened, named)[0].slug
        return [_user(each, slug) for each in listing.list_users(opened, slug)]


def _subject(row: Any, **more: Any) -> dict[str, Any]:
    return {"id": row.id, "user": row.user, "organization": row.organisation, "created": row.created, **more}


def _uploads() -> list[dict[str, Any]]:
    with database() as opened:
        return [
            _subject(
                each,
                name=each.name,
                dataset=each.dataset,
                size=each.size,
                numberOfItems=each.items,
                status=each.state,
            )
            for each in listing.list_uploads(opened, optional("organization"), optional("user"))
        ]


def _mappings() -> list[dict[str, Any]]:
    with database() as opened:
        return [
            _subject(
                each,
                name=each.name,
                size=len(each.text.encode()),
                schema=listing.target_of(each),
                version=each.version,
                shared=each.shared,
            )
            for each in listing.list_mappings(opened, optional("organization"))
        ]


def _runs(*, published: bool) -> list[dict[str, Any]]:
    with database() as opened:
        return [
            _subject(
                each,
                dataset=each.dataset,
                mapping=each.mapping,
                size=None,
                numberOfItems=each.items,
                invalidItems=each.invalid,
            )
            for each in listing.list_runs(
                opened, optional("organization"), optional("user"), published=published
            )
        ]


def _run_file(parameter: str, *, published: bool) -> Original:
    with database() as opened:
        return files.run_file(
            opened, number(parameter), optional("format") or "edm", _scratch(), published=published
        )


def _upload_file() -> Original:
    with database() as opened:
        return files.upload_file(opened, number("uploadId"), _scratch())


def _mapping_file() -> Original:
    with database() as opened:
        return files.mapping_file(opened, number("mappingId"))


def _authenticate() -> dict[str, Any]:
    # MINT's manual lists `database` and `login`, and its example has `user` and no database.
    context = current_context()
    name = optional("database") or databases.own_name(context.home)
    with databases.opened_as(
        context, name, optional("user") or required("login"), required("password")
    ) as opened:
        return {"authenticated": True, **_user(listing.reader_of(opened))}


def _add_user() -> dict[str, Any]:
    context = changing()
    databases.require_own(context, required("database"))
    with databases.opened(context, required("database")) as opened:
        named = optional("organization")
        slug = named and listing.visible_organisations(opened, named)[0].slug
    name = f"{optional('firstname')} {optional('lastname')}".strip()
    new = NewUser(required("login"), name, optional("email"), slug, password=required("password"))
    return _user(create_user(context, new))


def _add_database() -> dict[str, Any]:
    context = changing()
    databases.add_database(
        context, required("project"), required("url"), optional("user"), optional("password")
    )
    return {"name": required("project"), "readOnly": True}


def _remove_database() -> dict[str, Any]:
    databases.remove_database(changing(), required("project"))
    return {"name": required("project"), "removed": True}


SERVLETS: dict[str, Callable[[], Any]] = {
    "databases": _databases,
    "dbaseorgs": _organisations,
    "orgusers": _users,
    "uploads": _uploads,
    "mappings": _mappings,
    "publications": partial(_runs, published=True),
    "transformations": partial(_runs, published=False),
    "publication": partial(_run_file, "publicationId", published=True),
    "getransformation": partial(_run_file, "transformationId", published=False),
    "getupload": _upload_file,
    "getmapping": _mapping_file,
    "authenticateuser": _authenticate,
    "adduser": _add_user,
    "addDatabase": _add_database,
    "removeDatabase": _remove_database,
}
_CHANGING = {"adduser": ["POST"], "addDatabase": ["GET", "POST"], "removeDatabase": ["POST"]}
