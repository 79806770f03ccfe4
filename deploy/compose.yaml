# From the root of the checkout:
#   mvn compile jib:dockerBuild
#   export CROSSVIEW_HTTP_TOKEN=$(openssl rand -hex 32)
#   docker compose -f deploy/compose.yaml up --scale permute=4
name: crossview

x-role: &role
  image: crossview:0.2.0
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  stop_grace_period: 1m
  mem_limit: 1g
  environment: &environment
    CROSSVIEW_BOOTSTRAP_SERVERS: kafka:9092
    CROSSVIEW_STORE: /store
    CROSSVIEW_PARTITIONS: "16"
  # The unnamed volume is scratch space. Kafka's client loads native libraries from it, which a tmpfs forbids.
  volumes: [store:/store, /tmp]
  depends_on:
    kafka: {condition: service_healthy}
    store: {condition: service_completed_successfully}

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    volumes: [kafka:/var/lib/kafka/data]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:9092"]
      interval: 10s
      start_period: 1m

  # A new volume belongs to root, and the image's user is not root.
  store:
    image: crossview:0.2.0
    user: root
    entrypoint: [chown, "10001:10001", /store]
    volumes: [store:/store]

  coordinator:
    <<: *role
    command: [serve, --roles=coordinator, --instance-id=only]

  aggregate:
    <<: *role
    command: [serve, --roles=aggregate, --instance-id=only]

  fit:
    <<: *role
    command: [serve, --roles=fit, --threads=2]
    mem_limit: 4g

  permute:
    <<: *role
    command: [serve, --roles=permute, --threads=1]
    mem_limit: 2g
    deploy: {replicas: 2}

  gateway:
    <<: *role
    command: [serve, --roles=gateway, --http-host=0.0.0.0]
    environment:
      <<: *environment
      CROSSVIEW_HTTP_TOKEN: ${CROSSVIEW_HTTP_TOKEN:?choose a token}
    ports: ["127.0.0.1:8080:8080"]

volumes:
  kafka:
  store:
