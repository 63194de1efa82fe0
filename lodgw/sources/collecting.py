"""From what the sources yield to items with an id, a label and packed bytes."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lxml import etree

from lodgw import decoding, packing, safexml
from lodgw.errors import InputError
from lodgw.sources import defining
from lodgw.sources.defining import Definer, Definition
from lodgw.sources.interface import Deletion, Item
from lodgw.sources.paths import local_name
from lodgw.sources.run import Run
from lodgw.sources.spool import Spool

SAMPLE_ITEMS = 300
SAMPLE_BYTES = 2 << 20
MAX_KINDS = 200


class ReadItem(NamedTuple):
    local_id: str
    label: str
    origin: str
    line: int | None
    # The root element as {namespace}name.
    root: str
    source_id: str
    digest: str
    document: bytes
    is_packed: bool

    @property
    def xml(self) -> bytes:
        return packing.unpack(self.document) if self.is_packed else self.document

    @property
    def packed(self) -> bytes:
        return self.document if self.is_packed else packing.pack(self.document)


class Appended(NamedTuple):
    """The items after this mark were once appended to those before it, and replace them by id."""


Event = Item | Deletion | Appended


def _kind(item: Item) -> str:
    return defining.kind_of(str(item.element.tag))


class Collection:
    """First `fill`, which reads everything; then `batches`."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._spool = Spool(run.scratch)
        self._definers: list[Definer] = []
        self._kinds: dict[str, int] = {}
        self._waiting: list[Event] = []
        self._waiting_bytes = 0
        self._files: Counter[bool] = Counter()
        self._last_origin = ""
        self._from_members: Counter[int] = Counter()
        self._strays: set[int] = set()
        self.deletions = 0

    def close(self) -> None:
        self._spool.close()

    def fill(self, events: Iterable[Event]) -> None:
        for event in events:
            if isinstance(event, Item):
                self._run.progress.advance()
                self._receive(event)
            elif self._waiting:
                self._wait(event, 0)
            else:
                self._add(event)
        self._end_sample()
        self._settle()

    @property
    def definitions(self) -> list[Definition]:
        return [each.definition() for kind, each in enumerate(self._definers) if kind not in self._strays]

    def _receive(self, item: Item) -> None:
        xml = item.xml or etree.tostring(item.element, encoding="utf-8", with_tail=False)
        if len(xml) > self._run.max_item_bytes:
            limit = f"An item is larger than the limit of {self._run.max_item_bytes >> 20} MB."
            self._run.lose(
                "item-too-large", limit, "Raise import.max_item_megabytes.", item.origin, item.line
            )
        elif not item.xml and len(xml) > safexml.ALWAYS_SHORT_ENOUGH and not safexml.is_well_formed(xml):
            self._run.lose("item-too-large", safexml.TOO_LONG, "Leave it out.", item.origin, item.line)
        elif not self._waiting and _kind(item) in self._kinds:
            self._add(item, xml)
        else:
            self._wait(dataclasses.replace(item, element=safexml.parse(xml), xml=xml), len(xml))
            if len(self._waiting) == 1 and defining.is_standard(str(item.element.tag)):
                self._end_sample()

    def _wait(self, event: Event, size: int) -> None:
        self._waiting.append(event)
        self._waiting_bytes += size
        if len(self._waiting) >= SAMPLE_ITEMS or self._waiting_bytes >= SAMPLE_BYTES:
            self._end_sample()

    def _end_sample(self) -> None:
        waiting, self._waiting, self._waiting_bytes = self._waiting, [], 0
        items = [each for each in waiting if isinstance(each, Item)]
        for root in dict.fromkeys(map(_kind, items)):
            if root not in self._kinds:
                if len(self._kinds) == MAX_KINDS:
                    raise InputError(
                        f"The items have over {MAX_KINDS} different root elements, which is the limit.",
                        "Name the item element with --item-path.",
                    )
                self._kinds[root] = len(self._definers)
                sample = [each for each in items if _kind(each) == root]
                self._definers.append(Definer(root, sample, self._run))
        for event in waiting:
            self._add(event, event.xml if isinstance(event, Item) else b"")

    def _add(self, event: Event, xml: bytes = b"") -> None:
        if not isinstance(event, Item):
            self.deletions += isinstance(event, Deletion)
            self._spool.add(event)
            return
        kind = self._kinds[_kind(event)]
        definer = self._definers[kind]
        ids, label = definer.read(event)
        if definer.is_undecided:
            self._spool.count(kind, ids)
        self._from_members[kind] += event.is_member
        if event.origin != self._last_origin:
            self._last_origin = event.origin
            self._files[defining.is_standard(definer.root)] += 1
        self._spool.add((kind, ids, label, event.element.tag, event.origin, event.line, event.source_id), xml)

    def _settle(self) -> None:
        for kind, definer in enumerate(self._definers):
            if definer.is_undecided:
                definer.settle(self._spool.distinct(kind, len(definer.candidates)))
            if self._is_stray(kind, definer):
                self._strays.add(kind)
        complaints = [each.unmet() for kind, each in enumerate(self._definers) if kind not in self._strays]
        if complaints and complaints[0] and all(complaints):
            raise complaints[0]

    def _is_stray(self, kind: int, definer: Definer) -> bool:
        """Whether these items come from a file list or the like, packed among files of LIDO or EDM."""
        return (
            self._files[True] >= self._files[False]
            and not defining.is_standard(definer.root)
            and self._from_members[kind] == definer.count
            and definer.root not in self._run.definitions
            and not self._run.options.item_path
        )

    def batches(self) -> Iterator[list[ReadItem] | Deletion | Appended]:
        """The items in order, in lists of a size to store at once."""
        passed_over = ""
        for spooled, is_packed in self._spool.batches():
            batch: list[ReadItem] = []
            for row, digest, xml in spooled:
                if isinstance(row, (Deletion, Appended)):
                    yield from (batch, row) if batch else (row,)
                    batch = []
                    continue
                kind, ids, label, root, origin, line, source_id = row
                definer = self._definers[kind]
                if kind not in self._strays:
                    local_id = definer.id_among(ids)
                    item = ReadItem(local_id, label, origin, line, root, source_id, digest, xml, is_packed)
                    is_named = 0 < len(local_id) <= defining.MAX_ID_LENGTH
                    batch.append(item if is_named else self._named(item, definer))
                elif origin != passed_over:
                    passed_over = origin
                    message = f"It holds <{local_name(definer.root)}>, not LIDO or EDM, and was left out."
                    self._run.warn("other-kind", message, "Import it on its own if it holds records.", origin)
            if batch:
                yield batch

    def _named(self, item: ReadItem, definer: Definer) -> ReadItem:
        """With an id, for an item that has none or one too long for a database's index."""
        if item.local_id:
            shortened = f"{item.local_id[: defining.MAX_ID_LENGTH // 2]}-{packing.digest(item.local_id)}"
            return item._replace(local_id=shortened)
        path = definer.definition().id_path
        if path == defining.CONTENT:
            return item._replace(local_id=defining.content_id(safexml.parse(item.xml)))
        stand_in = "its identifier at the source" if item.source_id else "one made from its content"
        self._run.warn(
            "missing-id",
            f"An item has no id and was given {stand_in}, so its URI will not be stable.",
            "Give it an id." if path == defining.FORMAT else f"Fill in its '{path}'.",
            item.origin,
            item.line,
        )
        local_id = decoding.clean(item.source_id) or defining.content_id(safexml.parse(item.xml))
        return item._replace(local_id=local_id)
