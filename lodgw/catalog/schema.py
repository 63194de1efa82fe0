"""Creating the catalog's tables."""

from lodgw.catalog.database import Catalog
from lodgw.catalog.tables import all_tables


def bring_up_to_date(catalog: Catalog) -> None:
    with catalog.write() as connection:
        all_tables().create_all(connection)
