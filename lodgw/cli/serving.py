"""Running the server from a command."""

from collections.abc import Mapping
from pathlib import Path

import click

from lodgw.cli.output import print_json, say

ADDRESSES = {"Home": "/", "SPARQL": "/sparql", "OAI-PMH": "/oai?verb=Identify"}


def serve_and_announce(
    path: Path, host: str, port: int, *, as_json: bool, addresses: Mapping[str, str] = ADDRESSES
) -> None:
    """Serve until stopped. Once the server answers, print the addresses, given as labels and paths."""
    from lodgw.home import Home
    from lodgw.server.running import address_warning, serve

    home = Home(path)

    def announce(url: str) -> None:
        if warning := address_warning(home, url):
            click.echo(f"Warning: {warning}", err=True)
        if as_json:
            print_json({"url": url, "addresses": {label: url + to for label, to in addresses.items()}})
            return
        say(f"Serving {home.path}. Press Ctrl+C to stop.")
        width = max(map(len, addresses))
        for label, to in addresses.items():
            say(f"  {label:<{width}}  {url}{to}")

    try:
        serve(home, host, port, announce)
    finally:
        home.close()
