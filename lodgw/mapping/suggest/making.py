"""Who made the object, and when."""

import re

from lodgw.mapping.suggest.columns import ISO_DATE, Column, shared_steps
from lodgw.mapping.suggest.draft import Draft, Value, all_of, first_of, label, listed, value_of

_DATE = re.compile(
    r"\d{3,4}|\d\D{0,6}(cent|jh|jahrh|si[eè]cle|eeuw|sec|sig|stol|w\.)|\b[IVX]{2,5}e?\b|\b(BC|AD)", re.I
)
_UNDATED = re.compile(
    r"n\. ?d|s\. ?d|o\. ?[jd]\b|z\. ?j|unknown|not known|undat|no date|unbekannt|inconnu", re.I
)
_TIME_OF_DAY = re.compile(r"[T ](?!00:00)\d\d:\d\d")
_QUALIFIER = re.compile(
    r"(c|ca|circa|about|around|before|after|um|vor|nach|ab|bis|vers|avant|après|voor|na|omstreeks|rond|ante|post"
    r"|hacia|före|efter|omkring|około|kolem)\.?$",
    re.I,
)
_DAY_AND_MONTH = re.compile(r"\b(\d\d?)[/-](\d\d?)[/-]\d{4}")
_YEAR = re.compile(r"\d{4}")
_NEAR_YEARS = 15
_MONTHS = 12


def suggest_creator(draft: Draft) -> None:
    names = draft.named("creator")
    # Of several forms of one name, only the best: 'Artist' and 'Artist name' are not two people.
    names = [each for each in names if each is names[0] or _is_further(each, names[0])]
    if not names:
        _from_name_parts(draft)
        return
    parts = {
        "role": draft.named("creator_role"),
        "earliest": draft.named("birth", _is_iso),
        "latest": draft.named("death", _is_iso),
    }
    values: list[Value] = []
    companions: list[Column] = []
    for name in names:
        own = {
            key: found for key, each in parts.items() if (found := _companion(name, each, name is names[0]))
        }
        values.append(_creator(draft, name, own))
        companions += own.values()
    paired = f", paired by position with {listed(companions)}" if companions else ""
    draft.add("creator", all_of(values), [*names, *companions], f"By the name {listed(names)}{paired}.")


def _numbers(column: Column) -> list[str]:
    return [word for words in column.words for word in words if word.isdigit()]


def _is_further(column: Column, first: Column) -> bool:
    if _numbers(column) != _numbers(first) or column.says("trade") or first.says("trade"):
        return True
    return not column.cells.keys() & first.cells.keys()


def _companion(name: Column, candidates: list[Column], is_first: bool) -> Column | None:
    fitting = (
        each for each in candidates if _numbers(each) == _numbers(name) and (is_first or _numbers(name))
    )
    return next(
        (each for each in fitting if each.steps[:-1][:1] in (name.steps[:1], name.steps[:-1][:1])), None
    )


def _creator(draft: Draft, name: Column, companions: dict[str, Column]) -> Value:
    depth = shared_steps([each.steps for each in (name, *companions.values())]) if companions else 0
    separator = draft.separator(name)

    def inside(column: Column) -> str:
        return "/".join(column.steps[depth:]) or "."

    more = {
        key: value_of(column, separator, inside(column), **({} if key == "role" else _years_only(column)))
        for key, column in companions.items()
    }
    if "role" not in more and name.says("trade") and len(name.words[-1]) == 1:
        more["role"] = {"value": label(name).rpartition("/")[2]}
    value = value_of(name, separator, inside(name), **more)
    return {"for_each": "/".join(name.steps[:depth]), **value} if depth else value


def _from_name_parts(draft: Draft) -> None:
    last = [each for each in draft.named("last_name") if each.says("maker", "trade")][:1]
    if not last:
        return
    parts = [*[each for each in draft.named("first_name") if each.says("maker", "trade")][:1], *last]
    depth = shared_steps([each.steps[:-1] for each in parts])
    value: dict[str, Value] = {"for_each": "/".join(last[0].steps[:depth])} if depth else {}
    draft.add("creator", {**value, "concat": ["/".join(each.steps[depth:]) for each in parts]}, parts)


