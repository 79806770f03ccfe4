{{- $topics := .Values.topics }}
{{- if $topics.strimzi.enabled }}
{{- $days := dict "progress" 1 "rejections" 30 "dead-letters" 30 }}
{{- $partitions := dict "fit-requests" $topics.partitions "permutation-tasks" $topics.partitions "rejections" 1 "dead-letters" 1 "shards" 1 }}
{{- $compacted := list "results" "catalog" "shards" "coordinator-state-changelog" "aggregate-state-changelog" }}
{{- $retained := list "datasets" "applied-changes" "receipts" "rejections" "revisions" "fit-requests" "fits" "permutation-tasks" "permutation-results" "progress" "dead-letters" }}
{{- /* Strimzi serves v1 from 0.49 on. */}}
{{- $old := and (.Capabilities.APIVersions.Has "kafka.strimzi.io/v1beta2") (not (.Capabilities.APIVersions.Has "kafka.strimzi.io/v1")) }}
{{- range $topic := concat $retained $compacted }}
---
apiVersion: kafka.strimzi.io/{{ ternary "v1beta2" "v1" $old }}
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
    max.message.bytes: "1048588"
    min.insync.replicas: {{ div (add1 $topics.strimzi.replicas) 2 | quote }}
    {{- if eq $topic "datasets" }}
    message.timestamp.type: LogAppendTime
    {{- end }}
    {{- if has $topic $compacted }}
    cleanup.policy: compact
    segment.bytes: "52428800"
    {{- else }}
    cleanup.policy: delete
    retention.ms: {{ mul (get $days $topic | default 7) 86400000 | quote }}
    {{- end }}
{{- end }}
{{- end }}
