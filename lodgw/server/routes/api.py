"""The door to the REST API, which is loaded by its first request so that no other pays for it."""

from importlib.util import find_spec
from pathlib import Path

from flask import Blueprint, Response, render_template, send_from_directory
from flask.blueprints import BlueprintSetupState

from lodgw.server.templating import MenuItem

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")
NAVIGATION = [MenuItem(70, "API", "api.documentation")]


@blueprint.get("/")
def documentation() -> str:
    return render_template("api/documentation.html")


@blueprint.get("/assets/<any('swagger-ui-bundle.js', 'swagger-ui.css'):file>")
def asset(file: str) -> Response:
    package = find_spec("flask_swagger_ui")
    assert package and package.origin
    return send_from_directory(Path(package.origin).with_name("dist"), file, max_age=3600)


def operation(path: str) -> Response:
    from lodgw.server.api.dispatch import answer

    return answer(f"/{path}")


@blueprint.record
def _take_every_method(state: BlueprintSetupState) -> None:
    """Which methods an address allows is for the API's own table to say."""
    app = state.app
    app.url_map.add(app.url_rule_class("/api/v1/<path:path>", endpoint="api.operation"))
    app.view_functions["api.operation"] = operation
