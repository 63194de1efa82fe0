"""What a user can say about how a source is read."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from lodgw.errors import UsageError, did_you_mean

# As a value, this forgets what the dataset remembered, so that it is guessed again.
AUTO = "auto"


@dataclass(frozen=True)
class ImportOptions:
    """Whatever is left at its default is guessed, or taken from the dataset's last import."""

    # The name of a reader, such as xml or csv.
    format: str = ""
    encoding: str = ""

    item_path: str = ""
    id_path: str = ""
    label_path: str = ""
    # The target schema that the items already conform to.
    schema: str = ""

    separator: str = ""
    quote: str = ""
    escape: str = ""
    sheet: str = ""
    # Counted from 1; 0 says that the table has no header.
    header_row: int | None = None

    oai_prefix: str = ""
    oai_set: str = ""
    oai_from: str = ""
    oai_until: str = ""

    table: str = ""
    query: str = ""
    # Child tables, and second files, to nest in each row.
    children: tuple[str, ...] = ()
    joins: tuple[str, ...] = ()
    chunk_size: int | None = None
    # What a catalogue is asked for: a Z39.50 record syntax, or an SRU record schema.
    record_format: str = ""

    # For plug-ins, given as --option NAME=VALUE.
    extra: Mapping[str, str] = field(default_factory=dict)

    # Read everything again, ignoring checkpoints and recognised files. Never remembered.
    full: bool = False

    def given(self) -> dict[str, Any]:
        """The options worth remembering that are not at their default, as JSON values."""
        defaults = ImportOptions()
        return {
            name: list(value) if isinstance(value, tuple) else value
            for name, value in dataclasses.asdict(self).items()
            if name != "full" and value != getattr(defaults, name)
        }

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Self:
        known = [each.name for each in dataclasses.fields(cls)]
        for name in values:
            if name not in known:
                raise UsageError(f"'{name}' is not an import option.", did_you_mean(name, known))
        return cls(
            **{name: tuple(each) if isinstance(each, list) else each for name, each in values.items()}  # type: ignore[arg-type]
        )

    def over(self, remembered: Mapping[str, Any]) -> Self:
        """These options, with the remembered ones wherever nothing was said."""
        merged = {**remembered, **self.given(), "full": self.full}
        return self.of({name: value for name, value in merged.items() if value not in (AUTO, [AUTO])})
