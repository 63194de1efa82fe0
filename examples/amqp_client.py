"""A client of lodgw's command API that needs only pika.

export AMQP_URL=amqp://USER:PASSWORD@HOST/ LODGW_TOKEN=lodgw_…
python amqp_client.py call GetImports organizationId=museum
python amqp_client.py queue Publication organizationId=museum userId=ann includedImports/importId=1
python amqp_client.py result ID
"""

import os
import sys
import time
import uuid
from xml.etree import ElementTree

import pika

PREFIX = os.environ.get("LODGW_RABBITMQ_PREFIX", "lodgw")
PATIENCE_SECONDS = 60


def message(command, fields):
    root = ElementTree.Element(command)
    body = ElementTree.SubElement(root, command.replace("CreateImport", "createImport") + "Command")
    for field in fields:
        path, _, value = field.partition("=")
        group, _, name = path.rpartition("/")
        if group and body.find(group) is None:
            ElementTree.SubElement(body, group)
        ElementTree.SubElement(body.find(group or "."), name).text = value
    return ElementTree.tostring(root, encoding="utf-8")


def send(channel, queue, body, reply_to=None):
    """Returns the id that the reply will carry. Sent again with that id, a command takes effect once."""
    identifier = str(uuid.uuid4())
    properties = pika.BasicProperties(
        content_type="application/xml",
        delivery_mode=pika.DeliveryMode.Persistent,
        message_id=identifier,
        correlation_id=identifier,
        reply_to=reply_to,
        headers={"authorization": f"Bearer {os.environ['LODGW_TOKEN']}"},
    )
    channel.basic_publish("", f"{PREFIX}.{queue}", body, properties, mandatory=True)
    return identifier


def receive(channel, queue, identifier):
    """Replies to others are not acknowledged, and so go back to the queue."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    for method, properties, body in channel.consume(queue, inactivity_timeout=1):
        if method and properties.correlation_id == identifier:
            channel.basic_ack(method.delivery_tag)
            print(body.decode())
            return 1 if properties.type == "error" else 0
        if time.monotonic() > deadline:
            break
    return f"No reply came in {PATIENCE_SECONDS} seconds."


def main(pattern, subject, *fields):
    with pika.BlockingConnection(pika.URLParameters(os.environ["AMQP_URL"])) as connection:
        channel = connection.channel()
        channel.confirm_delivery()
        if pattern == "call":
            # RPC: wait for the reply, on a queue that ends with this connection.
            replies = channel.queue_declare("", exclusive=True).method.queue
            return receive(channel, replies, send(channel, "rpc", message(subject, fields), replies))
        if pattern == "queue":
            # Queued work: leave once the broker has the command, and fetch the result later.
            print(send(channel, "work", message(subject, fields)))
            return 0
        return receive(channel, f"{PREFIX}.results", subject)


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in ("call", "queue", "result"):
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
