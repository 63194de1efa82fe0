"""`lodgw token`."""

import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json, print_result, print_table, say, when
from lodgw.plain import plain


@click.group("token")
def command() -> None:
    """Manage API tokens. A token acts with its user's rights."""


@command.command()
@click.argument("user")
@click.option("--name", default="command line", show_default=True, help="What it is for.")
@click.option("--days", type=Number(), help="How long it lasts. [default: until it is revoked]")
@common_options
def add(user: str, name: str, days: int | None, as_json: bool) -> None:
    """Create a token and print it. It cannot be shown again."""
    from lodgw.actions.accounts.tokens import create_token

    with operating() as context:
        made = create_token(context, name, days, user)
    print_result(as_json, plain(made.token, user_id=None) | {"secret": made.secret}, made.secret)


@command.command("list")
@click.argument("user")
@common_options
def list_(user: str, as_json: bool) -> None:
    """List a user's tokens."""
    from lodgw.actions.accounts.tokens import list_tokens

    with operating() as context:
        found = list_tokens(context, user)
    if as_json:
        print_json({"tokens": found}, user_id=None)
    elif not found:
        say(f"{user} has no tokens.")
    else:
        rows = (
            (
                str(each.id),
                each.name,
                each.ending,
                when(each.expires_at, "never"),
                when(each.used_at, "never"),
            )
            for each in found
        )
        print_table(("Id", "Name", "Ends in", "Expires", "Last used"), rows)


@command.command()
@click.argument("user")
@click.argument("token_id", metavar="ID", type=Number())
@common_options
def revoke(user: str, token_id: int, as_json: bool) -> None:
    """End a token at once."""
    from lodgw.actions.accounts.tokens import revoke_token

    with operating() as context:
        token = revoke_token(context, token_id, user)
    print_result(as_json, token, f"Revoked token {token.id}: {token.name}.", user_id=None)
