"""Changes that raise the metadata tier, and exactly what each would do to a dataset.

A tier follows from a few facts about a record, which thousands of records share. So a change is tried on
each distinct set of facts, and scored by the same function as a real record.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from typing import Literal, NamedTuple

from lodgw.edm.record import CONCEPT, PLACE, TIME_SPAN, Record, Value
from lodgw.edm.repair.defaults import is_untagged_text
from lodgw.edm.tiers import ENABLING_GROUP, LANGUAGE_FIELDS, TIERS, MetadataTier, score
from lodgw.errors import UsageError

EVERY_FIELD = "all"
# Fields that can refer to a described resource, with its class.
LINKABLE = {**ENABLING_GROUP, "dc:subject": CONCEPT, "dc:date": TIME_SPAN}
_ADDABLE = ("dc:type", "dcterms:medium", "dc:creator", "dcterms:created", "dcterms:spatial")
# Fixes of several steps are looked for among this many of the largest groups of like records.
_GROUPS_PLANNED = 40
_LEAST_WORK_FIRST = ("tag", "link", "add")


class Standing(NamedTuple):
    """All that decides a record's tier, before a fix and after it."""

    scores: MetadataTier
    # Untagged fields that have text to tag, and not only a URI or a code.
    taggable: tuple[str, ...]
    linkable: tuple[str, ...]


class Step(NamedTuple):
    """Tag a field's language, link its values to complete descriptions, or add it where it is missing."""

    kind: Literal["tag", "link", "add"]
    field: str


Steps = tuple[Step, ...]
# How many records go from one tier to another.
Moves = Counter[tuple[str, str]]


def steps_id(steps: Steps) -> str:
    return "+".join(f"{kind}:{field}" for kind, field in steps)


def parse_steps(text: str) -> Steps:
    known = [
        *(Step("tag", field) for field in (EVERY_FIELD, *LANGUAGE_FIELDS)),
        *(Step("link", field) for field in LINKABLE),
        *(Step("add", field) for field in _ADDABLE),
    ]
    by_id = {steps_id((step,)): step for step in known}
    if not by_id.keys() >= set(text.split("+")):
        raise UsageError(f"'{text}' is not the id of a fix.", "'lodgw fixes' shows each fix with its id.")
    return tuple(by_id[each] for each in text.split("+"))


def standing_of(record: Record, scores: MetadataTier, described: Mapping[str, Sequence[Value]]) -> Standing:
    taggable = tuple(
        name for name in scores.untagged if any(_has_text(record, each) for each in described[name])
    )
    return Standing(scores, taggable, tuple(sorted(name for name in described if name in LINKABLE)))


def _has_text(record: Record, value: Value) -> bool:
    """By the test that a dataset's default language applies, so that setting one does what we predict."""
    entity = record.get(value.text) if value.is_reference else None
    if entity and entity.kind in (CONCEPT, PLACE, TIME_SPAN):
        return any(map(is_untagged_text, entity.values("skos:prefLabel")))
    return is_untagged_text(value)


def after(standing: Standing, steps: Iterable[Step]) -> MetadataTier:
    now = standing.scores
    tagged, elements = set(now.tagged), set(now.elements)
    groups, complete = set(now.groups), set(now.complete_classes)
    for step in steps:
        kind, field = step
        if not applies(standing, step):
            continue
        if kind == "tag":
            tagged.update(standing.taggable if field == EVERY_FIELD else [field])
            continue
        if field in LANGUAGE_FIELDS:
            tagged.add(field)
        if field != "dc:date":
            elements.add(field)
            groups.add(LINKABLE[field])
        # A date that can be read comes with its period.
        if kind == "link" or LINKABLE[field] == TIME_SPAN:
            complete.add(LINKABLE[field])
    return score(tagged, set(now.untagged) - tagged, elements, groups, complete)


