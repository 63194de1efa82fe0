"""Many records' problems as a short list."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lodgw.problems import Problem, Severity

SAMPLES = 5
_SAMPLE_LENGTH = 300
_WORST_FIRST: tuple[Severity, ...] = ("error", "warning", "repair")


@dataclass(frozen=True)
class Sample:
    record: str
    value: str
    origin: str
    line: int | None


@dataclass
class ProblemGroup:
    rule: str
    severity: Severity
    field: str
    message: str
    remedy: str
    # Of records, however often each has the problem.
    count: int
    samples: list[Sample]


@dataclass
class ProblemTally:
    _groups: dict[tuple[str, Severity, str], ProblemGroup] = field(default_factory=dict)

    def add(self, record: str, origin: str, line: int | None, problems: Iterable[Problem]) -> None:
        seen = set()
        for problem in problems:
            key = (problem.rule, problem.severity, problem.field)
            if key in seen:
                continue
            seen.add(key)
            group = self._groups.get(key)
            if group is None:
                group = self._groups[key] = ProblemGroup(*key, problem.message, problem.remedy, 0, [])
            group.count += 1
            if len(group.samples) < SAMPLES:
                group.samples.append(
                    Sample(record, problem.value[:_SAMPLE_LENGTH], origin, problem.line or line)
                )

    def groups(self) -> list[ProblemGroup]:
        return sorted(
            self._groups.values(), key=lambda group: (_WORST_FIRST.index(group.severity), -group.count)
        )
