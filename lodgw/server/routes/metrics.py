"""Metrics for Prometheus, for whoever has their token."""

import hmac

from flask import Blueprint, Response, abort, request

from lodgw.server.site import current_site
from lodgw.settings.operating import Metrics

blueprint = Blueprint("metrics", __name__)


@blueprint.get("/metrics")
def metrics() -> Response:
    site = current_site()
    token = site.home.settings[Metrics].token
    if not token:
        abort(404)
    scheme, _, sent = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not hmac.compare_digest(sent.encode(), token.encode()):
        refusal = "Send the setting metrics.token as a bearer token.\n"
        return Response(refusal, 401, {"WWW-Authenticate": "Bearer"}, mimetype="text/plain")
    from lodgw.server.metrics import RequestMetrics

    return Response(
        site.service(RequestMetrics).exposition(),
        headers={"Cache-Control": "no-store"},
        content_type="text/plain; version=0.0.4; charset=utf-8",
    )
