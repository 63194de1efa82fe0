"""The mappings that come with lodgw, and which of them fits a dataset's items."""

import functools
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from lodgw.mapping.document import as_block, as_list, read_document
from lodgw.mapping.sources import KNOWN_PREFIXES
from lodgw.resources import XSLT

_FOLDER = Path(__file__).parent
_MARC = ("marc21", "unimarc")


class Shipped(NamedTuple):
    name: str
    title: str
    file: str
    test: str

    @property
    def text(self) -> str:
        beside = _FOLDER / self.file
        return (beside if beside.exists() else XSLT / self.file).read_text(encoding="utf-8")


@functools.cache
def shipped_mappings() -> dict[str, Shipped]:
    index = read_document((_FOLDER / "index.yaml").read_text(encoding="utf-8"))
    blocks = [as_block(entry, "A shipped mapping", Shipped._fields) for entry in as_list(index["mappings"])]
    return {str(block["name"]): Shipped(*(str(block[key]) for key in Shipped._fields)) for block in blocks}


def shipped_for(items: Sequence[etree._Element]) -> Shipped | None:
    for shipped in shipped_mappings().values():
        if any(item.xpath(f"boolean({shipped.test})", namespaces=KNOWN_PREFIXES) for item in items):
            return shipped
    return None


def siblings_of(shipped: Shipped) -> list[Shipped]:
    """The other formats that have the same root element, and so may be mixed with it in a dataset."""
    others = [name for name in _MARC if name != shipped.name] if shipped.name in _MARC else []
    return [shipped_mappings()[name] for name in others]
