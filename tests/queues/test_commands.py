"""What commands do and who may send them, with no broker between."""

import pytest
from sqlalchemy import func, select

from lodgw.actions.accounts.organisations import get_organisation
from lodgw.actions.accounts.users import UserChanges, get_user, update_user
from lodgw.actions.commands import data
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.publishing.publish import transform
from lodgw.amqp import messages
from lodgw.amqp.answering import Delivery, answering
from lodgw.catalog.tables import metadata
from lodgw.catalog.work import receipts
from tests.support.accounts import make_everybody, make_user
from tests.support.commands import SECRET, command, read_reply, token_of
from tests.support.lido import write_lido
from tests.support.loopback import loopback
from tests.support.publishing import DATASET, accept_agreement, live, works


class Killed(BaseException):
    pass


def deliver(sender, body, message_id="", redelivered=False, acknowledged=True):
    delivery = Delivery(body, token_of(sender), None, message_id, "", redelivered)
    with answering(sender.home, delivery, pytest.fail, lambda: True) as handled:
        handled.acknowledged = acknowledged
    return read_reply(messages.reply(handled.command, handled.answer))


def refusal(sender, body, **options):
    return deliver(sender, body, **options)["errorMessage"][0]


def imported(context, *ids, name=DATASET, append=False):
    path = write_lido(context.home.path.parent / f"{ids[0]}.xml", works(*ids))
    import_id = import_sources(context, name, [path], append=append).import_id
    accept_agreement(context, name)
    return import_id


def publication(*imports, user="publisher"):
    return command("Publication", organizationId="museum", userId=user, includedImports=list(imports))


def organisation(user, **fields):
    fields = {"name": "Μουσείο", "englishName": "The Museum", "type": "Museum", "country": "Greece", **fields}
    return command("CreateOrganization", userId=user, **fields)


def row_counts(home):
    with home.catalog.read() as connection:
        return [
            connection.scalar(select(func.count()).select_from(metadata.tables[name]))
            for name in ("users", "organisations", "imports", "publications")
        ]


@pytest.fixture
def people(home):
    return make_everybody(home)


@pytest.mark.parametrize("catalog_kind", ["sqlite", "postgresql"])
def test_a_command_that_died_just_after_its_effect_has_no_second(context, people, monkeypatch):
    import_id, root, put = imported(context, "a"), people["root"], receipts.put_receipt
    transformation = transform(context, DATASET).id

    def die_before_the_answer(connection, key, receipt):
        if receipt.answer:
            raise Killed
        put(connection, key, receipt)

    for number, body in enumerate(
        [
            command("CreateUser", userName="ann", password=SECRET),
            organisation("ann"),
            command("PublishTransformation", transformationId=transformation),
            publication(import_id),
            command("CreateImport", organizationId="museum", userId="annotator", dataset="paintings"),
        ]
    ):
        before = row_counts(root.home)
        with monkeypatch.context() as patch, pytest.raises(Killed):
            patch.setattr(receipts, "put_receipt", die_before_the_answer)
            deliver(root, body, f"m{number}")
        after = row_counts(root.home)
        reply = deliver(root, body, f"m{number}", redelivered=True)
        assert "errorMessage" not in reply
        assert deliver(root, body, f"m{number}") == reply
        assert (sum(after) - sum(before), row_counts(root.home)) == (1, after)


def test_with_no_id_only_a_redelivery_counts_as_the_same_command(people):
    root, body = people["root"], organisation("root")
    first = deliver(root, body, acknowledged=False)
    assert deliver(root, body, redelivered=True) == first
    assert deliver(root, body) != first


def test_one_senders_id_is_not_anothers(people):
    body = command("CreateUser", userName="ann", password=SECRET, organization="museum")
    assert "userId" in deliver(people["administrator"], body, "1")
    assert "Only administrators" in refusal(people["viewer"], body, message_id="1")


def test_a_refused_command_runs_again_only_when_it_is_sent_again(home, people):
    root, body = people["root"], organisation("late")
    assert "no user 'late'" in refusal(root, body, message_id="1")
    make_user(home, "late")
    assert "no user 'late'" in refusal(root, body, message_id="1", redelivered=True)
    assert "organizationId" in deliver(root, body, "1")


def test_a_command_that_keeps_killing_consumers_is_given_up(people, monkeypatch):
    def die(*_):
        raise Killed

    monkeypatch.setattr(data, "publish_imports", die)
    for start in range(3):
        with pytest.raises(Killed):
            deliver(people["root"], publication(1), "1", redelivered=bool(start))
    assert "amqp.attempts" in refusal(people["root"], publication(1), message_id="1", redelivered=True)


