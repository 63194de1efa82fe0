"""The `lodgw` command: finds subcommands, and turns failures into messages and exit codes."""

import importlib
import os
import pkgutil
import sys

import click

from lodgw import __version__
from lodgw.cli import commands
from lodgw.cli.options import home_option
from lodgw.cli.output import SURROGATES, print_json, say
from lodgw.disk import full_disk
from lodgw.errors import CancelledError, LodgwError, UsageError, did_you_mean
from lodgw.garbage import collect_sparingly


class _Commands(click.Group):
    def _modules(self) -> dict[str, str]:
        names = (module.name for module in pkgutil.iter_modules(commands.__path__))
        return {name.rstrip("_").replace("_", "-"): name for name in names}

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(self._modules())

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """Click suggests only among commands that are loaded."""
        if not ctx.resilient_parsing and args[0] not in self._modules():
            ctx.fail(f"No such command '{args[0]}'. {did_you_mean(args[0], self._modules())}".strip())
        return super().resolve_command(ctx, args)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        module = self._modules().get(cmd_name)
        if module is None:
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{module}").command
        return command


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(__version__, prog_name="lodgw")
@home_option
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object on standard output.")
def lodgw(as_json: bool) -> None:
    """Publish museum, library and archive records as linked data and for Europeana.

    Start with 'lodgw demo', or with 'lodgw publish museum/paintings export.xml' and 'lodgw serve'.
    """


def main(arguments: list[str] | None = None) -> None:
    collect_sparingly()
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        _require_text(arguments)
        sys.exit(lodgw.main(arguments, prog_name="lodgw", standalone_mode=False) or 0)
    except click.ClickException as error:
        if "--json" in arguments:
            invocation = getattr(error, "ctx", None)
            path = invocation.command_path if invocation else "lodgw"
            print_json({"error": error.format_message(), "remedy": f"See '{path} --help'."})
        error.show()
        sys.exit(error.exit_code)
    except Exception as error:
        if os.environ.get("LODGW_DEBUG") and not isinstance(error, LodgwError | click.Abort):
            raise
        failure = _explain(error)
        if "--json" in arguments:
            print_json({"error": failure.cause, "remedy": failure.remedy})
        say(f"Error: {failure.cause}\n{failure.remedy}".strip(), err=True)
        sys.exit(2 if isinstance(failure, UsageError) else 1)


def _require_text(arguments: list[str]) -> None:
    """The name of a file that exists may be in any encoding."""
    for each in arguments:
        if SURROGATES.search(each) and not os.path.lexists(each):
            raise UsageError(f"The argument '{each}' is not in UTF-8.", "Set the terminal to that encoding.")


def _explain(error: Exception) -> LodgwError:
    if full := full_disk(error):
        return full
    if isinstance(error, LodgwError):
        return error
    if isinstance(error, click.Abort):
        return CancelledError("Stopped.", "What was not finished has changed nothing.")
    text = str(getattr(error, "orig", error))
    if isinstance(error, OSError):
        where = f"{error.filename}: " if error.filename else ""
        return LodgwError(f"{where}{error.strerror or text}.", "Check the path and its permissions.")
    return LodgwError(
        f"lodgw failed unexpectedly ({type(error).__name__}: {text}).",
        "Run the command again with LODGW_DEBUG=1 for a traceback, and report it.",
    )
