image:
  tag: "1.0"
  pullSecrets: [registry]
topics:
  prefix: team_a.
  partitions: 4
store:
  volume: {existingClaim: shared}
  cleanup: {enabled: true}
autoscaling:
  type: cpu
roles:
  fit:
    maxReplicas: 2
    nodeSelector: {pool: memory}
    tolerations: [{key: spot, operator: Exists}]
    env: [{name: JDK_JAVA_OPTIONS, value: -XX:MaxRAMPercentage=85}]
  permute:
    maxReplicas: 4
podAnnotations: {team: a}
serviceAccount:
  annotations: {team: a}
ingress: {enabled: true, host: example.org, className: nginx, annotations: {team: a}}
networkPolicy:
  enabled: true
  egress: [{ports: [{port: 9092}]}]
