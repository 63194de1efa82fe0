"""Readiness, for load balancers and monitoring."""

from flask import Blueprint, Response, jsonify

from lodgw.actions.upkeep.health import check_health
from lodgw.plain import plain
from lodgw.server.site import current_context

blueprint = Blueprint("health", __name__)


@blueprint.get("/health")
def health() -> Response:
    state = check_health(current_context())
    response = jsonify(plain(state))
    response.status_code = 200 if state.status == "ok" else 503
    response.cache_control.no_store = True
    return response
