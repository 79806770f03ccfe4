#!/usr/bin/env python3
"""Follows a dataset, and ends with an alert once the watched p-value of a test is 0.05 or less.

    alert.py BOOTSTRAP_SERVERS DATASET

An alert on the ordinary p-value would come sooner or later on any data that keep changing. Needs what analyse.py does.
"""
import json
import sys

from confluent_kafka import KafkaException

from analyse import decode, from_the_start

LEVEL = 0.05


def main(brokers, dataset):
    consumer = from_the_start(brokers, "results")
    while True:
        record = consumer.poll(1)
        if record is None:
            continue
        if record.error():
            raise KafkaException(record.error())
        watched = dict(record.headers() or []).get("crossview-watched")
        if watched is None or not record.key().startswith(f"{dataset}/".encode()):
            continue
        result = decode(record.value())
        for warning in result["warnings"]:
            print(f"revision {result['revision']}: {warning['message']}", file=sys.stderr)
        for test, p in zip(result["tests"], json.loads(watched)):
            if p <= LEVEL:
                views = " and ".join(test["views"])
                print(f"ALERT: {views} are associated at revision {result['revision']}; watched p = {p:.2g}")
                return


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 3 else sys.exit(__doc__)
