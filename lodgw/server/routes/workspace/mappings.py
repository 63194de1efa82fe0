"""Managing mappings: the list, one mapping with its versions, a new one, and the choice for a dataset."""

from flask import Blueprint, Response, redirect, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.organisations import list_organisations
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset, visible_datasets
from lodgw.actions.editor.basis import reference_of
from lodgw.actions.editor.choosing import EMPTY_MAPPING, mapping_details, use_mapping
from lodgw.actions.editor.locks import release_lock
from lodgw.actions.mapping import mappings
from lodgw.actions.mapping.compiling import is_xslt, text_of
from lodgw.actions.mapping.downloading import mapping_xslt
from lodgw.errors import LimitError, UsageError
from lodgw.mapping.document import MOST_MAPPING_BYTES
from lodgw.mapping.shipped import shipped_mappings
from lodgw.server import downloads
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import done, page, shown_on_form, submitted, text
from lodgw.server.workspace.guard import takes_uploads
from lodgw.server.workspace.menu import Tab

blueprint = Blueprint("mappings", __name__)
NAVIGATION = [Tab(20, "Mappings", "workspace.mappings.listing")]


@blueprint.app_template_global()
def mapping_url(name: str, view: str = "mapping", **query: str | int) -> str:
    organisation, _, own = name.rpartition("/")
    return url_for(f"workspace.mappings.{view}", organisation=organisation or None, name=own, **query)  # type: ignore[arg-type]


@blueprint.app_template_global()
def editor_url(dataset: str) -> str:
    organisation, _, own = dataset.partition("/")
    return url_for("workspace.editor.edit", organisation=organisation, dataset=own)


def _uploaded() -> str:
    file = request.files.get("file")
    if not file:
        raise UsageError("No file was chosen.", "Choose a YAML mapping or an XSLT stylesheet.")
    data = file.read(MOST_MAPPING_BYTES + 1)
    if len(data) > MOST_MAPPING_BYTES:
        raise LimitError(f"The file is larger than {MOST_MAPPING_BYTES // 2**20} MB.", "Shorten its tables.")
    return text_of(data)


def _own_datasets(context: Context) -> dict[str, str]:
    own = (
        each for each in visible_datasets(context) if context.actor.may(Right.ANNOTATE, each.organisation_id)
    )
    return {str(each.name): str(each.name) for each in own}


@blueprint.get("/mappings")
def listing() -> ResponseReturnValue:
    context = current_context()
    return page(
        "workspace/mappings/list.html",
        mappings=mappings.list_mappings(context),
        shipped=shipped_mappings(),
        may_add=bool(list_organisations(context, Right.ANNOTATE)),
    )


@blueprint.route("/new-mapping", methods=["GET", "POST"])
@takes_uploads
def new() -> ResponseReturnValue:
    """Empty, copied or uploaded. With a dataset, that uses it from now on, and the editor opens."""
    context = current_context()
    if submitted():
        with shown_on_form():
            name, dataset = f"{text('organisation')}/{text('name').strip()}", text("dataset")
            if dataset:
                get_dataset(context, dataset, Right.ANNOTATE)
            if text("start") == "copy":
                mappings.copy_mapping(context, text("original"), name)
            elif text("start") == "file":
                mappings.save_mapping(context, name, _uploaded(), note="Uploaded", after=0)
            else:
                mappings.save_mapping(context, name, EMPTY_MAPPING, note="Created", after=0)
            if not dataset:
                return done(f"{name} was created.", mapping_url(name))
            use_mapping(context, dataset, name)
            return redirect(editor_url(dataset), 303)
    return page(
        "workspace/mappings/new.html",
        organisations={each.slug: each.name for each in list_organisations(context, Right.ANNOTATE)},
        originals={each.name: each.name for each in mappings.list_mappings(context)},
        datasets=_own_datasets(context),
    )


@blueprint.route("/shipped-mappings/<name:name>", methods=["GET", "POST"])
@blueprint.route("/mappings/<name:organisation>/<name:name>", methods=["GET", "POST"])
@takes_uploads
def mapping(name: str, organisation: str = "") -> ResponseReturnValue:
    context, name = current_context(), f"{organisation}/{name}".lstrip("/")
    details = mapping_details(context, name, request.args.get("version", type=int))
    with shown_on_form():
        if submitted("use"):
            use_mapping(context, text("dataset"), name)
            return redirect(editor_url(text("dataset")), 303)
        if submitted("upload"):
            saved = mappings.save_mapping(context, name, _uploaded(), note="Uploaded")
            return done(
                f"Version {saved.version} was added." if saved.changed else "The file is the latest version."
            )
        if submitted("restore"):
            saved = mappings.restore_version(context, name, request.form.get("version", 0, type=int))
            return done(f"Version {saved.version} now has that text.")
        if submitted("share"):
            mappings.share_mapping(context, name, bool(text("shared")))
            return done("Every organisation may now use and copy it." if text("shared") else "It is private.")
        if submitted("unlock"):
            release_lock(context, name)
            return done("The lock was released. Unsaved changes are kept as a draft.")
        if submitted("delete"):
            mappings.delete_mapping(context, name)
            return done(f"{name} was deleted.", url_for(".listing"))
    return page("workspace/mappings/mapping.html", details=details, datasets=_own_datasets(context))


@blueprint.get("/shipped-mappings/<name:name>/download")
@blueprint.get("/mappings/<name:organisation>/<name:name>/download")
def download(name: str, organisation: str = "") -> Response:
    context, version = current_context(), request.args.get("version", type=int)
    reference = f"{organisation}/{name}".lstrip("/") + (f"@{version}" if version else "")
    found = mappings.get_mapping(context, reference)
    body = mapping_xslt(context, reference) if request.args.get("format") == "xslt" else found.text
    return downloads.download(body, f"{found.name.rpartition('/')[2]}.{'xsl' if is_xslt(body) else 'yaml'}")


@blueprint.route("/datasets/<name:organisation>/<name:dataset>/choose-mapping", methods=["GET", "POST"])
def choose(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), f"{organisation}/{dataset}"
    found = get_dataset(context, name, Right.ANNOTATE)
    if submitted():
        with shown_on_form():
            use_mapping(context, name, text("mapping"))
            return redirect(editor_url(name), 303)
    return page(
        "workspace/mappings/choose.html",
        dataset=found,
        current=reference_of(found),
        mappings=mappings.list_mappings(context),
        shipped=shipped_mappings(),
    )
