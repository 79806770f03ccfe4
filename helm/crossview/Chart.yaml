apiVersion: v2
name: crossview
description: Tests whether the communities in several views of the same nodes are associated, as services on Kafka.
type: application
version: 0.2.0
appVersion: 0.2.0
kubeVersion: ">=1.27.0-0"
