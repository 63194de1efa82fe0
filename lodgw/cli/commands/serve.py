"""`lodgw serve`."""

import click

from lodgw.cli.options import common_options, home_path
from lodgw.cli.serving import serve_and_announce


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address; 0.0.0.0 for all.")
@click.option("--port", type=click.IntRange(1, 65535), default=8080, show_default=True, help="The port.")
@common_options
def command(host: str, port: int, as_json: bool) -> None:
    """Serve what is published: pages, linked data, SPARQL and OAI-PMH.

    Other commands work meanwhile, and their results show without a restart.
    """
    serve_and_announce(home_path(), host, port, as_json=as_json)
