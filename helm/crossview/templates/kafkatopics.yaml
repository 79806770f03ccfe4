{{- $topics := .Values.topics }}
{{- if $topics.strimzi.enabled }}
{{- $days := dict "progress" 1 "rejections" 30 "dead-letters" 30 }}
{{- $partitions := dict "fit-requests" $topics.partitions "permutation-tasks" $topics.partitions "rejections" 1 "dead-letters" 1 }}
{{- $compacted := list "results" "catalog" "coordinator-state-changelog" "aggregate-state-changelog" }}
{{- $retained := list "datasets" "applied-changes" "receipts" "rejections" "revisions" "fit-requests" "fits" "permutation-tasks" "permutation-results" "progress" "dead-letters" }}
{{- range $topic := concat $retained $compacted }}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: {{ include "crossview.name" $ }}-{{ $topic }}
  namespace: {{ $topics.strimzi.namespace | default $.Release.Namespace | quote }}
  labels:
    {{- include "crossview.labels" $ | nindent 4 }}
    strimzi.io/cluster: {{ $topics.strimzi.cluster | quote }}
  annotations:
    # Deleting this resource would delete the topic's data.
    helm.sh/resource-policy: keep
spec:
  topicName: {{ print $topics.prefix $topic | quote }}
  partitions: {{ get $partitions $topic | default $topics.shards }}
  replicas: {{ $topics.strimzi.replicas }}
  config:
    {{- if has $topic $compacted }}
    cleanup.policy: compact
    {{- else }}
    cleanup.policy: delete
    retention.ms: {{ mul (get $days $topic | default 7) 86400000 | quote }}
    {{- end }}
{{- end }}
{{- end }}
