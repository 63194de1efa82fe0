"""What enrichment needs to know, in a form that travels to workers."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Self

from lodgw.skos.index import Index, index_path, open_index

# The fields whose texts a dataset can have matched, and the properties of the object that hold them.
FIELDS = {
    "subject": ("dc:subject",),
    "type": ("dc:type", "edm:hasType"),
    "material": ("dcterms:medium", "dc:format"),
    "creator": ("dc:creator", "dc:contributor"),
    "place": ("dcterms:spatial",),
}


class Version(NamedTuple):
    """One version of one vocabulary."""

    id: str
    # That of its index.
    digest: str
    uri: str

    def open(self, folder: Path) -> Index:
        return open_index(index_path(folder, self.digest), self.uri)


class Lookup(NamedTuple):
    """A field of a mapping whose values are looked up. `within` names a scheme, branch or collection."""

    field: str
    vocabulary: str
    within: str = ""


@dataclass(frozen=True)
class Plan:
    vocabularies: tuple[Version, ...] = ()
    # A field and the id of a vocabulary. For each field, the first vocabulary that knows a text decides.
    matching: tuple[tuple[str, str], ...] = ()
    lookups: tuple[Lookup, ...] = ()
    # The language of the values that are looked up, if it is known.
    language: str = ""

    def __bool__(self) -> bool:
        return bool(self.vocabularies)

    @property
    def digests(self) -> list[str]:
        """The indexes that must be in the folder."""
        return [each.digest for each in self.vocabularies]

    def indexes(self, folder: Path) -> dict[str, Index]:
        return {each.id: each.open(folder) for each in self.vocabularies}

    def to_json(self) -> dict[str, Any]:
        return {
            "vocabularies": list(map(list, self.vocabularies)),
            "matching": list(map(list, self.matching)),
            "lookups": list(map(list, self.lookups)),
            "language": self.language,
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        return cls(
            tuple(map(Version._make, data["vocabularies"])),
            tuple(map(tuple, data["matching"])),
            tuple(map(Lookup._make, data["lookups"])),
            data["language"],
        )
