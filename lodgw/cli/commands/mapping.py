from pathlib import Path
from typing import TYPE_CHECKING

import click

from lodgw.cli.files import writing
from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json, print_result, print_table, say, when
from lodgw.cli.suggesting import suggest

if TYPE_CHECKING:
    from lodgw.actions.mapping.mappings import Saved

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_dataset_option = click.option("--dataset", metavar="DATASET", help="Check its sources against this dataset.")


@click.group("mapping")
def command() -> None:
    """Write, keep and share mappings.

    NAME is org/name, or org/name@3 for one version. The mappings that come with lodgw have a bare name.
    """


@command.command("list")
@common_options
def list_(as_json: bool) -> None:
    """List the mappings, and the datasets that use them."""
    from lodgw.actions.mapping.mappings import list_mappings

    with operating() as context:
        found = list_mappings(context)
    if as_json:
        print_json({"mappings": found})
    else:
        rows = [(each.name, each.version or "", each.access, ", ".join(each.datasets)) for each in found]
        print_table(["Mapping", "Version", "Access", "Used by"], rows)


@command.command("check")
@click.argument("file", type=_FILE)
@_dataset_option
@common_options
def check(file: Path, dataset: str | None, as_json: bool) -> None:
    """Find the mistakes in a mapping or stylesheet, storing nothing."""
    from lodgw.actions.mapping.compiling import text_of
    from lodgw.actions.mapping.mappings import check_mapping

    with operating() as context:
        warnings = check_mapping(context, text_of(file.read_bytes()), dataset)
    if as_json:
        print_json({"warnings": warnings}, cause="message")
    else:
        say("\n".join([f"{file} has no mistakes.", *map(str, warnings)]))


@command.command("upload")
@click.argument("name")
@click.argument("file", type=_FILE)
@click.option("--note", default="", help="What changed.")
@_dataset_option
@common_options
def upload(name: str, file: Path, note: str, dataset: str | None, as_json: bool) -> None:
    """Create a mapping from a YAML or XSLT file, or add a version to it."""
    from lodgw.actions.mapping.compiling import text_of
    from lodgw.actions.mapping.mappings import save_mapping

    with operating() as context:
        saved = save_mapping(context, name, text_of(file.read_bytes()), note=note, dataset=dataset)
    _print_saved(saved, as_json)


@command.command("download")
@click.argument("name")
@click.option("--xslt", is_flag=True, help="The standalone stylesheet, in place of the YAML.")
@click.option("--dataset", metavar="DATASET", help="Compile it for this dataset; NAME may then be a file.")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="[default: standard output]")
@common_options
def download(name: str, xslt: bool, dataset: str | None, out: Path | None, as_json: bool) -> None:
    """Print a mapping as it was saved, or as XSLT."""
    from lodgw.actions.mapping.downloading import mapping_xslt
    from lodgw.actions.mapping.mappings import get_mapping

    with operating() as context:
        text = mapping_xslt(context, name, dataset) if xslt else get_mapping(context, name).text
    if out:
        with writing(out) as file:
            file.write(text.encode())
    if as_json:
        print_json({"name": name, **({"path": out} if out else {"text": text})})
    elif not out:
        click.echo(text.encode(), nl=False)


@command.command("copy")
@click.argument("original")
@click.argument("name")
@common_options
def copy(original: str, name: str, as_json: bool) -> None:
    """Start a mapping from one of your own, a shared one or a shipped one."""
    from lodgw.actions.mapping.mappings import copy_mapping

    with operating() as context:
        saved = copy_mapping(context, original, name)
    _print_saved(saved, as_json)


@command.command("versions")
@click.argument("name")
@common_options
def versions(name: str, as_json: bool) -> None:
    """List a mapping's versions, the latest first."""
    from lodgw.actions.mapping.mappings import mapping_versions

    with operating() as context:
        found = mapping_versions(context, name)
    if as_json:
        print_json({"versions": found})
    else:
        rows = [(each.version, when(each.saved_at), each.actor, each.note) for each in found]
        print_table(["Version", "Saved", "By", "Note"], rows)


@command.command("restore")
@click.argument("name")
@click.argument("version", type=Number())
@common_options
def restore(name: str, version: int, as_json: bool) -> None:
    """Save an earlier version as the latest."""
    from lodgw.actions.mapping.mappings import restore_version

    with operating() as context:
        saved = restore_version(context, name, version)
    _print_saved(saved, as_json)


@command.command("share")
@click.argument("name")
@click.option("--private", is_flag=True, help="Stop sharing it.")
@common_options
def share(name: str, private: bool, as_json: bool) -> None:
    """Let every organisation use and copy a mapping."""
    from lodgw.actions.mapping.mappings import share_mapping

    with operating() as context:
        share_mapping(context, name, not private)
    print_result(
        as_json, {"name": name, "shared": not private}, f"{name} is {'private' if private else 'shared'}."
    )


@command.command("delete")
@click.argument("name")
@common_options
def delete(name: str, as_json: bool) -> None:
    """Delete a mapping that no dataset uses, with all its versions."""
    from lodgw.actions.mapping.mappings import delete_mapping

    with operating() as context:
        delete_mapping(context, name)
    print_result(as_json, {"removed": name}, f"Deleted {name}.")


@command.command("json-schema")
@common_options
def json_schema(as_json: bool) -> None:
    """Print the JSON Schema of mappings, for an editor to complete and check them."""
    from lodgw.mapping.json_schema import mapping_schema

    print_json(mapping_schema())


def _print_saved(saved: "Saved", as_json: bool) -> None:
    if as_json:
        print_json(saved, cause="message")
        return
    state = "Saved" if saved.changed else "Nothing changed:"
    say("\n".join([f"{state} {saved.name}, version {saved.version}.", *map(str, saved.warnings)]))


command.add_command(suggest)
