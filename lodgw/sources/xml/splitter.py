"""One pass over one XML file, from tags to items."""

from collections.abc import Callable, Iterator, Sequence

from lxml import etree

from lodgw import safexml
from lodgw.columns import clean_header
from lodgw.sources.interface import Deletion, InputFile, Item
from lodgw.sources.paths import ItemPath
from lodgw.sources.run import Run
from lodgw.sources.xml import edm, envelope, filemaker, lido, survey
from lodgw.sources.xml.fragments import BrokenItemError, FragmentParser
from lodgw.sources.xml.scanner import MAX_DEPTH, Fragment, Scanner, Tag, too_deep

# An rdf:RDF in a larger file is taken for many records without a look at it.
_WHOLE_RDF_BYTES = 4 << 20

Selector = Callable[[Sequence[Tag], Tag], bool]


def _selector(path: str) -> Selector:
    if path == survey.OAI_PATH:
        return envelope.is_payload
    if path == survey.EAD_PATH:
        return lambda _, tag: tag.name in survey.EAD_COMPONENTS
    if path == survey.LIDO_PATH:
        return lambda _, tag: tag.name == "lido"
    return ItemPath(path).matches


class Splitter:
    def __init__(self, scanner: Scanner, file: InputFile, run: Run, path: str) -> None:
        self.found = 0
        self._scanner = scanner
        self._file = file
        self._run = run
        self._selects = _selector(path)
        self._parser = FragmentParser(scanner.doctype, file.origin, run)
        if scanner.doctype:
            run.note("doctype", "The DOCTYPE was used only for the entities in it.", origin=file.origin)
        # The OAI-PMH record being read, its identifier, and whether it still owes its content.
        self._envelope: Tag | None = None
        self._source_id = ""
        self._is_deleted = False
        self._is_owed = False
        # A guess may overlook a second kind of record, so what stands beside the items is reported.
        self._is_guess = not run.options.item_path and not path.startswith("//")
        self._filemaker_fields: list[str] | None = [] if path == survey.FILEMAKER_PATH else None
        self._item_parent: Tag | None = None
        self._beside: set[str] = set()

    def split(self, tags: Iterator[Tag]) -> Iterator[Item | Deletion]:
        for tag in tags:
            ancestors = self._scanner.ancestors
            if self._envelope and not any(each is self._envelope for each in ancestors):
                self._leave_envelope()
            try:
                if self._is_guess and ancestors and tag.written in (b"xs:schema", b"xsd:schema"):
                    self._scanner.take(tag)
                elif self._selects(ancestors, tag):
                    self.found += 1
                    self._is_owed = False
                    self._item_parent = ancestors[-1] if ancestors else None
                    yield from self._selected(tag, tags)
                elif self._filemaker_fields is not None and tag.name == "FIELD":
                    self._filemaker_fields.append(clean_header(self._take(tag).get("NAME", "")))
                    self._run.columns[self._filemaker_fields[-1]] = None
                elif self._is_guess and len(ancestors) > 1 and ancestors[-2] is self._item_parent:
                    self._note_beside(ancestors[-1])
                elif ancestors and ancestors[-1].name in ("record", "OAI-PMH", "ListRecords"):
                    yield from self._protocol(tag, ancestors[-1])
            except BrokenItemError as error:
                self._run.lose("broken-item", error.cause, error.remedy)
        self._leave_envelope()

    def _note_beside(self, tag: Tag) -> None:
        if tag.name not in self._beside:
            self._beside.add(tag.name)
            message = f"<{tag.name}> stands among the items, and was not imported."
            remedy = "If it is a record too, end --item-path with /*."
            self._run.warn("beside-items", message, remedy, self._file.origin, tag.line)

    def _take(self, tag: Tag) -> etree._Element:
        return self._parser.parse(self._scanner.take(tag))[0]

    def _protocol(self, tag: Tag, parent: Tag) -> Iterator[Deletion]:
        if parent.name == "record" and tag.name == "header":
            self._source_id, self._is_deleted = envelope.read_header(self._take(tag))
            self._envelope, self._is_owed = parent, not self._is_deleted
            if self._is_deleted:
                self.found += 1
                yield Deletion(self._source_id)
        elif tag.name == "resumptionToken":
            envelope.note_more_pages(self._take(tag), self._file.origin, self._run)
        elif parent.name == "OAI-PMH":
            envelope.refuse_other_verbs(tag, self._file.origin)
            if tag.name == "error":
                raise envelope.report_error(self._take(tag), self._file.origin)

    def _leave_envelope(self) -> None:
        if self._envelope and self._is_owed and self._selects is envelope.is_payload:
            self._run.lose(
                "no-metadata",
                f"The record {self._source_id} is not marked as deleted, but has no metadata.",
                "Tell the repository's keeper.",
                self._file.origin,
                self._envelope.line,
            )
        self._envelope, self._source_id, self._is_deleted, self._is_owed = None, "", False, False

    def _selected(self, tag: Tag, tags: Iterator[Tag]) -> Iterator[Item | Deletion]:
        if tag.name == "RDF" and not self._scanner.ancestors and self._file.size > _WHOLE_RDF_BYTES:
            yield from self._records(self._scanner, tags)
            return
        fragment = self._scanner.take(tag)
        if self._is_deleted:
            return
        if tag.name in survey.EAD_COMPONENTS:
            yield from self._components(fragment)
            return
        element, xml = self._parser.parse(fragment)
        if element.tag == edm.RDF_ROOT and edm.count_records(element) > 1:
            scanner = self._rescan(xml, tag)
            yield from self._records(scanner, iter(scanner))
        else:
            yield self._item(element, xml, tag.line)

    def _rescan(self, xml: bytes, tag: Tag) -> Scanner:
        return Scanner([xml], self._file.origin, len(xml), tag.line)

    def _item(self, element: etree._Element, xml: bytes, line: int) -> Item | Deletion:
        origin, source_id = self._file.origin, self._source_id
        if element.tag == edm.RDF_ROOT:
            return Item(element, origin, line, source_id=source_id, id=edm.record_id(element), xml=xml)
        if self._filemaker_fields is not None:
            row = filemaker.named_row(element, self._filemaker_fields)
            return Item(row, origin, line, source_id=element.get("RECORDID", ""))
        if lido.is_lido(element):
            if not lido.is_qualified(element):
                self._run.note("lido-namespace", "LIDO names outside the LIDO namespace were put into it.")
                xml = lido.qualify(element)
                element = safexml.parse(xml)
        elif str(element.tag).endswith("record") and (header := element.find("{*}header")) is not None:
            source_id, is_deleted = envelope.read_header(header)
            if is_deleted:
                return Deletion(source_id)
        return Item(element, origin, line, source_id=source_id, xml=xml)

    def _records(self, scanner: Scanner, tags: Iterator[Tag]) -> Iterator[Item | Deletion]:
        def resources() -> Iterator[tuple[etree._Element, bytes, int]]:
            for tag in tags:
                if scanner.ancestors:
                    try:
                        yield *self._parser.parse(scanner.take(tag)), tag.line
                    except BrokenItemError as error:
                        self._run.lose("broken-item", error.cause, error.remedy)

        for xml, line in edm.split(resources(), self._run.scratch):
            yield self._item(safexml.parse(xml), xml, line)

    def _components(self, outer: Fragment) -> Iterator[Item | Deletion]:
        """A component of a finding aid without the components inside it, and then each of those."""
        scanner = self._rescan(outer.xml, outer.tag)
        own, position, inner = [], 0, []
        for tag in scanner:
            ancestors = (*outer.ancestors, *scanner.ancestors)
            if scanner.ancestors and tag.name in survey.EAD_COMPONENTS and self._selects(ancestors, tag):
                if len(ancestors) > MAX_DEPTH:
                    raise too_deep(self._file.origin, tag.line)
                inner.append(scanner.take(tag)._replace(ancestors=ancestors))
                start, end = scanner.span
                own += [outer.xml[position:start], b"\n" * inner[-1].xml.count(b"\n")]
                position = end
        # Line breaks at the end hold nothing in place, and would tie the item to the size of its parts.
        rest = outer.xml[position:]
        head = b"".join(own)
        xml = (head.rstrip() + rest.lstrip()) if rest.lstrip().startswith(b"</") else head + rest
        try:
            yield self._item(*self._parser.parse(outer._replace(xml=xml)), outer.tag.line)
        except BrokenItemError as error:
            self._run.lose("broken-item", error.cause, error.remedy)
        for fragment in inner:
            yield from self._components(fragment)
