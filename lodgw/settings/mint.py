"""Settings of the routes for MINT's clients."""

from dataclasses import dataclass

from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Mint(Section):
    table = "mint"

    database: str = setting("lodgw", "The name by which `/servlets/` knows this installation's own catalog.")
    catalog_folders: tuple[str, ...] = setting(
        (), "Folders below which `/servlets/addDatabase` may register SQLite catalogs."
    )
