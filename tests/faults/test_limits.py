"""Each row of docs/limits.md, tried within the kernel's caps on time and memory."""

import dataclasses
import importlib
import pkgutil
import re
import shutil

import pytest

from lodgw.settings.loading import all_sections
from tests.faults import limits
from tests.faults.limits import CASES, attempt, stated_rows
from tests.support.forking import EFFORT

CAPS = {"RLIMIT_CPU": 60, "RLIMIT_DATA": 2 * 2**30}
MOST_MEGABYTES = 600
ROWS = stated_rows()

for module in pkgutil.iter_modules(limits.__path__):
    importlib.import_module(f"{limits.__name__}.{module.name}")


def text_of(case):
    (text,) = (each for each in ROWS if each.startswith(case.row))
    return text


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if EFFORT > 1 or not case.is_dear])
def test_a_limit(forker, filled, tmp_path, name):
    case, home = CASES[name], shutil.copytree(filled, tmp_path / "home")
    row = ROWS[text_of(case)]
    ran = forker.call(attempt, case.function, home, row, limits=CAPS)
    assert ran.code == 0, ran.output[-3000:]
    assert ran.megabytes < MOST_MEGABYTES and not ran.orphans
    assert not [*home.glob("scratch/*"), *home.glob("vocabularies/*/")]
    if not row.is_cut_short:
        named = re.escape(row.setting) or rf"(?<![\d,])({row.number:,}|{row.number})(?!,?\d)"
        assert re.search(case.says or named, ran.result), ran.result[:2000]
        assert "unexpectedly" not in ran.result and len(ran.result) < 10_000, ran.result[:2000]


def test_every_row_has_a_case():
    assert {text_of(case) for case in CASES.values() if not case.says} == ROWS.keys()


def test_the_page_gives_each_limit_that_is_a_setting_with_its_default():
    stated = {row.setting: row.number for row in ROWS.values() if row.setting}
    defaults = {
        f"{section.table}.{field.name}": field.default
        for section in all_sections()
        for field in dataclasses.fields(section)
    }
    assert stated.items() <= defaults.items()
    assert {
        name for name in defaults if re.search(r"\.max_|_megabytes|timeout_|seconds_per", name)
    } <= stated.keys()
