image:
  # Build and push it with: mvn compile jib:build -Dimage.name=REGISTRY/crossview:0.2.0
  repository: crossview
  # The chart's appVersion if empty.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

kafka:
  bootstrapServers: kafka:9092
  # Any client properties, such as security.protocol. Quote numbers.
  properties: {}
  # Properties whose values are secret, such as sasl.jaas.config: {name: SECRET, key: KEY}
  secretProperties: {}
  # Secrets to mount, each at /etc/crossview/NAME, such as a certificate authority.
  secretFiles: []

topics:
  prefix: crossview.
  # Of the two task topics. No more workers of a kind than this can be busy.
  partitions: 32
  # Of the topics that are divided by dataset, and so the most coordinators or aggregators. It can never be changed.
  shards: 4
  # create, or check where someone else owns the topics. Strimzi's topics are always only checked.
  # Topics are created with up to three replicas; settings.replication-factor overrides that.
  mode: create
  strimzi:
    enabled: false
    cluster: kafka
    # The namespace that the topic operator watches; the release's if empty.
    namespace: ""
    # Half of them, rounded up, must have a write before it counts.
    replicas: 3

store:
  # volume or s3
  type: volume
  volume:
    # Must be ReadWriteMany. The chart makes a claim if this is empty.
    existingClaim: ""
    storageClass: ""
    size: 20Gi
  s3:
    bucket: ""
    prefix: ""
    region: us-east-1
    # For servers other than Amazon's.
    endpoint: ""
    # A Secret with AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. Leave it empty where the pods have a role.
    credentialsSecret: ""
  # A CronJob that removes stored objects which nothing refers to.
  cleanup:
    enabled: false
    schedule: "17 3 * * *"

# The gateway does not start without a token. You create this Secret.
token:
  name: crossview-token
  key: token

logFormat: json

# Further flags of "crossview serve" for every role, such as max-upload-mb: "2048". Quote numbers.
# Here and in kafka.properties, a password or a URL with one goes to a Secret, but stays in Helm's own record.
settings: {}
# Flags whose values are in Secrets of yours, such as schema-registry: {name: SECRET, key: KEY}
secretSettings: {}

# Far longer than a batch. A fit that is cut short is done again by another worker.
terminationGracePeriodSeconds: 60

# Every role also takes env, nodeSelector, tolerations and affinity.
roles:
  coordinator:
    replicas: 1
    resources:
      requests: {cpu: 250m, memory: 512Mi}
      limits: {memory: 768Mi}
  aggregate:
    replicas: 1
    resources:
      requests: {cpu: 500m, memory: 768Mi}
      limits: {memory: 1Gi}
  gateway:
    replicas: 2
    resources:
      requests: {cpu: 250m, memory: 512Mi}
      limits: {memory: 1Gi}
  fit:
    # Used only without an autoscaler.
    replicas: 1
    minReplicas: 0
    maxReplicas: 8
    threads: 2
    resources:
      requests: {cpu: "2", memory: 4Gi}
      limits: {memory: 4Gi}
  permute:
    replicas: 2
    minReplicas: 0
    maxReplicas: 32
    threads: 1
    resources:
      requests: {cpu: "1", memory: 1Gi}
      limits: {memory: 2Gi}

# Of the fit and permutation workers.
autoscaling:
  # none, keda (on consumer lag, down to zero) or cpu (down to one)
  type: none
  keda:
    pollingInterval: 5
    cooldownPeriod: 300
    # The name of a TriggerAuthentication, where Kafka needs a login.
    authenticationRef: ""
    # More metadata for KEDA's Kafka scaler, such as sasl and tls.
    metadata: {}
  cpu:
    targetUtilization: 70

disruptionBudgets:
  enabled: true

serviceAccount:
  annotations: {}

podAnnotations: {}

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile:
    type: RuntimeDefault

# For uploads in transit and files being read.
scratchSize: 8Gi

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  # The chart lifts ingress-nginx's limit of 1 MB on uploads. Other controllers may need the same.
  annotations: {}

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

networkPolicy:
  enabled: false
  # NetworkPolicy peers that may call the gateway, and that may scrape any role. Nobody else may.
  gatewayFrom: []
  metricsFrom: []
  # Egress rules for Kafka and the store. If there are any, all else but DNS is denied.
  egress: []
