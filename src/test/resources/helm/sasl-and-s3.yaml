kafka:
  properties:
    security.protocol: SASL_PLAINTEXT
    sasl.mechanism: PLAIN
  secretProperties:
    sasl.jaas.config: {name: kafka-user, key: jaas}
topics:
  partitions: 3
  shards: 2
  strimzi: {enabled: true, replicas: 1}
store:
  type: s3
  s3: {bucket: crossview, prefix: release, credentialsSecret: s3}
  cleanup: {enabled: true}
