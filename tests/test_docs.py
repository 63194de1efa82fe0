import re
from pathlib import Path

import pytest

from tests.support import references

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_references_say_what_the_code_does():
    for path, text in references.pages().items():
        assert path.read_text(encoding="utf-8") == text, "Run 'make docs'."


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub("`.*?`", "", prose(page))):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), f"{target}#{anchor}"


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)", PAGES[0].read_text(encoding="utf-8")))
    assert listed == {page.name for page in PAGES[1:]}


def test_every_command_that_a_page_or_a_message_names_exists():
    known = {context.command_path for context in references.all_commands()}
    groups = {path.rsplit(" ", 1)[0] for path in known if path.count(" ") == 2}
    for file in [*PAGES, *(ROOT / "lodgw").rglob("*.py")]:
        for first, second in re.findall(r"[`'](lodgw [a-z][a-z-]*)( [a-z][a-z-]*)?", prose(file)):
            assert (first + second if first in groups else first) in known, f"{file.name}: {first}{second}"
