"""What the stored home folder of a format answers over HTTP. Later versions may only add to it."""

import re
from urllib.parse import quote

from lodgw import packing
from lodgw.actions.accounts.recovery import user_of_link
from lodgw.actions.context import Context
from lodgw.server.workspace.cookies import SESSION_COOKIE
from tests.support import oai
from tests.support.publishing import named_quads
from tests.support.sample_home import ODD_ID
from tests.support.serving import app_client

_MEDALS, _PAINTINGS = "/datasets/museum/medals", "/datasets/museum/paintings"
_API = [
    *("/organisations", "/users", "/users/root/tokens", "/audit-log", "/schedules", "/sets/images"),
    *("/sets/first", "/mappings/museum/medals", "/mappings/museum/medals/versions"),
    *("/mappings/museum/medals/versions/1", "/schemas/finds", "/output-formats"),
    *("/vocabularies/materials", "/vocabularies/kinds/terms", "/vocabularies/materials/search?text=eisen"),
    *("/jobs", "/jobs/1", "/jobs/1/log", "/jobs/1/file", "/jobs/2", "/datasets/museum/harbour/imports"),
    *(
        f"{_MEDALS}/{each}"
        for each in ("settings", "preparation", "imports", "imports/1/original", "reports")
    ),
    *(
        f"{_MEDALS}/{each}"
        for each in ("items?search=medaille", f"item?id={quote(ODD_ID)}", "reports/4/entries")
    ),
    *(f"{_MEDALS}/record/{each}?id=1" for each in ("versions", "versions/1", "relations")),
    *(f"{_PAINTINGS}/{each}" for each in ("enrichment", "links", "reports/6/conflicts?id=1")),
]
# Wording may improve, and these follow the clock or the asking itself.
_FREE_KEYS = {"message", "remedy", "used_at"}


def answers(home, secrets):
    found = {}
    with app_client(home) as client:

        def api(path):
            response = client.get(f"/api/v1{path}", headers={"Authorization": f"Bearer {secrets['token']}"})
            assert response.status_code == 200, (path, response.text)
            return _lasting(response.json) if response.is_json else packing.digest(response.data)

        found |= {path: api(path) for path in _API}
        found["targets"] = [
            [each["due"], each["records"]]
            for each in api("/progress?organisation=museum")["whole"]["targets"]
        ]
        for spec in ("museum", "museum:loans", "set.images", "set.first", "set.former"):
            found[f"set {spec}"] = [each for page in oai.pages(client, set=spec) for each in _headers(page)]
        for prefix in ("edm", "lido", "oai_dc", "ese", "titles"):
            pages = oai.pages(client, "ListRecords", metadataPrefix=prefix)
            records = (oai.etree.tostring(each[0]) for page in pages for each in page.iter("{*}metadata"))
            found[f"records in {prefix}"] = [packing.digest(each)[:8] for each in records]
        found["resumed"] = _headers(
            oai.oai(client, verb="ListIdentifiers", resumptionToken=secrets["resumption"])
        )
        found["resources"] = [client.get(f"/resource/museum/{each}.ttl").status_code for each in ("1", "3")]
        found["search"] = sorted(
            set(re.findall(r"/resource/museum/[\w-]+", client.get("/search?q=medal").text))
        )
        client.set_cookie(SESSION_COOKIE, secrets["session"])
        assert "curator@example.org" in client.get("/workspace/account").text
        assert user_of_link(Context(home), secrets["link"].partition("key=")[2]).login == "invited"
    return found | {"graph": packing.digest(*sorted(map(str, named_quads(home))))}


def _headers(page):
    return [f"{each[0].text} {each[1].text} {each.get('status', 'live')}" for each in page.iter("{*}header")]


def _lasting(value):
    if isinstance(value, dict):
        return {key: _lasting(each) for key, each in value.items() if key not in _FREE_KEYS}
    return [*map(_lasting, value)] if isinstance(value, list) else value


def as_far_as(known, found):
    """What was found, without the keys that a later version has added."""
    if isinstance(known, dict) and isinstance(found, dict):
        return {key: as_far_as(each, found[key]) for key, each in known.items() if key in found}
    if isinstance(known, list) and isinstance(found, list) and len(known) == len(found):
        return [*map(as_far_as, known, found)]
    return found
