{{- if eq .Values.autoscaling.type "keda" }}
{{- $keda := .Values.autoscaling.keda }}
{{- range $role := list "fit" "permute" }}
{{- $it := dict "root" $ "role" $role }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "crossview.name" $ }}-{{ $role }}
  pollingInterval: {{ $keda.pollingInterval }}
  cooldownPeriod: {{ $keda.cooldownPeriod }}
  minReplicaCount: {{ (get $.Values.roles $role).minReplicas }}
  maxReplicaCount: {{ include "crossview.maxReplicas" $it }}
  triggers:
    - type: kafka
      metadata:
        {{- /* The aggregator's window bounds the lag, so each waiting task must ask for a worker. */}}
        {{- $metadata := dict "lagThreshold" "1" "offsetResetPolicy" "earliest" }}
        {{- $_ := set $metadata "bootstrapServers" $.Values.kafka.bootstrapServers }}
        {{- $_ := set $metadata "consumerGroup" (print $.Values.topics.prefix $role) }}
        {{- $_ := set $metadata "topic" (include "crossview.taskTopic" $it) }}
        {{- toYaml (mergeOverwrite $metadata $keda.metadata) | nindent 8 }}
      {{- with $keda.authenticationRef }}
      authenticationRef:
        name: {{ . }}
      {{- end }}
{{- end }}
{{- end }}
