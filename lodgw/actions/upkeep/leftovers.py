"""Clearing away what processes left when they were killed, or when the disk was full."""

from lodgw.actions.importing import import_files
from lodgw.actions.publishing.committing import tidy_after_writers
from lodgw.actions.publishing.releasing import clear_dead_runs
from lodgw.actions.upkeep.restore_staging import clear_staging
from lodgw.actions.vocabularies.loading import sweep_vocabularies
from lodgw.home import Home
from lodgw.scratch import clear_dead_scratch


def clear_leftovers(home: Home) -> None:
    """Each kind of work does this for its own kind. Work under way holds a lock, and is left alone."""
    import_files.clear_abandoned(home)
    clear_dead_runs(home)
    sweep_vocabularies(home)
    tidy_after_writers(home)
    clear_dead_scratch(home.folder("scratch"))
    clear_staging(home.path)
