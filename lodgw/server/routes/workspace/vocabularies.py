"""Loading, inspecting and removing vocabularies, for their managers."""

from collections.abc import Sequence

from flask import Blueprint, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.values import FieldError, free_name
from lodgw.actions.jobs.queue import Upload, submit
from lodgw.actions.linking.enrichment import outdated_datasets
from lodgw.actions.vocabularies.indexes import KINDS
from lodgw.actions.vocabularies.vocabularies import (
    Vocabulary,
    get_vocabulary,
    list_vocabularies,
    vocabulary_ids,
    vocabulary_quality,
)
from lodgw.server.site import current_context
from lodgw.server.workspace import choices
from lodgw.server.workspace.datasets import go_to, shown_to_sender, uploads
from lodgw.server.workspace.forms import page, submitted, text, ticked
from lodgw.server.workspace.guard import takes_uploads
from lodgw.server.workspace.menu import Tab

blueprint = Blueprint("vocabularies", __name__)
NAVIGATION = [
    Tab(
        30,
        "Vocabularies",
        "workspace.vocabularies.listing",
        lambda actor: actor.manages_vocabularies or actor.site_administrator,
    )
]

# The quality report of a larger one is a job.
_FEW_CONCEPTS = 1000


@blueprint.before_request
def _for_managers() -> None:
    current_context().require_vocabulary_manager()


@blueprint.get("/vocabularies")
def listing() -> ResponseReturnValue:
    context = current_context()
    return page(
        "workspace/vocabularies/list.html",
        vocabularies=list_vocabularies(context),
        outdated=outdated_datasets(context),
    )


@blueprint.route("/new-vocabulary", methods=["GET", "POST"])
@takes_uploads
def new() -> ResponseReturnValue:
    if submitted("load"):
        with shown_to_sender():
            return _load(_new_id())
    return _page("workspace/vocabularies/new.html", None)


@blueprint.route("/vocabularies/<name:vocabulary_id>", methods=["GET", "POST"])
@takes_uploads
def vocabulary(vocabulary_id: str) -> ResponseReturnValue:
    context = current_context()
    found = get_vocabulary(context, vocabulary_id)
    with shown_to_sender():
        if submitted("load"):
            return _load(found.id)
        if submitted("check"):
            return _start("check-vocabulary", vocabulary=found.id)
        if submitted("remove"):
            return _start("remove-vocabulary", vocabulary=found.id, force=ticked("force"))
    is_quick = found.concepts <= _FEW_CONCEPTS and request.method == "GET"
    quality = vocabulary_quality(context, found.id) if is_quick else None
    return _page("workspace/vocabularies/vocabulary.html", found, quality=quality)


def _page(template: str, found: Vocabulary | None, **values: object) -> ResponseReturnValue:
    kinds = {each: each.capitalize() for each in KINDS}
    return page(template, found=found, kinds=kinds, languages=choices.language_choices(), **values)


def _new_id() -> str:
    taken = set(vocabulary_ids(current_context().home))
    if (given := text("id").strip()) in taken:
        raise FieldError(f"There is a vocabulary '{given}' already.", "Reload it on its own page.", "id")
    stem = next((each.name.partition(".")[0] for each in uploads()), "")
    return given or free_name(text("title") or stem, "vocabulary", taken.__contains__)


def _load(vocabulary_id: str) -> ResponseReturnValue:
    files, address = uploads(), text("url").strip()
    if not files and not address:
        raise FieldError("There is nothing to load.", "Choose a file, or give an address.", "url")
    options = {key: text(key).strip() or None for key in ("title", "kind", "language")}
    return _start(
        "load-vocabulary",
        files,
        vocabulary=vocabulary_id,
        sources=[] if files else [address],
        options={**options, "sparql": ticked("sparql") and not files, "graph": text("graph").strip()},
        dry_run=ticked("dry_run"),
    )


def _start(kind: str, files: Sequence[Upload] = (), **parameters: object) -> ResponseReturnValue:
    return go_to(url_for("workspace.jobs.job", number=submit(current_context(), kind, parameters, files).id))