def test_who_may_send_what(context, people):
    import_id = imported(context, "a")
    refresh = {"organizationId": "museum", "dataset": "paintings"}

    def allowed(body_for):
        return {name for name, each in people.items() if "errorMessage" not in deliver(each, body_for(name))}

    def told_true(body):
        return {name for name, each in people.items() if deliver(each, body) == {"exists": ["true"]}}

    administrators = {"root", "administrator"}
    publishers = administrators | {"publisher"}
    viewers = publishers | {"annotator", "viewer"}
    assert told_true(command("UserExists", userId="viewer")) == administrators | {"viewer"}
    assert told_true(command("OrganizationExists", organizationId="museum")) == viewers
    assert told_true(command("ImportExists", importId=import_id)) == viewers
    assert allowed(lambda _: command("GetImports", organizationId="museum")) == viewers
    assert allowed(lambda _: command("GetTransformations", organizationId="museum")) == viewers
    assert allowed(lambda name: publication(import_id, user=name)) == publishers
    assert allowed(lambda _: publication(import_id, user="administrator")) == administrators
    assert allowed(lambda _: publication(import_id, user="viewer")) == set()
    assert allowed(lambda _: publication(import_id, user="root")) == {"root"}
    assert publishers == allowed(
        lambda _: command("PublishTransformation", transformationId=transform(context, DATASET).id)
    )
    assert allowed(lambda name: command("CreateImport", userId=name, **refresh)) == viewers - {"viewer"}
    assert administrators == allowed(
        lambda name: command("CreateUser", userName=f"by-{name}", password=SECRET, organization="museum")
    )
    update_user(context, "publisher", UserChanges(active=False))
    assert "disabled" in refusal(people["root"], publication(import_id))


def test_only_a_site_administrators_organisation_is_approved(context, people):
    deliver(people["root"], organisation("viewer"))
    deliver(people["none"], organisation("none", type="Castle"))
    made, founded = (get_organisation(context, slug) for slug in ("the-museum", "the-museum-2"))
    assert (made.name, made.country, made.kind, made.approved) == ("Μουσείο", "GR", "museum", True)
    assert (founded.kind, founded.approved) == ("other", False)
    assert get_user(context, "viewer").membership_of(made.id).role == "administrator"


def test_a_sender_reaches_no_local_file_and_no_private_address(context, people, tmp_path):
    path, requests = write_lido(tmp_path / "private.xml", works("a")), []
    with loopback(requests.append) as server:
        for source in (path, server.url):
            body = command("CreateImport", organizationId="museum", userId="root", source=source, dataset="d")
            assert refusal(people["root"], body)
    assert (requests, data.import_ids(context, "museum")) == ([], [])


def test_a_publication_takes_only_datasets_that_are_named_whole(context, people):
    first, second = imported(context, "a"), imported(context, "b", append=True)
    other = imported(context, "c", name="museum/coins")
    assert f"include its imports {second} too" in refusal(people["publisher"], publication(first))
    reply = deliver(people["publisher"], publication(first, other, 10**30))
    assert (reply["includedImport"], live(context.home)) == (["false", "true", "false"], {"c"})
    reply = deliver(people["publisher"], publication(first, second, other))
    assert reply["url"] == ["http://localhost:8080/organisation/museum"]
    assert live(context.home) == {"a", "b", "c"}


def test_an_outdated_transformation_is_not_published(context, people):
    imported(context, "a")
    body = command("PublishTransformation", transformationId=transform(context, DATASET).id)
    imported(context, "b")
    assert "has changed" in refusal(people["publisher"], body)
    assert not live(context.home)


def test_an_unexpected_failure_quotes_nothing(people, monkeypatch, caplog):
    def fail(_context, new):
        raise ValueError(new.password)

    monkeypatch.setattr("lodgw.actions.accounts.users.create_user", fail)
    message = refusal(people["root"], command("CreateUser", userName="ann", password=SECRET))
    assert "ValueError" in message and "in fail" in caplog.text
    assert SECRET not in message + caplog.text


def test_other_encodings_comments_and_spaces_are_read(people):
    text = (
        "<UserExists><UserExistsCommand><userId>\n ro<!-- x -->ot </userId></UserExistsCommand></UserExists>"
    )
    for encoding in ("utf-8-sig", "utf-16"):
        assert deliver(people["root"], text.encode(encoding)) == {"exists": ["true"]}


USER = "<CreateUser><CreateUserCommand><userName>ann</userName>{}</CreateUserCommand></CreateUser>"


def test_faulty_messages_are_explained_and_keep_no_password(people):
    for body, explanation in {
        "": "not well-formed",
        USER.format("<password>a&hunter2;</password>"): "line 1",
        USER.format("<password><email>hunter2</email></password>"): "valid",
        USER.format("<passwort>hunter2</passwort>"): "'passwort'",
        USER.format("<password value='hunter2'/>hunter2<!-- hunter2 -->"): "not valid",
        "<!DOCTYPE a [<!ENTITY p 'hunter2'>]>" + USER.format("<password>&p;</password>"): "DOCTYPE",
        "<CreateUsers><password>hunter2</password></CreateUsers>": "Did you mean 'CreateUser'",
        "<CreateUser xmlns='urn:x'><password>hunter2</password></CreateUser>": "no namespace",
        "<CreateImport><source>ftp://a:hunter2@host/</source></CreateImport>": "not valid",
        "<UserExists><UserExistsResponse><exists>1</exists></UserExistsResponse></UserExists>": "a reply",
        USER.format(f"<password>{'hunter2' * 200_000}</password>"): "1,048,576 bytes",
    }.items():
        message = refusal(people["root"], body.encode())
        assert explanation in message
        assert "hunter2" not in message + messages.without_secrets(body.encode()).decode()
