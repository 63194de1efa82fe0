"""Writes the references of commands and settings from the code. `make docs` runs it, and a test compares."""

import dataclasses
import inspect
import json
from pathlib import Path

import click

from lodgw.cli.main import lodgw
from lodgw.settings.loading import all_sections

DOCS = Path(__file__).parents[2] / "docs"

COMMANDS = """# Commands

`make docs` writes this page from the code. `DATASET` is `organisation/name`.

Commands take `--home FOLDER`, the installation (else `LODGW_HOME`, else `./lodgw-data`). All but `worker`
and `amqp` take `--json`, which prints one object on standard output; a failure's has `error` and `remedy`.
Its keys are those that the same thing has in the [REST API](api.md), a file that was written is its `path`,
and moments are in UTC. Progress goes to standard error.

The exit code is 0 when done, 1 when the work failed or every item was refused, and 2 on wrong usage.
With `LODGW_DEBUG=1`, an unexpected failure shows its traceback.
"""

SETTINGS = """# Settings

`make docs` writes this page from the code. Settings stand in `lodgw.toml` in the home folder, and a variable
overrides each. In a variable, commas part the values of a list. An unknown setting is refused.

```toml
base_url = "https://data.museum.example"
provider = "The national aggregator"

[publishing]
workers = 4
```
"""


def _cell(text):
    return " ".join(text.split()).replace("|", "\\|")


def _commands(group, parent):
    for name in group.list_commands(parent):
        command = group.get_command(parent, name)
        context = click.Context(command, parent, name)
        if not command.hidden:
            yield context
            if isinstance(command, click.Group):
                yield from _commands(command, context)


def _command(context):
    command = context.command
    grouping = isinstance(command, click.Group)
    lines = [f"{'#' * len(context.command_path.split())} {context.command_path}", ""]
    if not grouping:
        lines += ["```", " ".join([context.command_path, *command.collect_usage_pieces(context)]), "```", ""]
    lines += [inspect.cleandoc(command.help or "").replace("\b\n", ""), ""]
    own = (each for each in command.params if each.name not in ("home", "as_json"))
    options = [
        record for each in own if isinstance(each, click.Option) and (record := each.get_help_record(context))
    ]
    if options:
        lines += [
            "| Option | |",
            "|---|---|",
            *(f"| `{_cell(flag)}` | {_cell(text)} |" for flag, text in options),
            "",
        ]
    return "\n".join(lines)


def _section(section):
    lines = [f"## {f'[{section.table}]' if section.table else 'Top level'}", ""]
    lines += ["| Setting | Variable | Default | |", "|---|---|---|---|"]
    for field in dataclasses.fields(section):
        default = "" if field.default in ("", ()) else f"`{json.dumps(field.default)}`"
        description = _cell(field.metadata["description"])
        lines.append(f"| `{field.name}` | `{section.variable(field.name)}` | {default} | {description} |")
    return "\n".join(lines) + "\n"


def all_commands():
    return list(_commands(lodgw, click.Context(lodgw, info_name="lodgw")))


def pages():
    return {
        DOCS / "commands.md": "\n".join([COMMANDS, *map(_command, all_commands())]),
        DOCS / "settings.md": "\n".join([SETTINGS, *map(_section, all_sections())]),
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
