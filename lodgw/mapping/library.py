"""The XSLT functions and templates that compiled mappings call. A stylesheet gets only those it uses."""

import functools
import re

from lodgw.resources import XSLT

LODGW = "urn:lodgw:mapping"

_DECLARED = re.compile(r'<xsl:\w+ name="(lodgw:[\w-]+)"')
_MENTIONED = re.compile(r"lodgw:[\w-]+")


@functools.cache
def _parts() -> dict[str, str]:
    parts = {}
    for name in ("lido", "values", "dates", "date-languages"):
        for part in (XSLT / "mapping" / f"{name}.xsl").read_text(encoding="utf-8").split("\n\n"):
            if declared := _DECLARED.search(part):
                parts[declared[1]] = part
    return parts


def parts_for(xslt: str) -> str:
    """The declarations that this XSLT needs, directly or through each other."""
    parts = _parts()
    needed: set[str] = set()
    unread = [xslt]
    while unread:
        new = (set(_MENTIONED.findall(unread.pop())) & parts.keys()) - needed
        needed |= new
        unread += [parts[name] for name in new]
    return "".join(f"\n{text}\n" for name, text in parts.items() if name in needed)
