"""Databases and catalogues that the operator has named in the settings."""

from collections.abc import Iterable

from lodgw.errors import ForbiddenError, NotFoundError, did_you_mean
from lodgw.sources.run import Run


def by_name(entries: Iterable[str]) -> dict[str, str]:
    pairs = (entry.partition("=") for entry in entries)
    return {name.strip(): url.strip() for name, _, url in pairs if "://" in url and "://" not in name}


def resolve(location: str, kind: str, entries: Iterable[str], run: Run) -> str:
    """The URL behind `KIND:NAME`. Any other location stands as it is, for a user with a shell only."""
    if not run.local and not run.approved:
        raise ForbiddenError(
            f"Only an organisation that has been approved may import from a {kind}.",
            "Upload a file instead, or ask a site administrator to approve it.",
        )
    known = by_name(entries)
    listed = f"The named ones are: {', '.join(known)}." if known else ""
    add_it = f"The operator can add one to the setting sources.{kind}s, as NAME=URL."
    if location.startswith(f"{kind}:"):
        name = location.removeprefix(f"{kind}:")
        if name not in known:
            raise NotFoundError(
                f"No {kind} is named '{name}'.", did_you_mean(name, known) or listed or add_it
            )
        return known[name]
    if not run.local:
        raise ForbiddenError(
            f"Web and API users can import only from a {kind} that the operator has named, as {kind}:NAME.",
            listed or add_it,
        )
    return location
