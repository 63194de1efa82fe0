"""What the templates of datasets call the model's names, and their other filters and tests."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, get_args

from flask import Blueprint

from lodgw.actions.editor.trying import field_for
from lodgw.columns import header_in
from lodgw.edm import lists
from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.problems import Problem, Severity
from lodgw.sources.statistics import PathStatistics
from lodgw.wording import worded

_FIELDS = {
    "dcterms:medium": "Material",
    "dcterms:spatial": "Place",
    "dcterms:temporal": "Period",
    "dcterms:created": "Date made",
    "dcterms:issued": "Date issued",
    "dcterms:extent": "Dimensions",
    "dcterms:alternative": "Other title",
    "dc:type": "Kind of object",
    "dc:rights": "Rights note",
    "edm:type": "Media type",
    "edm:isShownAt": "Record link",
    "edm:isShownBy": "Image",
    "edm:hasView": "Further images",
    "edm:aggregatedCHO": "Object",
    "edm:object": "Thumbnail",
}
_FORMATS = {"source": "Source XML", "oai_dc": "Dublin Core", "nt": "N-Triples"}
_PATHS = {
    "": "not set",
    "(content)": "made from the values",
    "(source)": "the source's own identifier",
    "(format)": "as the format defines it",
}
_PREFIXED = re.compile(r"\b(?:dc|dcterms|edm):\w+")
_PREFIX = re.compile(r"(?<![\w'\"])[\w.-]+:(?=\w)")
_ON_DAYS = re.compile(r"(\d+) (\d+) (\* \* 1|1 \* \*)")


def field_label(name: str) -> str:
    return _FIELDS.get(name) or re.sub("(?<=[a-z])(?=[A-Z])", " ", name.rpartition(":")[2]).capitalize()


def mapping_label(name: str) -> str:
    """What the editor calls the field that fills a property, or that has this key."""
    bookmark = BOOKMARKS.get(field_for(name))
    return bookmark.label if bookmark else field_label(name)


def with_field_labels(advice: str) -> str:
    return _PREFIXED.sub(lambda found: f"“{field_label(found[0])}”", advice)


def fix_heading(fix: Mapping[str, Any]) -> str:
    actions = [step["action"] for step in fix["steps"]]
    if fix["steps"][0]["kind"] == "mend":
        rules = dict.fromkeys(action.split()[1].replace("-", " ") for action in actions)
        return f"Mend what is refused: {', '.join(rules)}"
    labelled = with_field_labels(", and ".join(actions))
    return labelled[:1].upper() + labelled[1:]


def worst_first(problems: Iterable[Problem]) -> list[Problem]:
    return sorted(problems, key=lambda problem: get_args(Severity).index(problem.severity))


def rights_label(uri: str) -> str:
    found = lists.rights_statements().get(uri)
    return found.label if found else uri


def format_name(name: str) -> str:
    return _FORMATS.get(name) or name.upper()


def path_name(path: str) -> str:
    return header_in(path) or _PATHS.get(path, path)


def timetable(when: str) -> str:
    if found := _ON_DAYS.fullmatch(when):
        days = "Every Monday" if found[3].endswith("1") else "On the first of each month"
        return f"{days} at {int(found[2]):02}:{int(found[1]):02}"
    return when.capitalize()


def as_choices(values: Iterable[str]) -> dict[str, str]:
    return {each: each for each in values}


def named_by(path: PathStatistics, written: str) -> bool:
    """Whether an id or label, as a user or a guess wrote it, is this path. Prefixes do not matter."""
    is_column = not path.depth and written == path.name
    return is_column or _PREFIX.sub("", written) == _PREFIX.sub("", path.path)


def lacks_link(problem: Mapping[str, Any]) -> bool:
    return bool(problem["rule"] == "missing-link")


def install(blueprint: Blueprint) -> None:
    for each in (
        worded,
        field_label,
        mapping_label,
        with_field_labels,
        fix_heading,
        worst_first,
        rights_label,
        format_name,
        path_name,
        timetable,
        as_choices,
    ):
        blueprint.add_app_template_filter(each)
    blueprint.add_app_template_test(named_by)
    blueprint.add_app_template_test(lacks_link)
