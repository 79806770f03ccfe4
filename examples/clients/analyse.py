#!/usr/bin/env python3
"""Sends two small edge lists as one Avro event, and prints the result as JSON.

    analyse.py BOOTSTRAP_SERVERS DATASET FIRST SECOND

Needs the packages avro and confluent-kafka, and of Crossview only the folder schemas.
"""
import io
import json
import os
import sys
import time
import uuid
from pathlib import Path

import avro.io
import avro.schema
from confluent_kafka import OFFSET_BEGINNING, Consumer, Producer, TopicPartition

VERSIONS = Path(__file__).resolve().parents[2] / "schemas" / "versions"
FINGERPRINTS = json.loads((VERSIONS / "fingerprints.json").read_text())
PREFIX = os.environ.get("CROSSVIEW_TOPIC_PREFIX", "crossview.")


class Writer(avro.io.DatumWriter):
    """Takes a change's branch from its "type". Left to guess by fields, avro cannot tell AddEdges from RemoveEdges."""

    def write_union(self, union, datum, encoder):
        if not (isinstance(datum, dict) and "type" in datum):
            return super().write_union(union, datum, encoder)
        index = [branch.name for branch in union.schemas].index(datum["type"])
        encoder.write_long(index)
        self.write_data(union.schemas[index], datum, encoder)


def schema(version):
    return avro.schema.parse((VERSIONS / f"{version}.avsc").read_text(encoding="utf-8"))


def header(version):
    """Avro's single-object encoding: a marker, then the schema's fingerprint."""
    return b"\xc3\x01" + bytes.fromhex(FINGERPRINTS[version])


def encode(version, event):
    body = io.BytesIO()
    Writer().write_data(schema(version), event, avro.io.BinaryEncoder(body))
    return header(version) + body.getvalue()


def decode(value):
    """A topic holds several versions of its schema, and each record names its own."""
    if value.startswith(b"{"):
        return json.loads(value)
    for version in FINGERPRINTS:
        if value.startswith(header(version)):
            return avro.io.DatumReader(schema(version)).read(avro.io.BinaryDecoder(io.BytesIO(value[10:])))
    sys.exit("This record needs the schemas of a later release.")


def from_the_start(brokers, topic):
    consumer = Consumer({"bootstrap.servers": brokers, "group.id": "unused", "enable.auto.commit": False,
                         "isolation.level": "read_committed"})
    partitions = consumer.list_topics(PREFIX + topic, timeout=10).topics[PREFIX + topic].partitions
    consumer.assign([TopicPartition(PREFIX + topic, number, OFFSET_BEGINNING) for number in partitions])
    return consumer


def wait_for(brokers, topic, key, seconds=120):
    consumer = from_the_start(brokers, topic)
    try:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            record = consumer.poll(1)
            if record is not None and not record.error() and record.key() == key.encode():
                return record.value()
        sys.exit(f"Nothing for {key} came on {PREFIX + topic}.")
    finally:
        consumer.close()


def network(name, file):
    source = {"text": Path(file).read_text(encoding="utf-8"), "fileName": Path(file).name, "read": {}}
    return {"type": "SetView", "view": name, "kind": "NETWORK", "source": source, "options": {}}


def main(brokers, dataset, first, second):
    options = {"type": "SetOptions", "options": {"permutations": "999"}}
    changes = [network("first", first), network("second", second), options]
    event = {"dataset": dataset, "id": str(uuid.uuid4()), "changes": changes}
    producer = Producer({"bootstrap.servers": brokers})
    producer.produce(PREFIX + "datasets", key=dataset, value=encode("DatasetEvent-1", event))
    if producer.flush(30):
        sys.exit(f"Kafka at {brokers} does not answer.")

    receipt = decode(wait_for(brokers, "receipts", event["id"]))
    if receipt["error"]:
        sys.exit(receipt["error"]["message"])
    print(json.dumps(decode(wait_for(brokers, "results", f"{dataset}/{receipt['revision']}"))))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 5 else sys.exit(__doc__)
