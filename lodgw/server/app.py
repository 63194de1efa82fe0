"""The Flask application."""

import importlib
import pkgutil

from flask import Flask
from flask_bootstrap import Bootstrap5
from werkzeug.routing import BaseConverter

from lodgw.home import Home
from lodgw.resources import WEB
from lodgw.server import routes
from lodgw.server.compression import compress
from lodgw.server.failures import handle_failures
from lodgw.server.forwarding import Forwarding
from lodgw.server.gate import Gate
from lodgw.server.observing import observe_requests
from lodgw.server.site import Site
from lodgw.server.templating import prepare_templates
from lodgw.settings.server import Server


class _NameConverter(BaseConverter):
    """`<name:…>` in a rule: the name of an organisation or dataset, or a record's slug. None has a dot."""

    regex = "[A-Za-z0-9_-]+"


def create_app(home: Home) -> Flask:
    """End it with `close_app`, which stops the processes that its requests started."""
    app = Flask(__name__, template_folder=WEB / "templates", static_folder=WEB / "static")
    largest_body = home.settings[Server].max_request_megabytes * 2**20
    app.config.update(
        BOOTSTRAP_SERVE_LOCAL=True, MAX_CONTENT_LENGTH=largest_body, MAX_FORM_MEMORY_SIZE=largest_body
    )
    app.url_map.converters["name"] = _NameConverter
    site = app.extensions["lodgw"] = Site(home)
    Bootstrap5(app)
    modules = [
        importlib.import_module(f"{routes.__name__}.{module.name}")
        for module in pkgutil.iter_modules(routes.__path__)
    ]
    for module in modules:
        app.register_blueprint(module.blueprint)
    prepare_templates(app, home, [item for module in modules for item in getattr(module, "NAVIGATION", ())])
    handle_failures(app)
    observe_requests(app, site)
    app.after_request(compress)
    app.wsgi_app = Gate(app.wsgi_app, site)  # type: ignore[method-assign]
    if proxies := home.settings[Server].trusted_proxies:
        app.wsgi_app = Forwarding(app.wsgi_app, proxies)  # type: ignore[method-assign]
    return app


def close_app(app: Flask) -> None:
    app.extensions["lodgw"].close()
