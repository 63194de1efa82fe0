"""A published record under another base URL."""

from collections.abc import Mapping

from lodgw.edm.ntriples import from_ntriples
from lodgw.identity import Uris
from lodgw.pipeline.outcome import ADDED_PREFIX, STATEMENTS, Output
from lodgw.pipeline.outputs import documents_of, output_of

# Only these are ours. The provider's own pages may live on the same host.
_MINTED = ("/resource/", "/vocab/")


def rebased_output(documents: Mapping[str, bytes], old: Uris, new: Uris) -> Output:
    moved = {}
    for name, document in documents.items():
        for path in _MINTED:
            document = document.replace(f"{old.base}{path}".encode(), f"{new.base}{path}".encode())
        if name.startswith(ADDED_PREFIX):
            document = b"".join(sorted(line + b"\n" for line in document.split(b"\n") if line))
        moved[name] = document
    record = from_ntriples(moved[STATEMENTS])
    return output_of(record, moved | documents_of(record))
