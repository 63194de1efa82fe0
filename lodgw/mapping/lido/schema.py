"""What LIDO's structure finds wrong with a record."""

from lxml import etree

from lodgw.problems import Problem


def schema_problems(record: etree._Element, first_line: int | None) -> list[Problem]:
    return []
