"""What the commands on users, organisations, tokens and jobs share."""

import sys
from collections.abc import Callable
from datetime import datetime

import click

from lodgw.cli.options import Command
from lodgw.cli.output import print_json, say
from lodgw.errors import UsageError

ROLE_NAMES = ("administrator", "publisher", "annotator", "viewer", "none")


def password_options(command: Command) -> Command:
    """A password is never an argument, where other users and the shell's history would see it."""
    piped = click.option("--password-stdin", is_flag=True, help="Read the password from standard input.")
    return piped(click.option("--ask-password", is_flag=True, help="Ask for the password.")(command))


def read_password(ask: bool, piped: bool) -> str | None:
    if piped:
        return sys.stdin.readline().rstrip("\r\n")
    if ask and not sys.stdin.isatty():
        raise UsageError("There is no terminal to ask for the password on.", "Use --password-stdin.")
    return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)) if ask else None


def paging_options(limit: int) -> Callable[[Command], Command]:
    most = click.option(
        "--limit", type=click.IntRange(0), default=limit, show_default=True, help="The most to list."
    )
    skipped = click.option("--offset", type=click.IntRange(0), default=0, help="How many to skip.")
    return lambda command: most(skipped(command))


def report(as_json: bool, result: object, *lines: str) -> None:
    if as_json:
        print_json(result)
    else:
        say("\n".join(lines))


def say_if_more(total: int, shown: int) -> None:
    if total > shown:
        say(f"\n{shown:,} of {total:,}. Use --limit and --offset for the others.")


def when(moment: datetime | None, otherwise: str = "") -> str:
    return f"{moment:%Y-%m-%d %H:%M} UTC" if moment else otherwise
