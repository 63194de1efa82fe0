"""The names that programs rely on. `python -m tests.interfaces.surface` adds new ones to released.txt."""

import dataclasses
import importlib
import inspect
import re
import tempfile
from collections import defaultdict
from contextlib import closing
from pathlib import Path

import click
from lxml import etree

from lodgw import resources
from lodgw.home import Home
from lodgw.server.api.document import openapi
from lodgw.server.servlets.views import SERVLETS
from lodgw.settings.loading import all_sections
from tests.interfaces.tour import take_tour
from tests.support.references import all_commands
from tests.support.serving import app_client

RELEASED = Path(__file__).with_name("released.txt")

# The keys of these objects are data.
_MAPS = {"log_counts", "reading_counts", "repairs", "due", "roots", "namespaces", "texts", "links"}
_PYTHON = {
    "lodgw": ["__version__"],
    "lodgw.errors": ["LodgwError", "InputError"],
    "lodgw.vocabulary": ["open_provider"],
    "lodgw.plugins": None,
}


def _commands():
    for context in all_commands():
        arguments = [each for each in context.command.params if isinstance(each, click.Argument)]
        names = [f"argument-{position + 1}" for position in range(len(arguments))]
        for option in (each for each in context.command.params if isinstance(each, click.Option)):
            names += [flag + "=" * (not option.is_flag) for flag in (*option.opts, *option.secondary_opts)]
            names += [f"{option.opts[0]}={each}" for each in getattr(option.type, "choices", ())]
        yield context.command_path, names


def _keys(value, prefix=""):
    if isinstance(value, list):
        for each in value:
            yield from _keys(each, prefix)
    elif isinstance(value, dict):
        for key, each in value.items():
            yield prefix + key
            if not (key in _MAPS and isinstance(each, dict)):
                yield from _keys(each, f"{prefix}{key}.")


def _kinds(schema):
    """Its types, the schemas that it refers to, and the values that it lists."""
    kinds = [schema.get("type") or schema.get("$ref", "").rpartition("/")[2], *schema.get("enum", ())]
    inner = [*schema.get("anyOf", ()), *filter(None, [schema.get("items")])]
    return [*filter(None, kinds), *(kind for each in inner for kind in _kinds(each))]


def _api():
    document = openapi()
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            names = [operation["operationId"]]
            names += [
                f"{each['name']}:{kind}"
                for each in operation["parameters"]
                for kind in _kinds(each["schema"])
            ]
            for part, message in {"body": operation.get("requestBody", {}), **operation["responses"]}.items():
                contents = message.get("content", {}).items()
                names += [
                    f"{part}:{kind}"
                    for media, each in contents
                    for kind in _kinds(each.get("schema", {})) or [media]
                ]
            yield f"{method.upper()} /api/v1{path}", names
    for name, schema in document["components"]["schemas"].items():
        fields = schema["properties"].items()
        yield f"schema {name}", [f"{field}:{kind}" for field, each in fields for kind in _kinds(each)]


def _python():
    for module_name, names in _PYTHON.items():
        module = importlib.import_module(module_name)
        yield f"python {module_name}", names or module.__all__
        for name in names or module.__all__:
            if inspect.isfunction(member := getattr(module, name)):
                yield f"python {module_name}.{name}", inspect.signature(member).parameters


def _routes(home_folder):
    with closing(Home(home_folder)) as home, app_client(home) as client:
        for rule in client.application.url_map.iter_rules():
            if not re.match(r"/workspace|/api/v1/.|.*/static/", rule.rule):
                yield "routes", [re.sub(r"<[^>]*>", "*", rule.rule)]


def present(home_folder, printed):
    elements = etree.parse(resources.SHAPES / "commands.xsd").getroot()
    found = defaultdict(set)
    for subject, names in (
        *_commands(),
        *((f"json {line}", _keys(result)) for line, result in printed.items()),
        *_api(),
        ("servlets", SERVLETS),
        *((f"amqp {each.get('name')}", each.xpath(".//@name")) for each in elements.iterfind("*[@name]")),
        *_routes(home_folder),
        *(
            (f"settings [{each.table}]", (field.name for field in dataclasses.fields(each)))
            for each in all_sections()
        ),
        *_python(),
    ):
        found[subject].update(names)
    return dict(found)


def released():
    lines = (line.partition(" |") for line in RELEASED.read_text(encoding="utf-8").splitlines())
    return {subject: set(names.split()) for subject, _, names in lines}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        now, before = present(Path(scratch, "home"), take_tour(Path(scratch))), released()
    merged = {subject: now.get(subject, set()) | before.get(subject, set()) for subject in now | before}
    lines = (" ".join([subject, "|", *sorted(names)]) + "\n" for subject, names in sorted(merged.items()))
    RELEASED.write_text("".join(lines), encoding="utf-8")
