"""Which source field goes where. Each is used once, by the first line that wants it."""

import re
from collections.abc import Sequence
from operator import attrgetter

from lodgw.edm.languages import languages_in
from lodgw.field_names import is_language
from lodgw.mapping.suggest.columns import NUMBER, Column
from lodgw.mapping.suggest.draft import Draft, Need, Value, all_of, first_of, label, listed, value_of
from lodgw.mapping.suggest.gaps import COLLECTION, CULTURE, PERIOD, SUBJECT_PLACE, fill_gaps
from lodgw.mapping.suggest.links import suggest_links, suggest_media_type, suggest_rights
from lodgw.mapping.suggest.making import suggest_creator, suggest_date
from lodgw.mapping.suggest.names import UNKNOWN

# Fields of several terms: the rule for their names, their line, and whether commas may divide them.
_LISTS = (
    ("subject", "subject", True),
    ("material", "material", False),
    ("technique", "technique", False),
    ("place", "place", False),
    ("period", PERIOD, False),
    ("culture", CULTURE, False),
)
# A field with fewer different values than this holds terms, not titles.
_TITLE_VARIETY = 0.5
_LONGEST_TERM = 60
# Units that would be mere words without their brackets.
_SHORT_UNIT = re.compile(r"[(\[](in|ft|m|g|lbs?|oz)\.?[)\]]$")


def draft_mapping(columns: Sequence[Column], ids: Sequence[str], whole: bool = True) -> Draft:
    """`ids` are those that the sampled items were imported under. They are `whole` if there are no others."""
    draft = Draft(columns, len(ids))
    suggest_rights(draft)
    suggest_media_type(draft)
    _identifiers(draft, ids)
    suggest_links(draft)
    suggest_creator(draft)
    suggest_date(draft)
    _texts(draft)
    _terms(draft)
    _measurements(draft)
    _keeping(draft)
    _further_elements(draft)
    fill_gaps(draft, whole)
    note = "The language that the texts are written in, here or as a default."
    draft.needs.append(Need("language", note, "{value: CODE}"))
    return draft


def _identifiers(draft: Draft, ids: Sequence[str]) -> None:
    numbers = draft.named("inventory_number", lambda each: each.is_text)[:1]
    if numbers:
        draft.add("inventory_number", value_of(numbers[0]), numbers)
    for column in draft.columns:
        if not _other_ids(column, ids):
            unique = ", and no two items share it" if len(set(ids)) == len(ids) else ""
            draft.add(
                "id", column.source, [column], f"The items were imported under {listed([column])}{unique}."
            )
            if column.is_link or (not numbers and column.says("title", "name")):
                draft.used.discard(column)
            return
    note = "Records keep the ids of the import, which are in no one field. Name a stable field, if any."
    for column in draft.columns:
        if 0 < (others := _other_ids(column, ids)) <= len(ids) / 2:
            note = (
                f"Records keep the ids of the import. They come from {listed([column])}, but for {others:,} "
                f"of {len(ids):,} items. Give each item a value of its own there, and import again."
            )
            draft.needs.append(Need("id", note))
            return
    draft.needs.append(Need("id", note, "FIELD"))


def _other_ids(column: Column, ids: Sequence[str]) -> int:
    """How many items were not imported under their value in this field."""
    return sum(column.cells.get(item, [""])[0] != each for item, each in enumerate(ids))


def _is_title(column: Column) -> bool:
    return column.is_words if column.says("title") else column.is_words and column.variety >= _TITLE_VARIETY


def _is_other_title(column: Column, titles: list[Column]) -> bool:
    """A title with an unknown word in its name may be that of a series, a journal or a file."""
    beside = bool(titles) and column.steps[:-1] == titles[0].steps[:-1]
    return beside and column.is_words and column.says("title") and not column.says(UNKNOWN)


def _is_term(column: Column) -> bool:
    return column.is_words and column.mostly(
        lambda value: len(value.split(";")[0].split("|")[0]) <= _LONGEST_TERM
    )


def _language(column: Column) -> str:
    """The code that ends a name such as title_en, 'Titel (de)' or title/fr."""
    *before, last = [word for step in column.words for word in step] or [""]
    return last if before and is_language(last) else ""


def _text(column: Column) -> Value:
    return value_of(column, language={"value": code}) if (code := _language(column)) else value_of(column)


