"""What checking a record's links can find."""

from collections.abc import Iterator, Mapping

from lodgw.edm.content import Media, is_player
from lodgw.problems import Problem

DEAD_LINK = "dead-link"
LINK_RULES = {
    DEAD_LINK: ("The link is dead.", "Correct the address, or put the file or page back."),
    "link-not-media": (
        "A link that should lead to a media file leads to a web page.",
        "Link to the file itself, and give the page as edm:isShownAt.",
    ),
    "small-image": (
        "The image has fewer than 100,000 pixels, too few for content tier 1.",
        "Link to a larger file: tier 4 takes 950,000 pixels, such as 1,200 by 800.",
    ),
}


def as_problem(rule: str, field: str, url: str) -> Problem:
    return Problem(rule, "warning", *LINK_RULES[rule], field, url)


def link_problems(links: Mapping[str, str], checked: Mapping[str, Media]) -> Iterator[Problem]:
    """`links` gives the property of each address, as `content.web_links` does."""
    for url, field in links.items():
        if (media := checked.get(url)) is None:
            continue
        if not media.media_type:
            yield as_problem(DEAD_LINK, field, url)
        elif media.media_type == "text/html" and field != "edm:isShownAt" and not is_player(url):
            yield as_problem("link-not-media", field, url)
        elif field in ("edm:isShownBy", "edm:hasView") and media.is_small:
            yield as_problem("small-image", field, url)


def held_back(url: str) -> Problem:
    return Problem(
        "held-back",
        "error",
        "The record is held back, because one of its links is dead.",
        "Correct the address, or put the file back and use 'lodgw links check --again failed'. Then publish.",
        value=url,
    )
