"""Each command's action, and the fields of its response."""

from collections.abc import Callable
from typing import Any

from lodgw.actions.accounts.roles import NO_ROLE
from lodgw.actions.accounts.users import NewUser
from lodgw.actions.commands import data, people
from lodgw.actions.context import Context
from lodgw.amqp.messages import Command
from lodgw.errors import NotFoundError, UsageError

Values = dict[str, Any]
Handler = Callable[[Context, Command], Values]


def _create_user(context: Context, command: Command) -> Values:
    if command["systemRole"] and not command["organization"]:
        raise UsageError("A role holds in an organisation.", "Give organization, or leave out systemRole.")
    new = NewUser(
        login=command["userName"],
        name=f"{command['firstName']} {command['lastName']}".strip(),
        email=command["email"],
        organisation=command["organization"],
        role=command["systemRole"] or NO_ROLE,
        password=command["password"],
    )
    return {"userId": people.create_user(context, new)}


def _create_organisation(context: Context, command: Command) -> Values:
    fields = (command[name] for name in ("userId", "name", "englishName", "type", "country"))
    return {"organizationId": people.create_organisation(context, *fields)}


def _create_import(context: Context, command: Command) -> Values:
    fields = (command[name] for name in ("organizationId", "repoxTableName", "source", "dataset"))
    return {"importId": data.create_import(people.on_behalf_of(context, command["userId"]), *fields)}


def _publication(context: Context, command: Command) -> Values:
    published = data.publish_imports(
        people.on_behalf_of(context, command["userId"]),
        command["organizationId"],
        command.each("includedImports/importId"),
    )
    return {"url": published.url, "includedImport": published.included}


def _publish_transformation(context: Context, command: Command) -> Values:
    acting = people.on_behalf_of(context, command["userId"]) if command["userId"] else context
    reference = command["transformationId"]
    return {"transformationId": reference, "url": data.publish_transformation(acting, reference)}


def _exists(find: Callable[[Context, str], object], field: str) -> Handler:
    def handle(context: Context, command: Command) -> Values:
        try:
            return {"exists": bool(find(context, command[field]))}
        except NotFoundError:
            return {"exists": False}

    return handle


def _listing(ids_of: Callable[[Context, str], list[int]], field: str) -> Handler:
    return lambda context, command: {field: ids_of(context, command["organizationId"])}


CHANGES: dict[str, Handler] = {
    "CreateUser": _create_user,
    "CreateOrganization": _create_organisation,
    "CreateImport": _create_import,
    "Publication": _publication,
    "PublishTransformation": _publish_transformation,
}
QUESTIONS: dict[str, Handler] = {
    "UserExists": _exists(people.user_named, "userId"),
    "OrganizationExists": _exists(people.organisation_named, "organizationId"),
    "ImportExists": _exists(data.import_exists, "importId"),
    "GetImports": _listing(data.import_ids, "ImportId"),
    "GetTransformations": _listing(data.transformation_ids, "transformationId"),
}
