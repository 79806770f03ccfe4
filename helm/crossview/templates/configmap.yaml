{{- $topics := .Values.topics }}
{{- include "crossview.refuseNewShards" . }}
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
  {{- range $name, $value := (include "crossview.variables" . | fromYaml).plain }}
  {{ $name }}: {{ $value | quote }}
  {{- end }}
