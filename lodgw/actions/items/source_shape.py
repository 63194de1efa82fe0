"""What a dataset's items are made of, for checking the names in a mapping."""

from collections.abc import Iterator
from itertools import islice

from lxml import etree

from lodgw import safexml
from lodgw.actions.context import Context
from lodgw.catalog.curated import mappings
from lodgw.catalog.curated.mappings import SourceItem
from lodgw.catalog.imported import imports
from lodgw.catalog.people.owners import Dataset
from lodgw.columns import HEADER_ATTRIBUTE, ROW
from lodgw.mapping.sources import SourceShape
from lodgw.packing import unpack

SAMPLE_ITEMS = 200

_MOST_REMEMBERED = 16
# A pass over all items is slow, and an editor would ask for it again at every change.
_whole_shapes: dict[tuple[object, ...], SourceShape] = {}


class SourceItems:
    """A dataset's items. In a dry run they may be those of an import that is only staged."""

    def __init__(self, context: Context, dataset: Dataset, staged: bool = False) -> None:
        self._catalog = context.home.catalog
        with self._catalog.read() as connection:
            self._headers = mappings.import_headers(connection, dataset.id, staged)
        self._identity = (context.home.path, dataset.id)
        self.import_ids = list(self._headers)

    def pages(self, root: str = "", size: int = SAMPLE_ITEMS) -> Iterator[list[SourceItem]]:
        for import_id in self.import_ids:
            after = 0
            while True:
                with self._catalog.read() as connection:
                    page = mappings.items_after(connection, import_id, after, size, root)
                if not page:
                    break
                yield page
                after = page[-1].id

    def elements(self, root: str = "", limit: int | None = None) -> Iterator[etree._Element]:
        items = (item for page in self.pages(root) for item in page)
        return (safexml.parse(unpack(item.packed_xml)) for item in islice(items, limit))

    def shape(self, root: str = "", limit: int | None = SAMPLE_ITEMS) -> SourceShape:
        """A table's columns are all there, however few items are looked at."""
        if limit is not None:
            return self._shape(root, limit)
        with self._catalog.read() as connection:
            key = (*self._identity, imports.signature(connection, self._identity[1]), root, *self.import_ids)
        if (shape := _whole_shapes.get(key)) is None:
            if len(_whole_shapes) >= _MOST_REMEMBERED:
                _whole_shapes.clear()
            shape = _whole_shapes[key] = self._shape(root, None)
        return shape

    def _shape(self, root: str, limit: int | None) -> SourceShape:
        paths: set[str] = set()
        prefixes: dict[str, str] = {}
        headers: dict[str, None] = {}
        count, is_table = 0, True
        for item in self.elements(root, limit):
            count += 1
            is_table = is_table and item.tag == ROW
            headers.update(
                dict.fromkeys(cell.get(HEADER_ATTRIBUTE, str(cell.tag)) for cell in item.iterchildren("{}*"))
            )
            for path, element in walk(item):
                paths.add(path)
                if element.prefix:
                    prefixes.setdefault(element.prefix, element.nsmap[element.prefix])
        typed = [header for listed in self._headers.values() for header in listed]
        columns = tuple(dict.fromkeys([*typed, *headers])) if is_table and typed else ()
        return SourceShape(columns, frozenset(paths - {""}), prefixes, limit is None or count < limit)


def walk(element: etree._Element, path: str = "") -> Iterator[tuple[str, etree._Element]]:
    """The path of each element and attribute by local names, with the element."""
    yield path, element
    start = f"{path}/" if path else ""
    for name in element.attrib:
        yield f"{start}@{name.rpartition('}')[2]}", element
    for child in element.iterchildren("*"):
        yield from walk(child, start + str(child.tag).rpartition("}")[2])