def applies(standing: Standing, step: Step) -> bool:
    if step.kind == "tag":
        return bool(standing.taggable) if step.field == EVERY_FIELD else step.field in standing.taggable
    return (step.field in standing.linkable) == (step.kind == "link")


def rank_fixes(standings: Mapping[Standing, int]) -> list[tuple[Steps, Moves]]:
    """The fixes that raise any record, those that raise the most first. Each stands alone."""
    below = Counter({each: count for each, count in standings.items() if each.scores.tier != TIERS[-1]})
    steps = _possible_steps(below)
    candidates: set[Steps] = {(step,) for step in steps}
    combinable = [step for step in steps if step.kind != "tag" or step.field == EVERY_FIELD]
    if not any(step.kind == "tag" for step in combinable):
        combinable = steps
    for standing, _ in below.most_common(_GROUPS_PLANNED):
        candidates.update(_shortest_plans(standing, combinable))

    tried: dict[Steps, Moves] = {}

    def moves(fix: Steps) -> Moves:
        if fix not in tried:
            tried[fix] = _moves(below, fix)
        return tried[fix]

    # More steps always gain more. They earn a line where they at least double what fewer would gain.
    worthwhile = [
        fix
        for fix in candidates
        if moves(fix)
        and all(moves(fix).total() >= 2 * moves(part).total() for part in combinations(fix, len(fix) - 1))
    ]
    worthwhile.sort(key=lambda fix: (-moves(fix).total(), len(fix), [steps.index(step) for step in fix]))
    return [(fix, moves(fix)) for fix in worthwhile]


def _moves(standings: Mapping[Standing, int], fix: Steps) -> Moves:
    moves: Moves = Counter()
    for standing, count in standings.items():
        if any(applies(standing, step) for step in fix):
            tier = after(standing, fix).tier
            if tier != standing.scores.tier:
                moves[standing.scores.tier, tier] += count
    return moves


def _possible_steps(standings: Mapping[Standing, int]) -> list[Step]:
    """The least work first, and then those that reach the most records."""
    reach: Counter[Step] = Counter()
    for standing, count in standings.items():
        for field in standing.taggable:
            reach[Step("tag", field)] += count
        for field in standing.linkable:
            reach[Step("link", field)] += count
        for field in _ADDABLE:
            reach[Step("add", field)] += count * (field not in standing.linkable)
    steps = sorted(+reach, key=lambda step: (_LEAST_WORK_FIRST.index(step.kind), -reach[step], step.field))
    several_untagged = sum(step.kind == "tag" for step in steps) > 1
    return [Step("tag", EVERY_FIELD), *steps] if several_untagged else steps


def _shortest_plans(standing: Standing, steps: Sequence[Step]) -> list[Steps]:
    """Ways to the next tier: one from each first step, going on with whatever brings it nearest."""
    target = TIERS.index(standing.scores.tier) + 1
    usable = [step for step in steps if applies(standing, step)]

    def distance(plan: Sequence[Step]) -> int:
        return _distance(after(standing, plan), target)

    plans = []
    for first in usable:
        plan = [first]
        while left := distance(plan):
            best = min(usable, key=lambda step: distance([*plan, step]))
            if distance([*plan, best]) >= left:
                break
            plan.append(best)
        else:
            plans.append(tuple(sorted(plan, key=steps.index)))
    # One step more leaves a choice to those who lack the data for the shortest way.
    return [plan for plan in plans if len(plan) <= min(map(len, plans)) + 1]


def _distance(scores: MetadataTier, target: int) -> int:
    """Roughly how many changes are still needed for the tier with this index; 0 exactly when none is."""
    used = len(scores.tagged) + len(scores.untagged)
    tags = -(-max(used, 1) * target // 4) - len(scores.tagged)
    elements, groups = ((1, 1), (3, 2), (4, 2))[target - 1]
    enabling = max(elements - len(scores.elements), groups - len(scores.groups))
    classes = target - 1 - len(scores.complete_classes)
    return max(0, tags) + max(0, enabling) + max(0, classes)
