"""Public: an installation's vocabularies for other Python programs."""

import os
from contextlib import closing
from pathlib import Path

from lodgw.actions.context import ANONYMOUS, Context
from lodgw.actions.vocabularies.vocabularies import vocabulary_provider
from lodgw.errors import NotFoundError
from lodgw.home import Home
from lodgw.home_folder import default_home
from lodgw.skos.provider import IndexProvider

__all__ = ["open_provider"]


def open_provider(vocabulary_id: str, home: str | os.PathLike[str] | None = None) -> IndexProvider:
    """A skosprovider provider for the version that is loaded now. Open it again after a reload.

    `home` defaults to `LODGW_HOME`, else `./lodgw-data`.
    """
    folder = Path(home or default_home()).expanduser()
    if not folder.is_dir():
        raise NotFoundError(f"There is no installation in {folder}.", "Give its folder as 'home'.")
    with closing(Home(folder)) as opened:
        return vocabulary_provider(Context(opened, ANONYMOUS), vocabulary_id)
