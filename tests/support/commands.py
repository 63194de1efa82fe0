"""Messages of the command API."""

import uuid

import pika
from lxml import etree

from lodgw.actions.accounts.tokens import create_token
from lodgw.amqp.messages import SCHEMA
from tests.support.rabbitmq import next_on

SECRET = "nine purple lanterns"
_schema = etree.XMLSchema(file=str(SCHEMA))


def command(command_name, /, **fields):
    root = etree.Element(command_name)
    body = etree.SubElement(root, command_name.replace("CreateImport", "createImport") + "Command")
    for name, value in fields.items():
        element = etree.SubElement(body, name)
        if isinstance(value, list):
            for each in value:
                etree.SubElement(element, "importId").text = str(each)
        else:
            element.text = str(value)
    return etree.tostring(root)


def read_reply(body):
    """Its texts by element name, once it is found valid."""
    root = etree.fromstring(body)
    _schema.assertValid(root)
    found = {}
    for element in root if root.tag == "error" else root[0]:
        found.setdefault(element.tag, []).append(element.text)
    return found


def token_of(context):
    return create_token(context, "test").secret


def send(rabbit, channel, lane, body, token=None, **properties):
    properties = {"message_id": uuid.uuid4().hex, "delivery_mode": 2, **properties}
    headers = {"authorization": f"Bearer {token}"} if token else None
    sent = pika.BasicProperties(headers=headers, **properties)
    channel.basic_publish("", f"{rabbit.prefix}.{lane}", body, sent, mandatory=True)
    return sent.message_id


def ask(rabbit, lane, body, token=None, **properties):
    """As RPC, or as queued work whose reply goes to the results."""
    with rabbit.channel() as channel:
        replies = f"{rabbit.prefix}.results"
        if lane == "rpc":
            replies = properties["reply_to"] = channel.queue_declare("", exclusive=True).method.queue
        correlation_id = uuid.uuid4().hex
        send(rabbit, channel, lane, body, token, correlation_id=correlation_id, **properties)
        answered, reply = next_on(channel, replies)
    found = read_reply(reply)
    assert answered.correlation_id == correlation_id
    assert answered.type == ("error" if "errorMessage" in found else "response")
    return found
