"""How documents are stored and recognised."""

import hashlib
import zlib

import deflate

_USUAL_RATIO = 16


def pack(document: bytes) -> bytes:
    """In zlib's format, which libdeflate writes and reads in half of zlib's time."""
    return bytes(deflate.zlib_compress(document, 1))


def unpack(packed: bytes) -> bytes:
    """Raises `zlib.error` if it is damaged."""
    try:
        return bytes(deflate.zlib_decompress(packed, (len(packed) + 1) * _USUAL_RATIO))
    except deflate.DeflateError:
        # libdeflate must be told how much room to take, and this may need more.
        return zlib.decompress(packed)


def digest(*parts: bytes | str) -> str:
    """128 bits of SHA-256 over the parts, whose boundaries count."""
    hasher = hashlib.sha256()
    for part in parts:
        data = part.encode("utf-8", "surrogatepass") if isinstance(part, str) else part
        hasher.update(len(data).to_bytes(8))
        hasher.update(data)
    return hasher.hexdigest()[:32]
