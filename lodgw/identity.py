"""Names and the URIs made from them."""

import hashlib
import re
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

from anyascii import anyascii

from lodgw.errors import UsageError

EntityKind = Literal["agent", "place", "concept", "timespan"]

_PLAIN_ID = re.compile(r"[A-Za-z0-9-]{1,200}")
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}")
_READABLE_LENGTH = 60
_HASH_LENGTH = 10


def slug(local_id: str) -> str:
    """The last part of a URI. Europeana folds everything but ASCII letters and digits to `_`, so any
    other id gets a hash that keeps it apart from its look-alikes."""
    if _PLAIN_ID.fullmatch(local_id):
        return local_id
    readable = re.sub(r"[^A-Za-z0-9]+", "-", anyascii(local_id)).strip("-")[-_READABLE_LENGTH:].strip("-")
    digest = hashlib.sha256(local_id.encode("utf-8", "surrogatepass")).hexdigest()[:_HASH_LENGTH]
    return f"{readable or 'id'}-{digest}"


def check_name(name: str, what: str) -> str:
    """Names of organisations, datasets and the like stand in URIs and OAI-PMH set names."""
    if not _NAME.fullmatch(name):
        raise UsageError(
            f"'{name}' cannot name {what}.",
            "Use up to 64 ASCII letters, digits, '-' and '_', starting with a letter or digit.",
        )
    return name


class DatasetName(NamedTuple):
    organisation: str
    dataset: str

    @classmethod
    def parse(cls, text: str) -> Self:
        organisation, separator, dataset = text.partition("/")
        if not separator:
            raise UsageError(
                f"'{text}' is not a dataset name.", "Write organisation/dataset, such as museum/paintings."
            )
        return cls(check_name(organisation, "an organisation"), check_name(dataset, "a dataset"))

    @property
    def set_spec(self) -> str:
        return f"{self.organisation}:{self.dataset}"

    def __str__(self) -> str:
        return f"{self.organisation}/{self.dataset}"


@dataclass(frozen=True)
class Uris:
    """Every URI that an installation mints. What belongs to one record alone (its aggregation, its
    graph, an entity without an id) is a fragment of the record's URI, and dereferences with it."""

    base: str

    def record(self, organisation: str, record_slug: str) -> str:
        return f"{self.base}/resource/{organisation}/{record_slug}"

    def graph(self, organisation: str, record_slug: str) -> str:
        return f"{self.record(organisation, record_slug)}#graph"

    def entity(self, organisation: str, kind: EntityKind, local_id: str) -> str:
        return f"{self.base}/resource/{organisation}/{kind}/{slug(local_id)}"

    def organisation(self, organisation: str) -> str:
        return f"{self.base}/organisation/{organisation}"

    def dataset(self, name: DatasetName) -> str:
        return f"{self.base}/dataset/{name}"

    def publication(self, publication_id: int) -> str:
        return f"{self.base}/publication/{publication_id}"

    def vocabulary(self, vocabulary_id: str) -> str:
        return f"{self.base}/vocab/{vocabulary_id}"
