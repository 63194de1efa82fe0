"""Guessing, from the start of a file, which element is the item."""

from collections import Counter, defaultdict

from lxml import etree

from lodgw import field_names, safexml

SURVEYED_BYTES = 2 << 20

LIDO_PATH = "//lido"
EDM_PATH = "//RDF"
OAI_PATH = "//record/metadata/*"
EAD_PATH = "//c"
FILEMAKER_PATH = "/FMPXMLRESULT/RESULTSET/ROW"
# What the root alone settles.
PATH_BY_ROOT = {
    "lido": LIDO_PATH,
    "lidoWrap": LIDO_PATH,
    "RDF": EDM_PATH,
    "OAI-PMH": OAI_PATH,
    "FMPXMLRESULT": FILEMAKER_PATH,
}
# Components of a finding aid nest, and each is an item.
EAD_COMPONENTS = {"c", *(f"c{level:02}" for level in range(1, 13))}

_WHOLE_RECORDS = {"mets", "mods", "dc", "TEI", "carare", "moduleItem", "eac-cpf", "ead"}
# Access, .NET and ADO describe their tables ahead of the rows.
_INLINE_SCHEMAS = (
    "{http://www.w3.org/2001/XMLSchema}schema",
    "{uuid:BDC6E3F0-6DA3-11d1-A2A3-00AA00C14882}Schema",
)
_FIELD_ATTRIBUTES = {"name", "key", "tag", "code"}
_MAX_WRAPPERS = 12
# A record has a few makers or images; with this many members that have ids, it is a list.
_MORE_THAN_PARTS = 50

Element = etree._Element


def outline(head: bytes) -> Element | None:
    """As much of the tree as these bytes hold. Good for guessing only: damage is passed over."""
    root = safexml.recover(head)
    if root is not None:
        etree.strip_elements(root, *_INLINE_SCHEMAS)
    return root


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2].rpartition(":")[2]


def is_empty(root: Element) -> bool:
    """Whether the file is an export of no records, and not one record."""
    has_values = any(not str(name).startswith("{") for name in root.attrib) and not field_names.is_list(
        _name(root)
    )
    return next(root.iterchildren("*"), None) is None and not has_values


def guess_item_path(root: Element) -> str:
    present = {_name(each) for each in root.iter("*")}
    if "lido" in present and present & {"lidoRecID", "descriptiveMetadata"}:
        return LIDO_PATH
    if {"RDF", "ProvidedCHO"} <= present:
        return EDM_PATH
    if _name(root) == "ead" and present & EAD_COMPONENTS:
        return EAD_PATH
    if _name(root) == "searchRetrieveResponse":
        return "//recordData/*"
    path, element = [_name(root)], root
    while len(path) < _MAX_WRAPPERS and (members := _contents(element)):
        kinds = _groups(element).values()
        if len(kinds) > 1 and all(_is_described(each[0]) for each in kinds):
            # Paintings beside sculptures.
            return "/" + "/".join([*path, "*"])
        path.append(_name(members[0]))
        element = members[0]
        if len(members) > 1 and not _are_groups(members):
            break
    return OAI_PATH if _is_envelope(element) else "/" + "/".join(path)


def _is_envelope(element: Element) -> bool:
    if _name(element) != "record" or element.find("{*}header/{*}identifier") is None:
        return False
    payloads = [each for each in element.iterchildren("*") if _name(each) not in ("header", "about")]
    return len(payloads) <= 1 and all(len(each) for each in payloads)


def _weight(element: Element) -> int:
    return sum(1 + len(each.attrib) for each in element.iter("*"))


def _groups(element: Element) -> dict[str, list[Element]]:
    groups = defaultdict(list)
    for child in element.iterchildren("*"):
        groups[_name(child)].append(child)
    return groups


def _is_structured(element: Element) -> bool:
    if next(element.iterchildren("*"), None) is not None:
        return True
    return len(element.attrib) > 1 and not (element.text or "").strip()


def _is_field(members: list[Element]) -> bool:
    """Whether these are `<field name="title">` and the like, and not records."""
    if field_names.is_record(_name(members[0])):
        return False
    return _name(members[0]).lower().endswith(("field", "property", "atom")) and all(
        _FIELD_ATTRIBUTES & set(each.attrib) for each in members
    )


