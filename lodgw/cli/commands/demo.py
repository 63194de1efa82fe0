import os

import click

from lodgw.cli.options import common_options, home_path, operating
from lodgw.cli.output import say
from lodgw.cli.reporting import print_report
from lodgw.cli.serving import ADDRESSES, serve_and_announce

_HOST = "127.0.0.1"


@click.command("demo")
@click.option("--port", type=click.IntRange(1, 65535), default=8080, show_default=True, help="The port.")
@common_options
def command(port: int, as_json: bool) -> None:
    """Publish the sample collection and serve it."""
    from lodgw.actions.accounts.demo import demo_account
    from lodgw.actions.upkeep.demo import DATASET, publish_sample
    from lodgw.server.running import check_address
    from lodgw.settings import Settings
    from lodgw.settings.general import General

    check_address(_HOST, port)
    if not Settings(home_path() / "lodgw.toml", os.environ)[General].base_url:
        os.environ[General.variable("base_url")] = f"http://localhost:{port}"
    with operating() as context:
        report = publish_sample(context)
        account = demo_account(context)
    if not as_json:
        print_report(report)
        say("\nTwo of the sample's records are faulty on purpose, to show what a refusal looks like.\n")
    click.echo(
        f"Sign in to the workspace as {account.login}, with the password {account.password}", err=as_json
    )
    addresses = {
        **ADDRESSES,
        "Workspace": "/workspace/",
        "The collection": f"/dataset/{DATASET}",
        "A record": "/resource/demo/milkmaid",
        "The same as EDM": "/oai?verb=GetRecord&metadataPrefix=edm&identifier=oai:lodgw:demo/milkmaid",
    }
    serve_and_announce(home_path(), _HOST, port, as_json=as_json, addresses=addresses)
