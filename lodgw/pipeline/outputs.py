"""A valid record in every format that is served."""

from collections.abc import Mapping

from lodgw.edm.ntriples import to_ntriples
from lodgw.edm.record import Record
from lodgw.edm.rendering import FORMATS, render
from lodgw.edm.summary import summarise
from lodgw.edm.tiers import metadata_tier
from lodgw.packing import digest, pack
from lodgw.pipeline.outcome import STATEMENTS, Output


def documents_of(record: Record, statements: bytes | None = None) -> dict[str, bytes]:
    """The documents that follow from a record's triples alone."""
    return {STATEMENTS: statements or to_ntriples(record)} | {name: render(record, name) for name in FORMATS}


def still_stated(some: bytes, statements: bytes) -> bytes:
    """Those of some N-Triples that a record's statements include."""
    stated = set(statements.split(b"\n")) if some else set()
    return b"".join(line + b"\n" for line in some.split(b"\n") if line and line in stated)


def output_of(
    record: Record, documents: Mapping[str, bytes], packed: Mapping[str, bytes] | None = None
) -> Output:
    """`packed` may hold some of the documents packed already."""
    tier = metadata_tier(record)
    facts = vars(summarise(record)) | {
        "tier": tier.tier,
        "language_score": tier.language,
        "enabling_score": tier.enabling,
        "contextual_score": tier.contextual,
        "triple_count": documents[STATEMENTS].count(b"\n"),
    }
    return Output(
        digest(*(part for name in sorted(documents) for part in (name, documents[name]))),
        facts,
        {name: (packed or {}).get(name) or pack(document) for name, document in documents.items()},
    )
