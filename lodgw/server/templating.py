"""What all templates can use."""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple
from urllib.parse import quote, urlencode

from flask import Flask, request, url_for

from lodgw import __version__
from lodgw.counting import counted
from lodgw.graph.formats import RDF_FORMATS
from lodgw.home import Home
from lodgw.namespaces import shorten
from lodgw.plain import timestamp
from lodgw.server.site import current_site
from lodgw.settings.general import General

_WEB_ADDRESS = re.compile(r"https?://[^\s/]", re.IGNORECASE)


class MenuItem(NamedTuple):
    """Lower positions come first: collections are 10, SPARQL is 60."""

    position: int
    label: str
    endpoint: str

    def is_current(self) -> bool:
        """On its own page, and on those below it."""
        path = url_for(self.endpoint).removeprefix(request.script_root).rstrip("/")
        return f"{request.path}/".startswith(f"{path}/") if path else request.path == "/"


def link(uri: str) -> str:
    """Where a URI from the data leads: ours to this server, whatever its address; other web addresses to
    themselves; and anything else, such as `javascript:`, nowhere, as an empty string."""
    base = current_site().uris.base
    if uri == base or uri.startswith(f"{base}/"):
        return f"{request.script_root}/{uri.removeprefix(base).lstrip('/')}"
    return uri if _WEB_ADDRESS.match(uri) else ""


def entity_link(uri: str) -> str:
    """The page here that shows an entity with its works, whoever minted its URI."""
    if uri.startswith(f"{current_site().uris.base}/"):
        path, mark, fragment = link(uri).partition("#")
        return f"{path}.html{mark}{fragment}" if "/resource/" in path else link(uri)
    return f"{request.script_root}/entity?{urlencode({'uri': uri})}"


def day(moment: datetime) -> str:
    return f"{moment.day} {moment:%B %Y}"


def page_url(**changes: object) -> str:
    """This page with some of its query changed. None removes an argument."""
    query = {key: values for key, values in request.args.lists() if key not in changes}
    query |= {key: [str(value)] for key, value in changes.items() if value is not None}
    return f"{request.script_root}{quote(request.path)}?{urlencode(query, doseq=True)}".rstrip("?")


def prepare_templates(app: Flask, home: Home, menu: Iterable[MenuItem]) -> None:
    environment = app.jinja_env
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.filters.update(
        link=link, shorten=shorten, counted=counted, day=day, timestamp=timestamp, number="{:,}".format
    )
    environment.globals.update(
        site_name=home.settings[General].name,
        version=__version__,
        menu=sorted(menu),
        page_url=page_url,
        entity_link=entity_link,
        rdf_formats=RDF_FORMATS,
    )
