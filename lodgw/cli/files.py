"""Writing results to files."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO, Any

import click

from lodgw.cli.output import print_result
from lodgw.disk import replacing

STANDARD_OUTPUT = Path("-")

csv_option = click.option(
    "--csv",
    "csv_path",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    is_flag=False,
    flag_value="-",
    metavar="[FILE]",
    help="Write every row as CSV, to this file or to standard output.",
)


def writing(path: Path) -> AbstractContextManager[IO[Any]]:
    """A file appears whole or not at all. A pipe or a device is written to, and not replaced."""
    is_stream = path == STANDARD_OUTPUT or (path.exists() and not path.is_file())
    return click.open_file(path, "wb") if is_stream else replacing(path)


def save_csv(chunks: Iterable[bytes], path: Path, as_json: bool) -> None:
    if path == STANDARD_OUTPUT and as_json:
        raise click.UsageError("--json and --csv cannot both use standard output. Give --csv a file.")
    with writing(path) as out:
        out.writelines(chunks)
    if path != STANDARD_OUTPUT:
        print_result(as_json, {"path": path}, f"Wrote {path}.")
