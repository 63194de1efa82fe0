"""Every message in the source, against what the command line, the API and the pages really have."""

import ast
import dataclasses
import re
from functools import cache
from pathlib import Path
from typing import get_type_hints

import click
import pytest

import lodgw
from lodgw import resources
from lodgw.cli.main import lodgw as root_command
from lodgw.server.api.document import openapi
from lodgw.server.api.shapes import Page, Shape
from lodgw.settings.loading import all_sections
from lodgw.wording import for_amqp, for_api, names_of, references, worded
from lodgw.wording.names import COMMANDS, OPTIONS

SOURCE = Path(lodgw.__file__).parent
OF_OTHER_PROGRAMS = ("createdb --encoding", "#   lodgw preview")


@cache
def messages():
    """Each text that may name an option, a command or a setting, with its place, and an X for each value."""
    found = []
    for path in sorted(set(SOURCE.rglob("*.py")) - set(SOURCE.glob("wording/*"))):
        if not re.search(r"--[a-z]|'lodgw |setting \w+\.\w", source := path.read_text()):
            continue
        nodes = list(ast.walk(ast.parse(source)))
        skipped = {id(each.value) for each in nodes if isinstance(each, ast.Expr)}
        skipped |= {id(part) for each in nodes if isinstance(each, ast.JoinedStr) for part in each.values}
        for node in nodes:
            if isinstance(node, ast.JoinedStr | ast.Constant) and id(node) not in skipped:
                parts = getattr(node, "values", [node])
                text = "".join(str(each.value) if isinstance(each, ast.Constant) else "X" for each in parts)
                if not any(each in text for each in OF_OTHER_PROGRAMS):
                    found.append((f"{path.relative_to(SOURCE).as_posix()}:{node.lineno}", text))
    return found


def shared_messages():
    return [(place, text) for place, text in messages() if not place.startswith("cli/")]


def flags_of(command):
    return {flag for each in command.params for flag in (*each.opts, *each.secondary_opts)} | {"--help"}


def all_flags(command=root_command):
    names = command.list_commands(None) if isinstance(command, click.Group) else ()
    return flags_of(command).union(*(all_flags(command.get_command(None, name)) for name in names))


def is_on_the_command_line(reference, flags):
    if reference.startswith("--"):
        return reference in flags
    command, words = root_command, reference.split()
    while isinstance(command, click.Group) and words and not words[0].startswith("-"):
        command = command.get_command(None, words.pop(0))
    return command is not None and {each for each in words if each.startswith("--")} <= flags_of(command)


def test_what_messages_and_the_table_name_is_on_the_command_line():
    named = [(place, each) for place, text in messages() for each in references(text)]
    assert len(named) > 200
    flags = all_flags()
    named += [("names.py", each) for each in (*OPTIONS, *COMMANDS)]
    assert [each for each in named if not is_on_the_command_line(each[1], flags)] == []


def test_the_table_has_all_that_messages_name():
    named = [(place, each) for place, text in shared_messages() for each in references(text)]
    assert [(place, each) for place, each in named if each not in OPTIONS and not names_of(each)] == []


def test_options_and_commands_stand_as_nouns():
    """A value after an option, or a command outside quotes, would be left over in the other front ends."""
    irregular = re.compile(r"(?<!\S)--[a-z-]+ (?:[A-Z]{2,}|auto\b|none\b|')|[:`] ?lodgw [a-z]+ [A-Z-]")
    bare = [(place, re.sub(r"'lodgw [^']*'", "it", text)) for place, text in shared_messages()]
    assert [each for each in bare if irregular.search(each[1])] == []


@pytest.mark.parametrize("word", [worded, for_api, for_amqp])
def test_no_sentence_is_lost_and_only_the_operator_is_sent_to_a_shell(word):
    for place, text in shared_messages():
        if references(text):
            said = word(text)
            assert said.count(". ") == text.count(". "), place
            assert all(
                re.search(f"operator's '?(lodgw )?{re.escape(each)}", said) for each in references(said)
            )


def test_the_api_has_the_operations_and_parameters():
    document = openapi()
    operations = {
        f"{method.upper()} {path}": each
        for path, all_ in document["paths"].items()
        for method, each in all_.items()
    }
    accepted = {parameter["name"] for each in operations.values() for parameter in each["parameters"]}
    for schema in document["components"]["schemas"].values():
        if schema.get("additionalProperties") is False:
            accepted |= schema["properties"].keys()
    assert {each.api for each in COMMANDS.values()} - operations.keys() == {""}
    assert {each.api for each in OPTIONS.values()} - accepted == {""}


def test_the_api_words_every_message_that_it_sends():
    names = {"message", "remedy", "cause", "error", "how", "summary"}
    shapes, unworded = Shape.__subclasses__(), []
    for shape in shapes:
        shapes += shape.__subclasses__()
        if shape.__name__ != "ProblemDetails" and not issubclass(shape, Page):
            fields = {
                name: each
                for name, each in get_type_hints(shape, include_extras=True).items()
                if name in names
            }
            unworded += [(shape, name) for name, each in fields.items() if "for_api" not in repr(each)]
    assert unworded == []


def test_the_pages_have_the_labels():
    files = [*resources.WEB.glob("templates/workspace/**/*.html"), *SOURCE.glob("server/**/workspace/*.py")]
    pages = "".join(each.read_text() for each in files)
    labels = {each.label for each in OPTIONS.values() if each.label}
    for text in (*(each.place for each in OPTIONS.values()), *(each.page for each in COMMANDS.values())):
        labels.update(re.findall("“(.*?)”", text))
    assert [each for each in labels if f'"{each}"' not in pages and f">{each}<" not in pages] == []


def test_the_settings_that_messages_name_exist():
    known = {f"{each.table}.{field.name}" for each in all_sections() for field in dataclasses.fields(each)}
    named = [each for _, text in messages() for each in re.findall(r"setting ([a-z]+\.[a-z_]+)", text)]
    assert len(named) > 10
    assert set(named) <= known


@pytest.mark.parametrize(
    ("written", "on_a_page", "in_the_api"),
    [
        ("Give --header-row.", "Give “Header row”.", "Give 'header_row'."),
        ("--from is late.", "“Changed from” is late.", "'oai_from' is late."),
        (
            "The item's id is in --id-path.",
            "The item's id is in “Id” in the step “Define items”.",
            "The item's id is in 'id_path'.",
        ),
        (
            "No such item. 'lodgw items a/b' lists them.",
            "No such item. The page “Items” lists them.",
            "No such item. GET /api/v1/datasets/a/b/items lists them.",
        ),
        (
            "Use 'lodgw publish a/b --dry-run'.",
            "Use the step “Check”.",
            "Use POST /api/v1/datasets/a/b/transformations.",
        ),
        ("'lodgw reindex --graph' helps.", *["The operator's 'lodgw reindex --graph' helps."] * 2),
        ("The title 'Dawn's --full light' is long, as lodgw sees it.",) * 3,
        ("'lodgw is great' and --dusk are data.",) * 3,
    ],
)
def test_wording(written, on_a_page, in_the_api):
    assert (worded(written), for_api(written)) == (on_a_page, in_the_api)
