"""The options for what a dataset remembers about how it is published."""

import dataclasses
from typing import TYPE_CHECKING, Any

import click

from lodgw.cli.options import Command, Number

if TYPE_CHECKING:
    from lodgw.actions.datasets.publish_settings import PublishSettings

_DEFAULTS = (
    click.option("--rights", metavar="URI", help="Rights statement for records that have none."),
    click.option("--type", metavar="T", help="IMAGE, TEXT, SOUND, VIDEO or 3D, for records that do not say."),
    click.option("--language", metavar="L", help="Language of the metadata, for text that has no tag."),
    click.option("--data-provider", metavar="NAME", help="The institution, for records that do not name it."),
)
_OTHERS = (
    click.option("--id-prefix", metavar="TEXT", help="Put this before every record's id."),
    click.option(
        "--own-pages/--no-own-pages",
        default=None,
        help="Whether a record with no link of its own leads to its page here, and is not refused.",
    ),
    click.option("--mapping", metavar="FILE|NAME", help="A mapping, as a YAML or XSLT file or by its name."),
    click.option(
        "--keep-uris/--mint-uris", default=None, help="Whether provider EDM keeps the URIs it came with."
    ),
    click.option(
        "--hold-dead-links/--no-hold-dead-links",
        default=None,
        help="Whether records with links that 'lodgw links check' found dead are held back.",
    ),
)

workers_option = click.option(
    "--workers", type=Number(), metavar="N", help="Processes to use. [default: one for each core]"
)


def default_options(command: Command) -> Command:
    for option in reversed(_DEFAULTS):
        command = option(command)
    return command


def setting_options(command: Command) -> Command:
    for option in reversed(_OTHERS):
        command = option(command)
    return default_options(command)


def take_settings(values: dict[str, Any]) -> "PublishSettings":
    """Remove these options' values from a command's arguments."""
    from lodgw.actions.datasets.publish_settings import PublishSettings

    names = [field.name for field in dataclasses.fields(PublishSettings)]
    return PublishSettings(**{name: values.pop(name) for name in names if name in values})
