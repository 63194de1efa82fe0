"""Settings of importing."""

from dataclasses import dataclass

from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Importing(Section):
    table = "import"

    folders: tuple[str, ...] = setting(
        (), "Folders of this machine from which web and API users may import files."
    )
    max_item_megabytes: int = setting(32, "The largest single item.")
    max_unpacked_gigabytes: int = setting(200, "The most that the archives of one import may unpack to.")
    max_unpack_ratio: int = setting(
        500, "How many times its own size an archive may unpack to, once that is over 64 MB."
    )
    max_archive_files: int = setting(10_000_000, "The most files in the archives of one import.")
    originals_kept: int = setting(
        2, "How many replaced imports of a dataset keep their original files. Current ones always do."
    )
