"""Every command that ends by itself and needs no service, run with --json on a small installation."""

import io
import json
import shlex
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from pathlib import Path

from lodgw.cli.main import main
from tests.support.api import MAPPING, RIGHTS, TABLE
from tests.support.repository import repository

FILES = {
    "coins.csv": TABLE,
    "fewer.csv": TABLE.replace("Denarius", "Denar"),
    "coins.yaml": MAPPING,
    "terms.csv": "term,parent\nmetal,\nsilver,metal\ngold,metal\nbronzes,metal\nGold,\n",
    "c.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:x:c">'
    '<element name="c"/></schema>',
    "c.xsl": '<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="3.0"><template match="/">'
    '<r xmlns="urn:x:brief"/></template></stylesheet>',
}
TOUR = f"""
org add m --name Museum
org edit m --country NL
org approve m
org list
user add ada --org m
user edit ada --name Ada
user role ada m publisher
user password ada
user list
token add ada
token list ada
token revoke ada 1
vocab load terms.csv --id materials --language en
vocab list
vocab search materials silver
vocab browse materials
vocab quality materials
vocab export materials --out terms.ttl
table coins.csv
repository REPOSITORY
import m/c coins.csv --id-path number
imports m/c
imports m/c 1
imports m/c 1 --original kept.csv
stats m/c
stats m/c material
mapping suggest m/c
mapping check coins.yaml --dataset m/c
mapping upload m/c coins.yaml
mapping copy m/c m/d
mapping share m/d
mapping restore m/d 1
mapping versions m/d
mapping download m/d
mapping download m/d --out d.yaml
mapping list
mapping delete m/d
prepare m/c --accepted-by Ada --rights {RIGHTS}
preview m/c 5 --mapping m/c
publish m/c --mapping m/c
items m/c
items m/c 2
report m/c
report m/c --status rejected
report m/c --conflict 3
quality m/c
quality m/c --list
quality m/c 5
quality m/c 2
quality m/c --csv quality.csv
fixes m/c
problems m/c
problems m/c --list
links list m/c
vocab match m/c
vocab match m/c --set tin none
vocab match m/c --out match.csv
vocab match m/c --apply match.csv
vocab enrich m/c --subject materials
relation add m/c 2 edm:isSimilarTo 3
relation list m/c 2
relation suggest m/c 2
relation remove m/c 2 1
publish m/c fewer.csv
reports m/c
diff m/c 1
diff m/c --id 1/a
versions m/c 1/a
versions m/c 1/a --show 1
export m/c --out edm.zip
validate edm.zip
package export m/c --out package.zip
package verify package.zip
package ingest m/e package.zip
dataset edit m/c --title Coins
dataset show m/c
dataset list
search denar
feed
set define images --type IMAGE
set list
set remove images
target set --records 10 --due 2099-01-01
progress
target remove --due 2099-01-01
schedule set m/c daily
schedule list
schedule run
schedule remove m/c
schema add c c.xsd --crosswalk c.xsl
schema add-output brief c.xsl --namespace urn:x:brief --schema-url urn:x:brief.xsd
schema list
schema show lido
schema remove c
schema remove-output brief
jobs list
jobs run
audit
transform m/c
rollback m/c 1
withdraw m/c --id 2
check
reindex
rebase https://museum.example --yes
backup backup.zip
restore backup.zip --home restored
delete m/c --item 5
vocab remove materials --force
user leave ada m
user delete ada
org add other
org delete other
dataset show m/none
publish --no-such-option
"""


def run(arguments: list[str]) -> dict:
    printed = io.BytesIO()
    with (
        redirect_stdout(out := io.TextIOWrapper(printed)),
        redirect_stderr(io.StringIO()),
        suppress(SystemExit),
    ):
        main(["--home", "home", "--json", *arguments])
    out.flush()
    return json.loads(printed.getvalue())


def take_tour(folder: Path) -> dict[str, dict]:
    """What each line printed."""
    for name, text in FILES.items():
        (folder / name).write_text(text)
    with chdir(folder), repository(1) as remote:
        return {
            line: run(shlex.split(line.replace("REPOSITORY", remote.url)))
            for line in TOUR.strip().splitlines()
        }
