"""Target schemas and output formats, for site administrators."""

from flask import Blueprint, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.values import FieldError
from lodgw.actions.jobs.queue import Upload, submit
from lodgw.actions.mapping import schemas
from lodgw.server.site import current_context
from lodgw.server.workspace.datasets import go_to, uploads
from lodgw.server.workspace.forms import done, page, shown_on_form, submitted, text
from lodgw.server.workspace.guard import takes_uploads
from lodgw.server.workspace.menu import Tab

blueprint = Blueprint("schemas", __name__, url_prefix="/schemas")
NAVIGATION = [Tab(36, "Schemas", "workspace.schemas.listing", lambda actor: actor.site_administrator)]


@blueprint.before_request
def _for_site_administrators() -> None:
    current_context().require_site_administrator()


@blueprint.route("", methods=["GET", "POST"])
@takes_uploads
def listing() -> ResponseReturnValue:
    context = current_context()
    with shown_on_form():
        if submitted("add"):
            main, crosswalks = _one("main"), uploads("crosswalk")
            parameters = {
                "name": text("name").strip(),
                "main": main.name,
                "crosswalk": crosswalks[0].name if crosswalks else "",
                "root": text("root").strip(),
            }
            job = submit(context, "add-schema", parameters, [main, *uploads("imported"), *crosswalks])
            return go_to(url_for("workspace.jobs.job", number=job.id))
        if submitted("remove"):
            schemas.remove_schema(context, text("name"))
            return done("The schema is removed.")
        if submitted("add-output"):
            prefix, namespace, address = (text(key).strip() for key in ("prefix", "namespace", "schema_url"))
            schemas.add_output(
                context, prefix, _one("stylesheet").stream.read(), text("source"), namespace, address
            )
            return done("The format is added. Records gain it when their dataset is next published.")
        if submitted("remove-output"):
            schemas.remove_output(context, text("prefix"))
            return done("The format is removed.")
    return page(
        "workspace/schemas/list.html",
        schemas=schemas.list_schemas(context),
        outputs=schemas.list_outputs(context),
    )


def _one(field: str) -> Upload:
    if not (found := uploads(field)):
        raise FieldError("There is no file.", "Choose one.", field)
    return found[0]


@blueprint.get("/<name>")
def schema(name: str) -> ResponseReturnValue:
    context = current_context()
    return page(
        "workspace/schemas/schema.html",
        schema=schemas.get_schema(context, name),
        part=schemas.describe_schema(context, name, request.args.get("path", "")),
    )
