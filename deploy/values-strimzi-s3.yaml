# For a Strimzi cluster named "kafka" in the same namespace, with a TLS listener on 9093 that takes SCRAM, and a
# KafkaUser named "crossview". Workers scale with KEDA, which logs in through keda-authentication.yaml.
image:
  repository: registry.example.org/crossview

kafka:
  bootstrapServers: kafka-kafka-bootstrap.crossview.svc:9093
  properties:
    security.protocol: SASL_SSL
    sasl.mechanism: SCRAM-SHA-512
    ssl.truststore.type: PEM
    ssl.truststore.location: /etc/crossview/kafka-cluster-ca-cert/ca.crt
  secretProperties:
    sasl.jaas.config: {name: crossview, key: sasl.jaas.config}
  secretFiles: [kafka-cluster-ca-cert]

topics:
  partitions: 100
  strimzi:
    enabled: true
    cluster: kafka

store:
  type: s3
  s3:
    bucket: my-bucket
    prefix: crossview
    region: eu-west-1
    credentialsSecret: crossview-s3
  cleanup:
    enabled: true

roles:
  permute:
    maxReplicas: 100

autoscaling:
  type: keda
  keda:
    authenticationRef: crossview-kafka
    metadata: {sasl: scram_sha512, tls: enable}

serviceMonitor:
  enabled: true

ingress:
  enabled: true
  host: crossview.example.org
  tlsSecret: crossview-tls

networkPolicy:
  enabled: true
  gatewayFrom:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: ingress}
  metricsFrom:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: monitoring}
