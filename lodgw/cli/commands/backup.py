from pathlib import Path

import click

from lodgw.cli.options import common_options, home_path, operating
from lodgw.cli.output import print_json, say
from lodgw.counting import counted


@click.command("backup")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--overwrite", is_flag=True, help="Replace FILE, once the new backup is complete.")
@common_options
def command(file: Path, overwrite: bool, as_json: bool) -> None:
    """Write the whole installation to one zip file, while it goes on working."""
    from lodgw.actions.upkeep.backup import back_up, require_installation

    require_installation(home_path())
    with operating() as context:
        made = back_up(context, file, overwrite=overwrite)
    if made.imports_without_original:
        lacking = counted(len(made.imports_without_original), "import")
        click.echo(f"Warning: this home folder lacks the original files of {lacking}.", err=True)
    if as_json:
        print_json(made)
    else:
        content = f"{counted(made.rows, 'row')} and {counted(made.files, 'file')}"
        say(f"Wrote {file}: {content}, {made.bytes / 2**20:,.1f} MB. It holds passwords, so keep it private.")
