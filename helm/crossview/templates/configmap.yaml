{{- $topics := .Values.topics }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "crossview.name" . }}
  labels:
    {{- include "crossview.labels" . | nindent 4 }}
data:
  CROSSVIEW_BOOTSTRAP_SERVERS: {{ .Values.kafka.bootstrapServers | quote }}
  CROSSVIEW_STORE: {{ include "crossview.storeUri" . | quote }}
  CROSSVIEW_TOPIC_PREFIX: {{ $topics.prefix | quote }}
  CROSSVIEW_TOPICS: {{ ternary "check" $topics.mode $topics.strimzi.enabled }}
  CROSSVIEW_PARTITIONS: {{ $topics.partitions | quote }}
  CROSSVIEW_SHARDS: {{ $topics.shards | quote }}
  CROSSVIEW_LOG_FORMAT: {{ .Values.logFormat }}
  {{- range $property, $value := .Values.kafka.properties }}
  {{ include "crossview.kafkaVariable" $property }}: {{ $value | quote }}
  {{- end }}
  {{- range $name, $value := .Values.settings }}
  CROSSVIEW_{{ $name | upper | replace "-" "_" }}: {{ $value | quote }}
  {{- end }}
