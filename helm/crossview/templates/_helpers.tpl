{{/* Templates that take a role are called with (dict "root" $ "role" NAME). */}}

{{/* Short enough for a StatefulSet, whose pods are labelled with its name and a hash. */}}
{{- define "crossview.name" -}}
{{- $name := ternary .Release.Name (printf "%s-crossview" .Release.Name) (contains "crossview" .Release.Name) -}}
{{- $name | trunc 39 | trimSuffix "-" -}}
{{- end -}}

{{- define "crossview.release" -}}
app.kubernetes.io/name: crossview
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "crossview.labels" -}}
{{ include "crossview.release" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{- define "crossview.selector" -}}
{{ include "crossview.release" .root }}
app.kubernetes.io/component: {{ .role }}
{{- end -}}

{{- define "crossview.metadata" -}}
name: {{ include "crossview.name" .root }}-{{ .role }}
labels:
  {{- include "crossview.labels" .root | nindent 2 }}
  app.kubernetes.io/component: {{ .role }}
{{- end -}}

{{- define "crossview.storeUri" -}}
{{- if eq .Values.store.type "s3" -}}
{{- with .Values.store.s3 -}}
s3://{{ required "store.s3.bucket is needed when store.type is s3" .bucket }}/{{ .prefix }}?region={{ .region }}
{{- with .endpoint }}&endpoint={{ . }}{{ end -}}
{{- end -}}
{{- else -}}
/store
{{- end -}}
{{- end -}}

{{- define "crossview.kafkaVariable" -}}
CROSSVIEW_KAFKA_{{ . | upper | replace "." "_" }}
{{- end -}}

{{/* The topic whose lag tells how many workers of a role are wanted. */}}
{{- define "crossview.taskTopic" -}}
{{ .root.Values.topics.prefix }}{{ get (dict "fit" "fit-requests" "permute" "permutation-tasks") .role }}
{{- end -}}

{{- define "crossview.maxReplicas" -}}
{{- $most := int (get .root.Values.roles .role).maxReplicas -}}
{{- if gt $most (int .root.Values.topics.partitions) -}}
{{- fail (printf "roles.%s.maxReplicas is above topics.partitions, so some workers would have no work" .role) -}}
{{- end -}}
{{- $most -}}
{{- end -}}
