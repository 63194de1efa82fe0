"""Suggesting a mapping for a dataset."""

import re
from collections import Counter
from itertools import islice

from lodgw import safexml
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.items.source_shape import SourceItems
from lodgw.catalog.curated.mappings import SourceItem
from lodgw.columns import HEADER_ATTRIBUTE
from lodgw.errors import ConflictError
from lodgw.field_names import words
from lodgw.mapping.running import EDM_RECORD, LIDO_RECORD
from lodgw.mapping.shipped import shipped_for
from lodgw.mapping.suggest.choosing import draft_mapping
from lodgw.mapping.suggest.columns import LINK, Column
from lodgw.mapping.suggest.writing import Suggestion, finished
from lodgw.packing import unpack
from lodgw.sources.fields import fields, steps_of

# Up to this many items are read, evenly spread over the first ITEMS_WALKED.
SAMPLE_ITEMS = 4_000
ITEMS_WALKED = 200_000

_NEARLY_ALL = 0.8
_NAMED_STEP = re.compile(r"""[^\[]+\[@\w+=['"](.*)['"]\]""", re.S)
_ALREADY_A_TARGET = """\
# The items are {format} already, and need no mapping. This one copies them; add fields to correct them.
target: lido
copy: yes
"""


def suggest_mapping(context: Context, name: str) -> Suggestion:
    """For a format that lodgw ships a mapping for, the suggestion is that mapping."""
    dataset = get_dataset(context, name)
    items = SourceItems(context, dataset)
    sample, whole = _sample(items)
    if not sample:
        raise ConflictError(
            f"{dataset.name} has no items to suggest a mapping from.", "Import a source first."
        )
    first = safexml.parse(unpack(sample[0].packed_xml))
    if first.tag == LIDO_RECORD:
        return Suggestion(_ALREADY_A_TARGET.format(format="LIDO"), 1, [], [], [])
    shipped = shipped_for([first])
    if first.tag == EDM_RECORD or (shipped and not shipped.file.endswith(".yaml")):
        raise ConflictError(
            f"The items of {dataset.name} are {shipped.title if shipped else 'EDM'}, and need no mapping.",
            f"Go on with 'lodgw publish {dataset.name}'.",
        )
    if shipped:
        head = f"# The items are {shipped.title}. Without a mapping, lodgw uses this one.\n"
        return Suggestion(head + shipped.text, 1, [], [], [])
    columns = _columns(sample, items.shape().columns)
    return finished(draft_mapping(columns, [item.local_id for item in sample], whole), str(dataset.name))


def _sample(items: SourceItems) -> tuple[list[SourceItem], bool]:
    """Some items, and whether they are all."""
    sample: list[SourceItem] = []
    stride = 1
    for position, item in enumerate(islice((item for page in items.pages() for item in page), ITEMS_WALKED)):
        if position % stride == 0:
            sample.append(item)
        if len(sample) > SAMPLE_ITEMS:
            sample, stride = sample[::2], stride * 2
    return sample, stride == 1


def _columns(sample: list[SourceItem], headers: tuple[str, ...]) -> list[Column]:
    columns = {header: Column((header,), (words(header),)) for header in headers}
    for number, item in enumerate(sample):
        element = safexml.parse(unpack(item.packed_xml))
        if headers and not any(len(cell) for cell in element):
            cells = [
                (cell.get(HEADER_ATTRIBUTE, str(cell.tag)), (cell.text or "").strip()) for cell in element
            ]
        else:
            cells = [(path, value) for path, value in fields(element) if _is_content(path, value)]
        for source, value in cells:
            if value:
                if source not in columns:
                    columns[source] = _column(source, is_header=bool(headers) and "/" not in source)
                columns[source].cells.setdefault(number, []).append(value)
    # An element around nearly all fields is the record itself, and says nothing of any one.
    outermost = Counter(each.steps[0] for each in columns.values() if len(each.steps) > 1)
    for each in columns.values():
        if outermost[each.steps[0]] > _NEARLY_ALL * len(columns):
            each.words = ((), *each.words[1:])
    return list(columns.values())


def _is_content(path: str, value: str) -> bool:
    """The attributes of inner elements mostly describe the field, not the object."""
    attribute = path.rpartition("/@")[2] if "/@" in path else ""
    if path.startswith(("@xsi:", "@xml:")) or attribute.startswith("xsi:"):
        return False
    return not attribute or attribute == "label" or bool(LINK.match(value))


def _column(source: str, is_header: bool) -> Column:
    # A name without a prefix matches in any namespace, so the mapping need declare none.
    steps = (
        [source]
        if is_header
        else [re.sub(r"^(@?)[\w.-]+:", r"\1*:", step).removeprefix("*:") for step in steps_of(source)]
    )
    names = [found[1] if (found := _NAMED_STEP.fullmatch(step)) else step for step in steps]
    return Column(tuple(steps), tuple(words(re.sub("^__", "system ", name)) for name in names))
