"""The Reconciliation Service API 0.2, by which OpenRefine matches against a vocabulary."""

import json
from typing import Any

from flask import Blueprint, Response, jsonify, render_template, request

from lodgw import __version__
from lodgw.actions.vocabularies.reconciling import Reconciler
from lodgw.actions.vocabularies.terms import Concept, get_concept
from lodgw.actions.vocabularies.vocabularies import get_vocabulary
from lodgw.errors import InputError, LodgwError, UnavailableError
from lodgw.namespaces import SKOS
from lodgw.server.failures import failure_response, status_of
from lodgw.server.gate import CONTENT_SECURITY_POLICY
from lodgw.server.negotiation import allow_any_origin
from lodgw.server.site import current_context, current_site
from lodgw.settings.general import General
from lodgw.skos.entry import parse_languages
from lodgw.wording import worded

blueprint = Blueprint("reconcile", __name__, url_prefix="/reconcile/<name:vocabulary_id>")

_BATCH_SIZE = 50
_LANGUAGE_SETTING = {
    "name": "language",
    "label": "Language",
    "type": "text",
    "default": "",
    "help_text": "The language to prefer, such as de.",
}


@blueprint.after_request
def _share(response: Response) -> Response:
    response.headers["Access-Control-Allow-Headers"] = "Content-Type"
    response.headers["Access-Control-Allow-Methods"] = "GET, POST"
    return allow_any_origin(response)


@blueprint.errorhandler(LodgwError)
def _failure(error: LodgwError) -> tuple[Response, int]:
    status = status_of(error)
    if isinstance(error, UnavailableError):
        return failure_response(error, status), status
    return jsonify(error=worded(error.cause), remedy=worded(error.remedy)), status


def _languages() -> tuple[str, ...]:
    return parse_languages(request.values.get("lang", ""))


def _reconciler(vocabulary_id: str) -> Reconciler:
    return Reconciler(current_context(), vocabulary_id, _languages())


def _json_argument(name: str) -> Any:
    try:
        value = json.loads(request.values[name])
        # Half of a surrogate pair is valid JSON, but no text.
        json.dumps(value, ensure_ascii=False).encode()
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"'{name}' is not valid JSON: {str(error)[:100]}.", "Send it as a form field."
        ) from None
    return value


@blueprint.route("", methods=["GET", "POST"], strict_slashes=False)
def service(vocabulary_id: str) -> Response:
    reconciler = _reconciler(vocabulary_id)
    if "queries" in request.values:
        return jsonify(reconciler.reconcile(_json_argument("queries")))
    if "extend" in request.values:
        return jsonify(reconciler.extend(_json_argument("extend")))
    if request.is_json:
        raise InputError("The request's body is JSON.", "Send a form, with the JSON in its field 'queries'.")
    return jsonify(_manifest(vocabulary_id, reconciler))


def _manifest(vocabulary_id: str, reconciler: Reconciler) -> dict[str, Any]:
    site = current_site()
    vocabulary = get_vocabulary(current_context(), vocabulary_id, _languages())
    root = site.public_root(request.environ)
    own = f"{root}/reconcile/{vocabulary_id}"
    return {
        "versions": ["0.2"],
        "name": f"{vocabulary.title} ({site.home.settings[General].name})",
        "serviceVersion": __version__,
        "identifierSpace": vocabulary.uri,
        "schemaSpace": SKOS + "Concept",
        "documentation": f"{root}/vocab/{vocabulary_id}",
        "batchSize": _BATCH_SIZE,
        "defaultTypes": reconciler.types(),
        "view": {"url": own + "/view?id={{id}}"},
        "preview": {"url": own + "/preview?id={{id}}", "width": 420, "height": 220},
        "suggest": {
            what: {"service_url": own, "service_path": f"/suggest/{what}"}
            for what in ("entity", "type", "property")
        },
        "extend": {
            "propose_properties": {"service_url": own, "service_path": "/properties"},
            "property_settings": [_LANGUAGE_SETTING],
        },
    }


@blueprint.get("/suggest/<any(entity,type,property):what>")
def suggest(vocabulary_id: str, what: str) -> Response:
    cursor = max(0, request.args.get("cursor", 0, type=int))
    return jsonify(_reconciler(vocabulary_id).suggest(what, request.args.get("prefix", ""), cursor))


@blueprint.get("/properties")
def properties(vocabulary_id: str) -> Response:
    limit = request.args.get("limit", type=int)
    proposed = {
        "type": request.args.get("type", ""),
        "properties": _reconciler(vocabulary_id).properties()[:limit],
    }
    return jsonify(proposed | ({} if limit is None else {"limit": limit}))


def _concept(vocabulary_id: str) -> Concept:
    return get_concept(current_context(), vocabulary_id, request.args.get("id", ""), _languages())


@blueprint.get("/view")
def view(vocabulary_id: str) -> Response:
    page = f"{request.script_root}/vocab/{vocabulary_id}/{_concept(vocabulary_id).term.key}.html"
    return Response(status=303, headers={"Location": page})


@blueprint.get("/preview")
def preview(vocabulary_id: str) -> Response:
    page = render_template("vocab/preview.html", vocabulary_id=vocabulary_id, concept=_concept(vocabulary_id))
    # OpenRefine shows it in a frame.
    policy = CONTENT_SECURITY_POLICY.replace("frame-ancestors 'self'", "frame-ancestors *")
    return Response(page, headers={"Content-Security-Policy": policy})