def _is_iso(column: Column) -> bool:
    return column.mostly(lambda value: ISO_DATE.match(value.lstrip("|; ")) or not value.strip("|; "))


def _is_date(column: Column) -> bool:
    """A time of day marks when the record was typed, not when the object was made."""
    dated = column.share(lambda value: _DATE.search(value) or _UNDATED.search(value))
    return column.is_text and dated >= 0.5 and not column.mostly(_TIME_OF_DAY.search)


def _years_only(column: Column) -> dict[str, Value]:
    """Databases store an unknown year as 0, and a bare year as its first or last day."""
    patterns = []
    if column.share(re.compile("-01-01|-12-31").search) >= 0.5:
        patterns.append("-(01-01|12-31)([T ]00:00.*)?$")
    if "0" in column.values or "9999" in column.values:
        patterns.append("^(0|9999)$")
    return {"functions": [{"replace": {"pattern": "|".join(patterns), "with": ""}}]} if patterns else {}


def _agree(text: Column, begin: Column) -> bool:
    """A start that is mostly far from the date is that of something else, such as the artist's life."""
    years = [
        (_YEAR.search(text.cells[item][0]), _YEAR.search(begin.cells[item][0]))
        for item in text.cells.keys() & begin.cells.keys()
    ]
    near = [abs(int(one[0]) - int(other[0])) <= _NEAR_YEARS for one, other in years if one and other]
    return sum(near) * 2 >= len(near)


def suggest_date(draft: Draft) -> None:
    texts = draft.named("date", _is_date)
    # A further date counts only where it fills a gap.
    texts = [each for each in texts if each is texts[0] or each.cells.keys() - texts[0].cells.keys()]
    begin, end = (draft.named(rule, _is_iso)[:1] for rule in ("begin", "end"))
    if texts and begin and not _agree(texts[0], begin[0]):
        begin, end = [], []
    limits = [*begin, *end]
    if not texts and not limits and not (texts := draft.named("issued", _is_date)[:1]):
        return
    ends = {
        key: value_of(column, **_years_only(column))
        for key, column in zip(("earliest", "latest"), limits, strict=False)
        if begin and end
    }
    qualifier = [
        each
        for each in draft.free
        if texts and each.steps[:-1] == texts[0].steps[:-1] and each.mostly(_QUALIFIER.match)
    ][:1]
    values = [value_of(column, **_years_only(column)) for column in texts]
    reason = f"By the name {listed(texts or limits)}, and the values are dates."
    if qualifier:
        values[0] = {"concat": [qualifier[0].source, values[0]], "if": {"exists": texts[0].source}}
        reason += f" {listed(qualifier)} qualifies them ('{qualifier[0].values.most_common(1)[0][0]}')."
    if limits and (not texts or (not ends and limits[0].cells.keys() - texts[0].cells.keys())):
        years = value_of(limits[0], distinct="yes", join="–", **_years_only(limits[0]))
        values.append(years | {"from": all_of([each.source for each in limits])})
    elif not ends:
        limits = []
    value = first_of(values)
    if ends:
        value = {**(value if isinstance(value, dict) else {"from": value}), **ends}
        reason += f" {listed(limits)} give the limits." if texts else ""
    draft.add("date", value, [*texts, *limits, *qualifier], reason)


def date_order(draft: Draft) -> str:
    """Known only where a day above 12 shows it, and nothing shows the opposite."""
    pairs = [
        pair
        for column in draft.behind.get("date", ())
        for value in column.values
        for pair in _DAY_AND_MONTH.findall(value)
    ]
    day_first, month_first = (any(int(pair[place]) > _MONTHS for pair in pairs) for place in (0, 1))
    return "" if day_first == month_first else "day-first" if day_first else "month-first"
