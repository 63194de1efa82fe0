"""The Atom feed (RFC 4287) of public changes, in pages (RFC 5005)."""

from datetime import UTC, datetime
from urllib.parse import urlencode

from flask import Blueprint, Response, render_template, request

from lodgw.actions.public.feed import PAGE_CHANGES, public_changes
from lodgw.errors import NotFoundError
from lodgw.packages.index import xml_text
from lodgw.server.negotiation import page_number, public
from lodgw.server.site import current_context, current_site

blueprint = Blueprint("feed", __name__)

# An empty feed must say when it changed too, and must not seem to change with every request.
_NEVER = datetime.fromtimestamp(0, UTC)


@blueprint.get("/feed.atom")
def feed() -> Response:
    site, organisation, page = current_site(), request.args.get("organisation", ""), page_number()
    found = public_changes(current_context(), organisation, PAGE_CHANGES, max(0, page - 1) * PAGE_CHANGES)
    if page != 1 and not (page and found.changes):
        raise NotFoundError(f"The feed has no page {page}.", "Follow its links, from the first page on.")
    root = site.public_root(request.environ)

    def address(base: str, number: int) -> str:
        query = {"organisation": organisation, "page": number if number > 1 else ""}
        return f"{base}/feed.atom?{urlencode({name: each for name, each in query.items() if each})}".rstrip(
            "?"
        )

    pages = {"self": page, "first": 1, "previous": page - 1, "next": page + 1 if found.has_more else 0}
    document = render_template(
        "feed.xml",
        found=found,
        id=address(site.uris.base, 1),
        root=root,
        home=f"{root}/organisation/{organisation}.html" if organisation else f"{root}/",
        links={relation: address(root, number) for relation, number in pages.items() if number},
        updated=max((each.published_at for each in found.changes), default=_NEVER),
    )
    return public(Response(xml_text(document), mimetype="application/atom+xml"))
