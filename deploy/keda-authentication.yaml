# Lets KEDA read consumer lag as the KafkaUser of values-strimzi-s3.yaml. Strimzi's Secret holds no user name.
apiVersion: v1
kind: Secret
metadata:
  name: crossview-kafka-username
stringData:
  username: crossview
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: crossview-kafka
spec:
  secretTargetRef:
    - {parameter: username, name: crossview-kafka-username, key: username}
    - {parameter: password, name: crossview, key: password}
    - {parameter: ca, name: kafka-cluster-ca-cert, key: ca.crt}
