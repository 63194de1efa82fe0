"""Europeana's demands are met from the item's own fields, or else named. Nothing is made up."""

from collections.abc import Sequence

from lodgw.mapping.suggest.draft import Draft, Need, listed, value_of

SUBJECT_PLACE = "subjectSet/subject/subjectPlace"
PERIOD = "eventSet/event/periodName"
CULTURE = "eventSet/event/culture"
COLLECTION = "classificationWrap/classification"

_THEMATIC = ("work_type", "classification", "subject", "place", SUBJECT_PLACE, PERIOD, CULTURE)


def fill_gaps(draft: Draft, whole: bool) -> None:
    """Unless the sample is the `whole` dataset, it may have missed a rare gap, so one is provided for."""
    _fill_title(draft, whole)
    if "work_type" in draft.lines and (not whole or draft.lacking("work_type")):
        _fall_back(draft, "work_type", ["classification"], whole, "kind")
    if draft.lacking(*_THEMATIC) or (not whole and "work_type" in draft.lines):
        _fall_back(draft, "work_type", ["technique", "material"], whole, "kind")
    if lacking := draft.lacking("title", "description"):
        note = (
            f"{lacking:,} of {draft.items:,} items have neither title nor description, and will be refused."
        )
        draft.needs.append(Need("title", note, "" if "title" in draft.lines else "FIELD"))
    if lacking := draft.lacking(*_THEMATIC):
        note = f"{lacking:,} of {draft.items:,} items will be refused: no subject, kind, place or period."
        if "work_type" in draft.lines:
            draft.needs.append(
                Need("work_type", f"{note} Give 'work_type' a 'default' that is true of them.")
            )
        else:
            draft.needs.append(Need("work_type", f"{note} Say what they are.", "{value: KIND}"))


def _fill_title(draft: Draft, whole: bool) -> None:
    """An object's name can be its title. Its class and material can only describe it."""
    if whole and not draft.lacking("title", "description"):
        return
    if any(each.says("kind", "designation") for each in draft.behind.get("work_type", [])[:1]):
        _fall_back(draft, "title", ["work_type"], whole, "title")
        return
    parts = [draft.behind[key][0] for key in ("work_type", "material") if key in draft.lines]
    if parts and "title" in draft.lines:
        untitled = {"not_exists": draft.lines["title"].value}
        value = {"concat": [value_of(each) for each in parts], "separator": "; ", "if": untitled}
        draft.extend("description", value, parts, f"An item without a title is described by {listed(parts)}.")


def _fall_back(draft: Draft, key: str, donors: Sequence[str], whole: bool, what: str) -> None:
    """Let the line take another line's field in the items where its own are empty."""
    for column in (draft.behind[donor][0] for donor in donors if donor in draft.lines):
        covered = {item for each in draft.behind.get(key, []) for item in each.cells}
        if not whole or column.cells.keys() - covered:
            value = value_of(column, "|" * (column.separator() == "|"))
            draft.extend(key, value, [column], f"Where an item has no {what}, {listed([column])} stands in.")
