"""Where the id and the label of one kind of item come from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from lxml import etree

from lodgw import packing
from lodgw.errors import InputError, did_you_mean
from lodgw.sources import guessing
from lodgw.sources.guessing import IdCandidate
from lodgw.sources.interface import Item
from lodgw.sources.paths import ValuePath, local_name
from lodgw.sources.run import Run
from lodgw.sources.xml.edm import RDF_ROOT
from lodgw.sources.xml.lido import LIDO_ROOT
from lodgw.sources.xml.survey import EAD_COMPONENTS

# In place of a path: what the format names (a ProvidedCHO's URI, a BibTeX key), what the source calls the
# item (its OAI-PMH identifier), and a digest of the item's values.
FORMAT = "(format)"
SOURCE = "(source)"
CONTENT = "(content)"

MAX_LABEL_LENGTH = 300
MAX_ID_LENGTH = 600

_OAI_IDENTIFIER = re.compile(r"header/(?:\w+:)?identifier$")
_LIDO_IDS = ("administrativeMetadata/recordWrap/recordID", "lidoRecID")
_KNOWN_LABELS = {
    LIDO_ROOT: "descriptiveMetadata/objectIdentificationWrap/titleWrap/titleSet/appellationValue",
    RDF_ROOT: "//title",
}
# A later candidate must tell this many more items apart to win over one with a better name.
_CLEARLY_MORE = 1.02

Basis = Literal["given", "kept", "guessed", "standard"]


@dataclass(frozen=True)
class Definition:
    root: str
    items: int
    id_path: str
    id_basis: Basis
    label_path: str
    label_basis: Basis


def is_standard(root: str) -> bool:
    return root in _KNOWN_LABELS


@lru_cache(maxsize=1024)
def kind_of(root: str) -> str:
    """Items of one kind share a definition. The levels of a finding aid, c01 to c12, are one kind."""
    name = local_name(root)
    return f"{root.removesuffix(name)}c" if name in EAD_COMPONENTS else root


def content_id(element: etree._Element) -> str:
    """The same for the same values, however they were laid out."""
    parts = []
    for each in element.iter("*"):
        text = " ".join(f"{each.text or ''} {each.tail or ''}".split())
        parts += [local_name(str(each.tag)), text, *sorted(map(str, each.attrib.values()))]
    return packing.digest(*parts)[:16]


class Definer:
    """For items with one root element. It starts with a few candidates for the id, and settles on one
    when it has seen how distinct each is over the whole import."""

    def __init__(self, root: str, sample: Sequence[Item], run: Run) -> None:
        self.root = root
        self.count = 0
        self._run = run
        self._sample = sample
        self._fields = [] if is_standard(root) else guessing.survey([each.element for each in sample])
        self._known_paths = [field.path for field in self._fields]
        self._id_basis, self.candidates = self._choose_ids()
        self._label_basis, label = self._choose_label()
        self._id_paths = [ValuePath(each.path) for each in self.candidates]
        self._label = ValuePath(label)
        self._has_id = self._has_label = False
        self._chosen: int | None = 0 if self.candidates else None
        self._sample, self._fields = [], []

    @property
    def is_undecided(self) -> bool:
        return self._id_basis == "guessed" and bool(self.candidates)

    def _finds(self, path: str) -> bool:
        compiled = ValuePath(path)
        return any(
            _value(compiled, each, each.id) or (path == FORMAT and each.label) for each in self._sample
        )

    def _choose_ids(self) -> tuple[Basis, list[IdCandidate]]:
        given, kept = self._run.options.id_path, self._run.definitions.get(self.root, {}).get("id", CONTENT)
        if given:
            return "given", [] if given == CONTENT else [IdCandidate(given, 0)]
        if self.root == RDF_ROOT or any(each.has_settled_id for each in self._sample):
            return "standard", [IdCandidate(FORMAT, 0)]
        if self.root == LIDO_ROOT:
            paths = sorted(_LIDO_IDS, key=lambda path: path != kept)
            return "kept" if kept in paths else "guessed", [IdCandidate(path, 0) for path in paths]
        if kept != CONTENT:
            if self._finds(kept):
                return "kept", [IdCandidate(kept, 0)]
            self._run.warn(
                "id-changed",
                f"The items no longer have {kept}, which was their id, so their URIs may change.",
                "Name the path that now holds those ids with --id-path.",
            )
        offered = {FORMAT: any(each.id for each in self._sample), SOURCE: self._finds(SOURCE)}
        own = [IdCandidate(path, 0.5) for path, is_offered in offered.items() if is_offered]
        return "guessed", own + guessing.id_candidates(self._fields, len(self._sample))

    def _choose_label(self) -> tuple[Basis, str]:
        given, kept = self._run.options.label_path, self._run.definitions.get(self.root, {}).get("label")
        if given:
            return "given", given
        if is_standard(self.root):
            return "standard", _KNOWN_LABELS[self.root]
        if any(each.label for each in self._sample):
            return "standard", FORMAT
        if kept and self._finds(kept):
            return "kept", kept
        return "guessed", guessing.label_path(self._fields, len(self._sample))

    def read(self, item: Item) -> tuple[tuple[str, ...], str]:
        """The item's value for each candidate, and its label."""
        ids = tuple([_value(path, item, item.id) for path in self._id_paths])
        label = _value(self._label, item, item.label) if self._label.text else ""
        self.count += 1
        self._has_id = self._has_id or any(ids)
        self._has_label = self._has_label or bool(label)
        return ids, label if len(label) <= MAX_LABEL_LENGTH else label[: MAX_LABEL_LENGTH - 1] + "…"

    def settle(self, distinct: Sequence[int]) -> None:
        margin = 1 if self.root == LIDO_ROOT else _CLEARLY_MORE
        self._chosen = None
        for position, candidate in enumerate(self.candidates):
            is_better = self._chosen is None or distinct[position] > distinct[self._chosen] * margin
            if is_better and distinct[position] >= candidate.threshold * self.count:
                self._chosen = position

    def id_among(self, ids: Sequence[str]) -> str:
        if self._chosen is None:
            return ""
        # Either of LIDO's two ids stands in for the other.
        return ids[self._chosen] or (max(ids) if self.root == LIDO_ROOT else "")

    def unmet(self) -> InputError | None:
        """The complaint, if a path that the user gave found nothing in any item."""
        options = self._run.options
        wanted = [("id", options.id_path, self._has_id), ("label", options.label_path, self._has_label)]
        for what, path, is_found in wanted:
            if path and path != CONTENT and not is_found:
                known = [*self._run.columns, *self._known_paths]
                return InputError(
                    f"No item has a value at '{path}', which is to be the {what}.",
                    did_you_mean(path, known) or f"Name another path, or use --{what}-path auto.",
                )
        return None

    def definition(self) -> Definition:
        id_path = CONTENT if self._chosen is None else self.candidates[self._chosen].path
        return Definition(self.root, self.count, id_path, self._id_basis, self._label.text, self._label_basis)


def _value(path: ValuePath, item: Item, by_format: str) -> str:
    if path.text == FORMAT:
        return " ".join(by_format.split())
    if path.text == SOURCE:
        return item.source_id
    # An OAI-PMH header lies outside the item.
    return path.value(item.element) or (item.source_id if _OAI_IDENTIFIER.search(path.text) else "")
