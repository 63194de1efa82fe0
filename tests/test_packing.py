import zlib

import pytest

from lodgw.packing import pack, unpack


@pytest.mark.parametrize(
    "document", [b"", b"<a>text</a>", b"a" * 1_000_000], ids=["empty", "usual", "sparse"]
)
def test_packed_documents_are_in_zlibs_format(document):
    assert zlib.decompress(pack(document)) == document
    assert unpack(zlib.compress(document)) == document


@pytest.mark.parametrize("damaged", [b"", b"junk", pack(b"text")[:-1], pack(b"text")[:-1] + b"?"])
def test_damage_is_noticed(damaged):
    with pytest.raises(zlib.error):
        unpack(damaged)
