"""`lodgw amqp consume` on a real broker."""

import io
import os
import sqlite3
import subprocess
import sys
import time
import zipfile
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from pika.exceptions import ChannelClosedByBroker

from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.accounts.users import list_users
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import dataset_lock, get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.publishing.publish import transform
from lodgw.actions.runs.reports import list_reports
from lodgw.home import Home
from tests.support.accounts import make_user
from tests.support.commands import SECRET, ask, command, read_reply, send, token_of
from tests.support.lido import write_lido
from tests.support.publishing import DATASET, accept_agreement, works
from tests.support.rabbitmq import URL, own_queues
from tests.support.serving import app_client
from tests.support.waiting import until

CLIENT = Path(__file__).parents[2] / "examples" / "amqp_client.py"
MAPPING = "fields: {id: id, title: title, work_type: kind, record_link: link}"
NEW_USER = command("CreateUser", userName="ann", password=SECRET)


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    with closing(sqlite3.connect(folder / "repox.db")) as database:
        database.executescript(
            "CREATE TABLE coins (id TEXT PRIMARY KEY, title TEXT, kind TEXT, link TEXT);"
            "INSERT INTO coins VALUES ('c1', 'Drachma', 'coin', 'https://museum.example/c1')"
        )
    with own_queues(folder) as rabbit, closing(Home(folder / "home")) as home:
        token = token_of(make_user(home, "root", site_administrator=True))
        make_user(home, "robot", "viewer")
        consumer = rabbit.consumer(
            home,
            amqp_database="repox",
            sources_databases=f"repox=sqlite:///{folder}/repox.db",
            amqp_senders=f"{urlsplit(URL).username}=robot",
        )
        yield rabbit, home, token
        consumer.stop()
        assert SECRET not in consumer.log and token not in consumer.log and "Traceback" not in consumer.log


@pytest.mark.parametrize("lane", ["rpc", "work"])
def test_the_ten_commands(served, lane, tmp_path):
    rabbit, home, token = served
    context = Context(home)

    def call(command_name, /, **fields):
        reply = ask(rabbit, lane, command(command_name, **fields), token)
        assert "errorMessage" not in reply
        return reply

    [user] = call("CreateUser", userName=lane, password=SECRET, firstName="Ann", phone="1")["userId"]
    assert authenticate(context, lane, SECRET).user_id == int(user)
    details = {"name": lane, "englishName": lane, "type": "museum", "country": "NL"}
    [owner] = call("CreateOrganization", userId=user, **details)["organizationId"]
    assert call("GetImports", organizationId=owner) == {}
    [made] = call("CreateImport", organizationId=owner, userId=user, repoxTableName="coins")["importId"]
    for name, field, known in (
        ("User", "userId", user),
        ("Organization", "organizationId", owner),
        ("Import", "importId", made),
    ):
        assert call(f"{name}Exists", **{field: known}) == {"exists": ["true"]}
        assert call(f"{name}Exists", **{field: 999}) == {"exists": ["false"]}
    assert call("GetImports", organizationId=owner) == {"ImportId": [made]}

    (tmp_path / "coins.yaml").write_text(MAPPING)
    rights = "http://creativecommons.org/publicdomain/zero/1.0/"
    transform(
        context, f"{lane}/coins", PublishSettings(str(tmp_path / "coins.yaml"), rights=rights, type="IMAGE")
    )
    accept_agreement(context, f"{lane}/coins")
    [run] = call("GetTransformations", organizationId=owner)["transformationId"]
    [url] = call("PublishTransformation", transformationId=run)["url"]
    with app_client(home) as client, zipfile.ZipFile(io.BytesIO(client.get(url).data)) as archive:
        assert b"Drachma" in archive.read(archive.namelist()[0])
    reply = call("Publication", organizationId=owner, userId=user, includedImports=[made])
    assert reply == {"url": [url], "includedImport": ["true"]}
    assert list_reports(context, f"{lane}/coins")[0].actor == lane


def test_the_queues_are_durable(served):
    rabbit = served[0]
    for name in ("rpc", "work", "results", "dead"):
        with (
            rabbit.channel() as channel,
            pytest.raises(ChannelClosedByBroker, match=r"'durable'.*current is 'true'"),
        ):
            channel.queue_declare(f"{rabbit.prefix}.{name}", durable=False)