def _texts(draft: Draft) -> None:
    titles = draft.named("title", _is_title)
    translations = [each for each in titles[1:] if _language(each) not in ("", _language(titles[0]))]
    titles = [each for each in titles if each not in translations]
    # A lesser title counts only where it fills a gap.
    titles = [each for each in titles if each is titles[0] or each.cells.keys() - titles[0].cells.keys()]
    if titles:
        values = [first_of([_text(each) for each in titles]), *map(_text, translations)]
        draft.add("title", all_of(values), titles + translations)
    others = draft.named("alternative_title") + draft.named(
        "title", lambda each: _is_other_title(each, titles)
    )
    descriptions = draft.named("description", lambda each: each.is_words and each.words[-1] != ("term",))
    for key, found in (("alternative_title", others), ("description", descriptions)):
        if found:
            draft.add(key, all_of([_text(each) for each in found]), found)


def _add_list(draft: Draft, key: str, found: list[Column], commas: bool = False) -> None:
    if found:
        # In a sentence, a semicolon divides nothing.
        values = [value_of(each, draft.separator(each, commas) if _is_term(each) else "") for each in found]
        draft.add(key, all_of(values), found)


def _terms(draft: Draft) -> None:
    kinds, classes = draft.named("work_type", _is_term), draft.named("classification", _is_term)
    # A bare 'type' may be that of anything, so it gives way to a plainer name.
    kinds = [each for each in kinds if each.says("kind")] or kinds[:1]
    if not kinds:
        kinds, classes = classes[:1], classes[1:]
    for key, found in (("work_type", kinds), ("classification", classes)):
        if found:
            unspaced = all(not any(", " in value for value in each.values) for each in found)
            draft.add(key, all_of([value_of(each, each.separator(unspaced)) for each in found]), found)
    for rule, key, commas in _LISTS:
        found = draft.named(rule, attrgetter("is_text" if rule == "period" else "is_words"))
        if key in ("material", "technique") and found:
            draft.add(key, all_of([value_of(each, "|" * (each.separator() == "|")) for each in found]), found)
        else:
            _add_list(draft, key, found, commas)
    # Beside the name of a museum, a bare town or region is where that museum is.
    of_museums = any(len(each.values) > 1 for each in draft.named("repository"))
    places = [
        each for each in draft.named("named_place") if not (of_museums and each.meanings[-1] == ("area",))
    ]
    _add_list(draft, SUBJECT_PLACE, places)
    _add_list(
        draft, "object_language", draft.named("object_language", lambda each: each.mostly(languages_in))[:1]
    )


def _measurements(draft: Draft) -> None:
    if found := draft.named("dimensions", lambda each: each.is_words and each.mostly(_has_digit))[:1]:
        draft.add("dimensions", value_of(found[0]), found)
        return
    measures = draft.named("measure", lambda each: each.is_text and each.mostly(_has_digit))
    known = [
        each
        for each in measures
        if each.says("unit") or _SHORT_UNIT.search(each.steps[-1]) or not each.mostly(NUMBER.match)
    ]
    if known:
        values = [{"template": f"{_plain(label(each))}: {{{each.source}}}"} for each in known]
        draft.add("dimensions", all_of(values), known)
    elif measures:
        note = f"{listed(measures)} name no unit. Add it, and a line like this for each."
        draft.needs.append(
            Need(
                "dimensions",
                note,
                f'[{{template: "{_plain(label(measures[0]))}: {{{measures[0].source}}} UNIT"}}]',
            )
        )


def _has_digit(value: str) -> bool:
    return any(map(str.isdigit, value))


def _plain(name: str) -> str:
    return name.translate(str.maketrans("_{}", " ()"))


def _keeping(draft: Draft) -> None:
    if found := draft.named("repository")[:1]:
        draft.add("repository", value_of(found[0]), found)
    if credits := list(dict.fromkeys(draft.named("credit_line")[:1] + draft.named("copyright")[:1])):
        draft.add("credit_line", all_of([value_of(each) for each in credits]), credits)


def _further_elements(draft: Draft) -> None:
    def typed(kind: str, found: list[Column]) -> Value:
        return {"text": all_of([value_of(each) for each in found]), "attributes": {"type": {"value": kind}}}

    if found := draft.named("provenance"):
        draft.add("objectDescriptionWrap/objectDescriptionSet", typed("provenance", found), found)
    if found := draft.named("collection", _is_term):
        draft.add(COLLECTION, typed("collection", found), found)
    if found := draft.named("inscription"):
        draft.add("inscriptionsWrap/inscriptions", all_of([value_of(each) for each in found]), found)
    if found := draft.named("publisher")[:1]:
        actor = value_of(found[0], role={"value": "publisher"})
        draft.add("eventSet/event/eventActor", actor, found)
