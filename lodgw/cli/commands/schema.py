from pathlib import Path
from typing import TYPE_CHECKING

import click

from lodgw.cli.options import common_options, operating
from lodgw.cli.output import print_json, print_result, print_table, say, shortened
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.mapping.model import Part

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_SUMMARY_LENGTH = 90


@click.group("schema")
def command() -> None:
    """Register target schemas, and further output formats."""


@command.command("list")
@common_options
def list_(as_json: bool) -> None:
    """List the target schemas and the registered output formats."""
    from lodgw.actions.mapping.schemas import list_outputs, list_schemas

    with operating() as context:
        targets, outputs = list_schemas(context), list_outputs(context)
    if as_json:
        print_json({"schemas": targets, "outputs": outputs})
        return
    print_table(
        ["Target", "Record element", ""],
        [(each.name, each.root, "built in" * each.built_in) for each in targets],
    )
    if outputs:
        say()
        print_table(
            ["Output", "From", "Namespace"], [(each.prefix, each.source, each.namespace) for each in outputs]
        )


@command.command("add")
@click.argument("name")
@click.argument("xsd", type=_FILE)
@click.option(
    "--crosswalk", type=_FILE, help="XSLT from one record to EDM or LIDO, unless lodgw has its own."
)
@click.option("--root", default="", metavar="ELEMENT", help="The element of one record. [default: guessed]")
@common_options
def add(name: str, xsd: Path, crosswalk: Path | None, root: str, as_json: bool) -> None:
    """Register an XSD as a target for mappings and imports. The files it imports must lie beside it."""
    from lodgw.actions.mapping.schemas import add_schema_file

    with operating() as context:
        added = add_schema_file(context, name, xsd, crosswalk, root)
    print_result(
        as_json,
        added,
        f"Registered {name}, for {added.root} records. A mapping takes it with 'target: {name}'.",
    )


@command.command("show")
@click.argument("name")
@click.argument("path", default="")
@common_options
def show(name: str, path: str, as_json: bool) -> None:
    """Show what an element of a schema may hold. Without PATH, show the record's."""
    from lodgw.actions.mapping.schemas import describe_schema

    with operating() as context:
        found = describe_schema(context, name, path)
    if as_json:
        parts = plain(found.element, content=None) | plain(found.content, content=None, open_at=None)
        print_json({"path": found.path, **parts})
        return
    say("\n".join(filter(None, [found.path or found.element.name, found.element.documentation])) + "\n")
    if found.content.has_text:
        say(f"It holds text{': ' * bool(found.element.enumeration)}{', '.join(found.element.enumeration)}.")
    rows = [
        *(_row("@", each) for each in found.content.attributes),
        *(_row("", each) for each in found.content.children),
    ]
    if rows:
        print_table(["Name", "Occurs", "About"], rows)


def _row(mark: str, part: "Part") -> tuple[str, str, str]:
    short = shortened(" | ".join(part.enumeration) or part.documentation, _SUMMARY_LENGTH)
    return mark + part.name, f"{int(part.mandatory)}..{'n' if part.repeatable else 1}", short


@command.command("remove")
@click.argument("name")
@common_options
def remove(name: str, as_json: bool) -> None:
    """Remove a registered target schema."""
    from lodgw.actions.mapping.schemas import remove_schema

    with operating() as context:
        remove_schema(context, name)
    _print_removed(name, as_json)


@command.command("add-output")
@click.argument("prefix")
@click.argument("xslt", type=_FILE)
@click.option(
    "--from",
    "source",
    type=click.Choice(["edm", "lido"]),
    default="edm",
    show_default=True,
    help="What the XSLT reads.",
)
@click.option("--namespace", default="", metavar="URI", help="[default: from the XSLT's xsi:schemaLocation]")
@click.option("--schema-url", default="", metavar="URL", help="[default: from the XSLT's xsi:schemaLocation]")
@common_options
def add_output(prefix: str, xslt: Path, source: str, namespace: str, schema_url: str, as_json: bool) -> None:
    """Register a crosswalk as a further OAI-PMH prefix and export format."""
    from lodgw.actions.mapping import schemas

    with operating() as context:
        added = schemas.add_output(context, prefix, xslt.read_bytes(), source, namespace, schema_url)
    print_result(
        as_json, added, f"Registered {prefix}. Each dataset offers it from its next 'lodgw publish'."
    )


@command.command("remove-output")
@click.argument("prefix")
@common_options
def remove_output(prefix: str, as_json: bool) -> None:
    """Stop offering a registered output format."""
    from lodgw.actions.mapping import schemas

    with operating() as context:
        schemas.remove_output(context, prefix)
    _print_removed(prefix, as_json)


def _print_removed(name: str, as_json: bool) -> None:
    print_result(as_json, {"removed": name}, f"Removed {name}.")
