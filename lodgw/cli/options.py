"""Options that all commands share, and the installation that they name."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from lodgw.home_folder import default_home

if TYPE_CHECKING:
    from lodgw.actions.context import Context

Command = TypeVar("Command", bound=Callable[..., Any])

_HOME = "lodgw.home"
# What a column of either catalog holds.
_LARGEST = 2**31 - 1


class Number(click.types.IntParamType):
    """A whole number. Click's own range would print its upper bound in the help of every option."""

    name = "n"

    def __init__(self, least: int = 1, most: int = _LARGEST) -> None:
        self._range = click.IntRange(least, most)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        try:
            return int(self._range.convert(value, param, ctx))
        except click.BadParameter:
            self.fail(f"give a whole number from {self._range.min:,} to {self._range.max:,}.", param, ctx)


def _remember_home(context: click.Context, _option: click.Parameter, value: Path | None) -> None:
    if value is not None:
        context.meta[_HOME] = value


def _inherit_json(context: click.Context, _option: click.Parameter, value: bool) -> bool:
    return value or bool(context.find_root().params.get("as_json"))


class Status(click.Choice[str]):
    """Texts for people say refused where JSON says rejected."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert("rejected" if value == "refused" else value, param, ctx)


home_option = click.option(
    "--home",
    type=click.Path(file_okay=False, path_type=Path),
    expose_value=False,
    callback=_remember_home,
    help="The installation's folder. [default: $LODGW_HOME, else ./lodgw-data]",
)


def common_options(command: Command) -> Command:
    """`--home`, and `--json` as the argument `as_json`. Both work before or after the command's name."""
    json_option = click.option(
        "--json", "as_json", is_flag=True, callback=_inherit_json, help="Print one JSON object."
    )
    return home_option(json_option(command))


def paging_options(limit: int, most: int = _LARGEST) -> Callable[[Command], Command]:
    listed = click.option(
        "--limit", type=Number(0, most), default=limit, show_default=True, help="How many to list."
    )
    skipped = click.option("--offset", type=Number(0), default=0, help="How many to skip.")
    return lambda command: listed(skipped(command))


def home_path() -> Path:
    given: Path | None = click.get_current_context().meta.get(_HOME)
    return given or default_home()


@contextmanager
def operating() -> Iterator["Context"]:
    """The installation as its operator sees it, with progress on standard error. Print results after it."""
    from lodgw.actions.context import OPERATOR, Context
    from lodgw.cli.progress import TerminalProgress
    from lodgw.home import Home

    is_new = not home_path().expanduser().exists()
    home = Home(home_path())
    if is_new:
        click.echo(f"Made a new, empty installation in {home.path}. --home names another.", err=True)
    try:
        with TerminalProgress() as progress:
            yield Context(home, OPERATOR, progress)
    finally:
        home.close()
