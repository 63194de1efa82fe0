"""`lodgw amqp`."""

import logging
from contextlib import closing

import click

from lodgw import resources
from lodgw.cli.options import home_option, home_path


@click.group()
def command() -> None:
    """Take commands from other systems through RabbitMQ."""


@command.command()
@click.option("--only", type=click.Choice(["rpc", "work"]), help="Take from this queue alone.")
@home_option
def consume(only: str | None) -> None:
    """Carry out commands until stopped. Any number of consumers can share the queues."""
    from lodgw.broker import require_drivers
    from lodgw.home import Home
    from lodgw.logs import configure_logging

    require_drivers()
    from lodgw.amqp import consumer, queues

    with closing(Home(home_path())) as home:
        configure_logging(home.settings)
        logging.getLogger("lodgw.amqp").setLevel(logging.INFO)
        consumer.consume(home, [only] if only else [queues.RPC, queues.WORK])


@command.command()
def schema() -> None:
    """Print the XML Schema of the messages."""
    click.echo((resources.SHAPES / "commands.xsd").read_text(encoding="utf-8"), nl=False)
