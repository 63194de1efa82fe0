"""`lodgw worker`."""

import logging
import os

import click

from lodgw.cli.options import Number, home_option, home_path


@click.command()
@click.option(
    "--processes",
    type=Number(),
    help="How many batches to transform at once. [default: publishing.workers, else one for each core]",
)
@home_option
def command(processes: int | None) -> None:
    """Transform records for publications on other machines, through RabbitMQ.

    It needs only the setting rabbitmq.url: no catalog, and no data.
    """
    from lodgw.broker import require_drivers
    from lodgw.logs import configure_logging
    from lodgw.settings import Settings
    from lodgw.settings.publishing import Publishing
    from lodgw.settings.rabbitmq import RabbitMq
    from lodgw.workers import usable_cores

    require_drivers()
    from lodgw.jobs.remote.worker import run_worker

    home = home_path().expanduser().resolve()
    settings = Settings(home / "lodgw.toml", os.environ)
    configure_logging(settings)
    logging.getLogger("lodgw.worker").setLevel(logging.INFO)
    count = processes or settings[Publishing].workers or usable_cores()
    run_worker(settings[RabbitMq], count, home / "worker-cache")
