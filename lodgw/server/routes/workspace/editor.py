"""The mapping editor's page, and the calls that its scripts make."""

import json
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

from flask import Blueprint, Response, jsonify, request, url_for
from flask.typing import ResponseReturnValue
from lxml import etree

from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.editor import drafts, probing, targets, trying
from lodgw.actions.editor.locks import LockLostError
from lodgw.actions.items import stats
from lodgw.actions.items.items import list_items
from lodgw.actions.items.surveys import Subject, awaited_survey
from lodgw.actions.linking.matching import STATUSES
from lodgw.actions.vocabularies import terms
from lodgw.errors import UsageError
from lodgw.mapping.document import MOST_MAPPING_BYTES
from lodgw.plain import plain
from lodgw.server.failures import failure_response
from lodgw.server.presenting import present_record
from lodgw.server.site import current_context
from lodgw.server.workspace.documents import indented
from lodgw.server.workspace.forms import page
from lodgw.server.workspace.guard import unaudited
from lodgw.wording import worded

Value = TypeVar("Value")

blueprint = Blueprint("editor", __name__, url_prefix="/datasets/<name:organisation>/<name:dataset>/mapping")
blueprint.register_error_handler(LockLostError, lambda error: failure_response(error, 423))
blueprint.register_error_handler(drafts.OvertakenError, lambda error: failure_response(error, 412))

# A call may hold a mapping twice, as text and as a tree.
_LARGEST_CALL = 3 * MOST_MAPPING_BYTES
_MOST_LISTED = 10_000


def _answer(**values: object) -> Response:
    """Keys keep their order, which jsonify would lose."""
    return Response(json.dumps(plain(values)), mimetype="application/json")


def _waiting(name: str, what: Subject) -> Response | None:
    """For a large dataset, the job to wait for before asking again."""
    if (job := awaited_survey(current_context(), name, what)) is None:
        return None
    response = jsonify(waiting_for=url_for("workspace.jobs.status", number=job.id))
    response.status_code = 202
    return response


def _sent(name: str, kind: type[Value], otherwise: Value | None = None) -> Value:
    request.max_content_length = _LARGEST_CALL
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    value = body.get(name) if isinstance(body, dict) else None
    value = otherwise if value is None else value
    if not isinstance(value, kind) or (isinstance(value, int) and not 0 <= value < 2**31):
        raise UsageError(f"The call lacks '{name}', or it is of the wrong kind.", "Reload the page.")
    return value.encode(errors="replace").decode() if isinstance(value, str) else value  # type: ignore[return-value]


def _defaults() -> dict[str, str]:
    return {name: str(value) for name, value in _sent("defaults", dict, {}).items()}


def _value_sent() -> tuple[dict[str, Any], list[Any]]:
    return _sent("tree", dict), _sent("path", list)


def _number(name: str, otherwise: int = 0) -> int:
    return min(max(0, request.args.get(name, otherwise, type=int)), 2**31)


@blueprint.get("")
def edit(organisation: str, dataset: str) -> ResponseReturnValue:
    """It opens on `item`, an id, and on `field`: a key of `fields` or `elements`, or an EDM property."""
    return page(
        "workspace/editor/editor.html",
        dataset=get_dataset(current_context(), f"{organisation}/{dataset}"),
        names={"organisation": organisation, "dataset": dataset},
        field=trying.field_for(request.args.get("field", "")),
    )


@blueprint.post("/open")
@unaudited
def open_(organisation: str, dataset: str) -> Response:
    context = current_context()
    opened = drafts.open_editor(
        context, f"{organisation}/{dataset}", take_over=_sent("take_over", bool, False)
    )
    return _answer(opened=opened, choices=targets.form_choices(context))


@blueprint.post("/draft")
@unaudited
def draft(organisation: str, dataset: str) -> Response:
    text, token = _sent("text", str), _sent("token", str)
    tree = _sent("tree", dict) if request.get_json().get("tree") is not None else None
    name, after = f"{organisation}/{dataset}", _sent("after", int, 0)
    return _answer(kept=drafts.keep_draft(current_context(), name, token, text, tree, _defaults(), after))


@blueprint.post("/alive")
@unaudited
def alive(organisation: str, dataset: str) -> Response:
    drafts.keep_editing(current_context(), f"{organisation}/{dataset}", _sent("token", str))
    return _answer()


@blueprint.post("/close")
@unaudited
def close(organisation: str, dataset: str) -> Response:
    drafts.close_editor(current_context(), f"{organisation}/{dataset}", _sent("token", str))
    return _answer()


@blueprint.post("/discard")
def discard(organisation: str, dataset: str) -> Response:
    drafts.discard_draft(current_context(), f"{organisation}/{dataset}", _sent("token", str))
    return _answer()


