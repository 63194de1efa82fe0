"""Taking a password. It is never an argument, where other users and the shell's history would see it."""

import sys

import click

from lodgw.cli.options import Command
from lodgw.errors import UsageError


def password_options(command: Command) -> Command:
    piped = click.option("--password-stdin", is_flag=True, help="Read the password from standard input.")
    return piped(click.option("--ask-password", is_flag=True, help="Ask for the password.")(command))


def read_password(ask: bool, piped: bool) -> str | None:
    if piped:
        return sys.stdin.readline().rstrip("\r\n")
    if ask and not sys.stdin.isatty():
        raise UsageError("There is no terminal to ask for the password on.", "Use --password-stdin.")
    return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)) if ask else None
