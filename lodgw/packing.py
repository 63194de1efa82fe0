"""How documents are stored and recognised."""

import hashlib
import zlib


def pack(document: bytes) -> bytes:
    return zlib.compress(document, 1)


def unpack(packed: bytes) -> bytes:
    return zlib.decompress(packed)


def digest(*parts: bytes | str) -> str:
    """128 bits of SHA-256 over the parts, whose boundaries count."""
    hasher = hashlib.sha256()
    for part in parts:
        data = part.encode("utf-8", "surrogatepass") if isinstance(part, str) else part
        hasher.update(len(data).to_bytes(8))
        hasher.update(data)
    return hasher.hexdigest()[:32]
