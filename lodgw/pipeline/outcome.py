"""What goes into the pipeline, and what comes out."""

import json
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from lodgw.packing import pack, unpack
from lodgw.problems import Problem

Verdict = Literal["valid", "rejected", "filtered"]

# The formats of `Output.documents` that are not XML: all the record's statements, and, under this
# prefix and a name, those of them that somebody other than the provider added.
STATEMENTS = "nt"
ADDED_PREFIX = "nt:"
ENRICHED = f"{ADDED_PREFIX}enrichment"
RELATED = f"{ADDED_PREFIX}relations"


class Item(NamedTuple):
    local_id: str
    root: str
    packed_xml: bytes


class Output(NamedTuple):
    """A valid record in every format. The digest changes exactly when one of the documents does."""

    digest: str
    # The columns of the catalog's `outputs` table.
    facts: dict[str, Any]
    packed_documents: dict[str, bytes]


class Outcome(NamedTuple):
    local_id: str
    verdict: Verdict
    # Lines count from the start of the item, which may stand elsewhere in the next export.
    packed_problems: bytes
    output: Output | None = None
    # False where another try could end differently, as after a time limit.
    repeatable: bool = True


def pack_problems(problems: Iterable[Problem]) -> bytes:
    return pack(json.dumps(list(dict.fromkeys(problems))).encode())


def unpack_problems(packed: bytes) -> list[Problem]:
    return [Problem(*fields) for fields in json.loads(unpack(packed))]
