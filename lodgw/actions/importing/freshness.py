"""Whether a dataset's items are older than the files that they came from."""

from pathlib import Path

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.importing.import_history import list_imports


def changed_files(context: Context, name: str) -> list[Path]:
    """The remembered files of this machine that were written after the last import began."""
    imports = list_imports(context, name, limit=1).imports
    if not (imports and context.actor.local):
        return []
    # The catalog keeps whole seconds.
    read_at = imports[0].started_at.timestamp() + 1
    sources = map(Path, get_dataset(context, name).import_settings.get("sources", ()))
    return [
        each for each in sources if each.is_absolute() and each.is_file() and each.stat().st_mtime > read_at
    ]