def _has_own(element: Element, groups: dict[str, list[Element]]) -> tuple[bool, bool]:
    """Whether the element has an id, and a title, of its own."""
    own = [name for name, members in groups.items() if len(members) == 1 and len(members[0]) == 0]
    own += [str(name).rpartition("}")[2] for name in element.attrib]
    return any(map(field_names.is_strong_id, own)), any(field_names.label_rank(name) == 0 for name in own)


def _contents(element: Element) -> list[Element]:
    """The children that this element only wraps or lists. There are none if it is a record itself."""
    name, groups = _name(element), _groups(element)
    if name in _WHOLE_RECORDS or name == "record" or not groups:
        return []
    weights = {each: sum(map(_weight, members)) for each, members in groups.items()}
    structured = [each for each, members in groups.items() if any(map(_is_structured, members))]
    if not structured:
        only = next(iter(groups.values()))
        is_list = len(groups) == 1 and len(only) > 1 and field_names.is_list(name)
        return only if is_list and not _is_field(only) else []
    best = max(
        structured, key=lambda each: weights[each] * (4 if _are_or_hold_records(groups[each][0]) else 1)
    )
    share = weights[best] / sum(weights.values())
    return groups[best] if not _is_field(groups[best]) and _only_holds(element, groups, best, share) else []


def _are_or_hold_records(element: Element) -> bool:
    first = next(element.iterchildren("*"), element) if field_names.is_list(_name(element)) else element
    return field_names.is_record(_name(first))


def _is_described(element: Element) -> bool:
    return all(_has_own(element, _groups(element)))


def _only_holds(element: Element, groups: dict[str, list[Element]], best: str, share: float) -> bool:
    name, members = _name(element), groups[best]
    are_records = field_names.is_record(best)
    if best in _WHOLE_RECORDS or (
        field_names.is_list(name) and (are_records or name.lower().startswith(best.lower()))
    ):
        return True
    # Behind a wrapper such as <objects>, it is the wrapper's children that count.
    is_wrapper = len(members) == 1 and field_names.is_list(best)
    listed = max(_groups(members[0]).values(), key=len, default=[]) if is_wrapper else members
    has_id, has_title = _has_own(element, groups)
    if field_names.is_record(name) and not field_names.is_list(name):
        return len(groups) == 1 and len(listed) > 1 and not has_id
    if has_id or has_title:
        is_long = (
            len(listed) >= _MORE_THAN_PARTS and share > 0.8 and _has_own(listed[0], _groups(listed[0]))[0]
        )
        is_plainly_list = field_names.is_list(name) and (
            len(groups) == 1 or (len(members) > 1 and _is_described(members[0]))
        )
        return (
            is_long or is_plainly_list or (field_names.is_record(best.removesuffix("s")) and len(listed) > 1)
        )
    is_list = (
        bool(listed)
        and _is_structured(listed[0])
        and (len(listed) > 1 or field_names.is_record(_name(listed[0])))
    )
    return len(groups) == 1 or _are_or_hold_records(members[0]) or (is_list and share >= 0.5)


def _are_groups(members: list[Element]) -> bool:
    """Whether these repeated elements only sort the records into groups, such as one for each room."""
    if field_names.is_record(_name(members[0])) and not field_names.is_list(_name(members[0])):
        return False
    inner = [_groups(each) for each in members[:20]]
    kinds = {name for groups in inner for name in groups}
    repeats = any(len(each) > 1 for groups in inner for each in groups.values())
    return len(kinds) == 1 and repeats and field_names.is_record(next(iter(kinds)))


def repeated_paths(root: Element, limit: int = 5) -> list[str]:
    """The likeliest item paths, to offer when the one given finds nothing."""
    counts: Counter[str] = Counter()
    level = [(f"/{_name(root)}", root)]
    for _ in range(6):
        counts.update(path for path, element in level if _is_structured(element))
        level = [
            (f"{path}/{_name(child)}", child) for path, each in level for child in each.iterchildren("*")
        ]
    return list(dict.fromkeys([guess_item_path(root), *(path for path, n in counts.items() if n > 1)]))[
        :limit
    ]