@blueprint.post("/save")
@unaudited
def save(organisation: str, dataset: str) -> Response:
    name, overwrite = f"{organisation}/{dataset}", _sent("overwrite", bool, False)
    return _answer(
        saved=drafts.commit_draft(current_context(), name, _sent("token", str), overwrite=overwrite)
    )


@blueprint.get("/suggestion")
def suggestion(organisation: str, dataset: str) -> Response:
    text = drafts.suggested_text(current_context(), f"{organisation}/{dataset}")
    return _answer(text=text, tree=drafts.tree_of(text))


@blueprint.post("/preview")
@unaudited
def preview(organisation: str, dataset: str) -> Response:
    trial = trying.try_mapping(
        current_context(),
        f"{organisation}/{dataset}",
        _sent("text", str),
        _defaults(),
        _sent("item", str, "") or None,
        _sent("position", int, 1),
    )
    remarks = [replace(each, remedy=worded(each.remedy)) for each in trial.remarks]
    if (shown := trial.preview) is None:
        return _answer(remarks=remarks)
    # Only the stage in view travels. The stylesheet is laid out already.
    stage = _sent("stage", str, "")
    document = shown.stages.get(stage, "")
    if stage != "xslt":
        with suppress(etree.XMLSyntaxError):
            document = indented(document)
    return _answer(
        remarks=remarks,
        used=trial.used,
        item={"id": shown.item_id, "label": shown.label, "position": shown.position},
        verdict=shown.verdict,
        tier=shown.tier,
        stages={name: document if name == stage else None for name in shown.stages},
        page=shown.record and present_record(shown.record, ""),
    )


@blueprint.get("/sources")
def sources(organisation: str, dataset: str) -> Response:
    name = f"{organisation}/{dataset}"
    return _waiting(name, "statistics") or _answer(
        statistics=stats.dataset_statistics(current_context(), name)
    )


@blueprint.get("/source-values")
def source_values(organisation: str, dataset: str) -> Response:
    name = f"{organisation}/{dataset}"
    if waiting := _waiting(name, "statistics"):
        return waiting
    found = stats.path_values(
        current_context(),
        name,
        request.args.get("path", ""),
        containing=request.args.get("q", ""),
        limit=min(_number("limit", 50), _MOST_LISTED),
    )
    return _answer(total=found.total, values=found.values)


@blueprint.get("/items")
def items(organisation: str, dataset: str) -> Response:
    name, search = f"{organisation}/{dataset}", request.args.get("q", "")
    if search and (waiting := _waiting(name, "items")):
        return waiting
    return _answer(found=list_items(current_context(), name, search=search, limit=30))


@blueprint.get("/target")
def target(organisation: str, dataset: str) -> Response:
    context = current_context()
    get_dataset(context, f"{organisation}/{dataset}")
    return _answer(target=targets.describe_target(context, request.args.get("name") or "lido"))


@blueprint.post("/bookmark")
@unaudited
def bookmark(organisation: str, dataset: str) -> Response:
    context = current_context()
    get_dataset(context, f"{organisation}/{dataset}")
    targets.set_bookmark(context, _sent("target", str), _sent("path", str), _sent("marked", bool))
    return _answer()


@blueprint.post("/samples")
@unaudited
def samples(organisation: str, dataset: str) -> Response:
    return _answer(
        rows=probing.sample_results(current_context(), f"{organisation}/{dataset}", *_value_sent())
    )


@blueprint.post("/inputs")
@unaudited
def inputs(organisation: str, dataset: str) -> Response:
    found = probing.table_inputs(
        current_context(),
        f"{organisation}/{dataset}",
        *_value_sent(),
        containing=_sent("q", str, ""),
        whole=_sent("whole", bool, False),
        limit=_sent("limit", int, 50),
    )
    return _answer(found=found)


@blueprint.post("/queue")
@unaudited
def queue(organisation: str, dataset: str) -> Response:
    found = probing.matching_queue(
        current_context(),
        f"{organisation}/{dataset}",
        *_value_sent(),
        status=next((each for each in STATUSES if each == _sent("status", str, "")), "waiting"),
        whole=_sent("whole", bool, False),
        offset=_sent("offset", int, 0),
    )
    return _answer(found=found)


@blueprint.get("/terms")
def vocabulary_terms(organisation: str, dataset: str) -> Response:
    """With `q`, the terms that it finds. Otherwise those below `parent`, or at the top."""
    context, query = current_context(), request.args
    get_dataset(context, f"{organisation}/{dataset}")
    vocabulary, languages = query.get("vocabulary", ""), query.get("language", "").split()
    within = query.get("within", "").split()
    if text := query.get("q", "").strip():
        return _answer(
            found=terms.search_terms(context, vocabulary, text, languages=languages, within=within)
        )
    parent, offset = query.get("parent", ""), _number("offset")
    branch = terms.browse_terms(
        context, vocabulary, parent, languages=languages, within=within, limit=100, offset=offset
    )
    return _answer(branch=branch, groups=[] if parent else terms.term_groups(context, vocabulary, languages))
