from pathlib import Path

import click

from lodgw.cli.options import common_options, home_path
from lodgw.cli.output import print_json, say
from lodgw.counting import counted


@click.command("restore")
@click.argument("file", type=click.Path(path_type=Path))
@common_options
def command(file: Path, as_json: bool) -> None:
    """Make a new installation from a backup.

    The home folder must be new or empty. The catalog goes to SQLite there, or to the empty database that
    LODGW_CATALOG_URL names, whichever kind the backup came from.
    """
    from lodgw.actions.upkeep.restore import SETTINGS_ASIDE, restore
    from lodgw.cli.progress import TerminalProgress

    with TerminalProgress() as progress:
        restored = restore(file, home_path(), progress)
    if as_json:
        print_json(restored)
        return
    say(f"Restored {counted(restored.records, 'record')} to {restored.home}, as of {restored.made_at}.")
    if restored.settings_aside:
        say(f"The backup's settings are not in use. Take what you need from {SETTINGS_ASIDE}.")
    if restored.settings_disabled:
        say(
            "The original may still use its services, so these settings are now comments in lodgw.toml: "
            f"{', '.join(restored.settings_disabled)}."
        )
    if restored.has_remote_store:
        say("Now run 'lodgw store mend', to make the remote store hold the same.")