def test_the_example_client_shows_both_patterns(served):
    rabbit, _, token = served

    def client(*arguments):
        environment = {**os.environ, **rabbit.settings, "AMQP_URL": URL, "LODGW_TOKEN": token}
        return subprocess.run([sys.executable, CLIENT, *arguments], env=environment, capture_output=True)

    called = client("call", "UserExists", "userId=root")
    assert (called.returncode, read_reply(called.stdout)) == (0, {"exists": ["true"]})
    queued = client("queue", "CreateUser", "userName=queued", f"password={SECRET}")
    assert "userId" in read_reply(client("result", queued.stdout.strip()).stdout)
    refused = client(
        "call", "Publication", "organizationId=museum", "userId=root", "includedImports/importId=9"
    )
    assert refused.returncode == 1 and b"Nothing was published" in refused.stdout


def test_senders_are_known_by_token_or_by_the_broker_and_failures_are_kept_without_secrets(served):
    rabbit, _, token = served
    question = command("OrganizationExists", organizationId="museum")
    assert ask(rabbit, "rpc", question, user_id=urlsplit(URL).username) == {"exists": ["true"]}
    weak = command("CreateUser", userName="weak", password="hunter2")
    assert "too short" in ask(rabbit, "rpc", weak, token)["errorMessage"][0]
    assert rabbit.waiting("dead") == 0
    for lane, body, sent_token, error in (
        ("rpc", weak, None, "does not say who sent it"),
        ("rpc", weak, token + "x", "token is unknown"),
        ("work", weak, token, "too short"),
        ("work", weak[:-3], token, "not well-formed"),
    ):
        assert error in ask(rabbit, lane, body, sent_token)["errorMessage"][0]
        properties, letter = rabbit.take("dead")
        assert error in properties.headers["error"]
        assert letter == (weak.replace(b"hunter2", b"(removed)") if body == weak else b"")
        assert token not in repr(properties)


def test_the_reply_to_work_is_kept_when_its_queue_is_gone_or_is_ours(served):
    rabbit, _, token = served
    for queue in ("gone", "work"):
        reply = ask(
            rabbit, "work", command("UserExists", userId=1), token, reply_to=f"{rabbit.prefix}.{queue}"
        )
        assert reply == {"exists": ["true"]}


def test_a_consumer_killed_between_effect_and_acknowledgement(rabbit, context):
    token = token_of(make_user(context.home, "root", site_administrator=True))
    dying = "import os, lodgw.amqp.queues as q\nq.send_answer = lambda *_: os.kill(os.getpid(), 9)"
    doomed = rabbit.consumer(context.home, prelude=dying)
    with rabbit.channel() as channel:
        send(rabbit, channel, "work", NEW_USER, token)
    assert doomed.process.wait(60) == -9
    until(lambda: rabbit.waiting("work") == 1)
    assert (list_users(context).total, rabbit.waiting("results")) == (2, 0)
    heir = rabbit.consumer(context.home)
    reply = read_reply(rabbit.take("results")[1])
    assert reply == {"userId": [str(authenticate(context, "ann", SECRET).user_id)]}
    heir.stop()
    assert [rabbit.waiting(name) for name in ("work", "results", "dead")] == [0, 0, 0]


def test_long_work_keeps_its_connection_holds_up_no_other_and_outlives_an_outage(
    rabbit, line, context, tmp_path
):
    token = token_of(make_user(context.home, "root", site_administrator=True))
    made = import_sources(context, DATASET, [write_lido(tmp_path / "a.xml", works("a"))]).import_id
    accept_agreement(context)
    long_work = command("Publication", organizationId="museum", userId="root", includedImports=[made])
    question = command("UserExists", userId="root")
    busy = rabbit.consumer(context.home, rabbitmq_url=line.url, rabbitmq_heartbeat_seconds=1)
    with dataset_lock(context, get_dataset(context, DATASET)):
        with rabbit.channel() as channel:
            send(rabbit, channel, "work", long_work, token)
            send(rabbit, channel, "work", question, token)
        assert ask(rabbit, "rpc", question, token) == {"exists": ["true"]}
        time.sleep(4)
        assert (rabbit.waiting("work"), "Trying again" in busy.log) == (1, False)
        other = rabbit.consumer(context.home, "--only", "work")
        assert read_reply(rabbit.take("results")[1]) == {"exists": ["true"]}
        line.cut()
        other.says("came again while it runs elsewhere")
        assert ask(rabbit, "work", question, token) == {"exists": ["true"]}
        line.mend()
    assert read_reply(rabbit.take("results")[1])["includedImport"] == ["true"]
    assert ask(rabbit, "rpc", question, token) == {"exists": ["true"]}
    busy.stop()
    other.stop()
    assert (len(list_reports(context, DATASET)), rabbit.waiting("work"), rabbit.waiting("results")) == (
        1,
        0,
        0,
    )
