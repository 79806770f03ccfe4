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

{{- define "crossview.settingVariable" -}}
CROSSVIEW_{{ . | upper | replace "-" "_" }}
{{- end -}}

{{/* The variables of kafka.properties and settings, as YAML: "secret" has those that hold a credential, "plain" the rest. */}}
{{- define "crossview.variables" -}}
{{- $all := dict -}}
{{- range $property, $value := .Values.kafka.properties -}}
{{- $_ := set $all (include "crossview.kafkaVariable" $property) $value -}}
{{- end -}}
{{- range $name, $value := .Values.settings -}}
{{- $_ := set $all (include "crossview.settingVariable" $name) $value -}}
{{- end -}}
{{- $split := dict "plain" dict "secret" dict -}}
{{- range $name, $value := $all -}}
{{- $secret := or (regexMatch "_(PASSWORD|SECRET|TOKEN|KEY|JAAS_CONFIG)$" $name) (regexMatch "://.*@" $value) -}}
{{- $_ := set (get $split (ternary "secret" "plain" $secret)) $name $value -}}
{{- end -}}
{{- toYaml $split -}}
{{- end -}}

{{/* Strimzi would add partitions that can never be removed, before any role could refuse them. */}}
{{- define "crossview.refuseNewShards" -}}
{{- $name := include "crossview.name" . -}}
{{- with (lookup "v1" "ConfigMap" .Release.Namespace $name).data -}}
{{- if and (eq .CROSSVIEW_TOPIC_PREFIX $.Values.topics.prefix) (ne (int .CROSSVIEW_SHARDS) (int $.Values.topics.shards)) -}}
{{- fail (printf "topics.shards is %s and cannot change: datasets would not be found where their names lead. Keep it, or start afresh under a new topics.prefix. If the topics really have %d shards, first set CROSSVIEW_SHARDS to that in the ConfigMap %s." .CROSSVIEW_SHARDS (int $.Values.topics.shards) $name) -}}
{{- end -}}
{{- end -}}
{{- end -}}

{{/* KEDA dials from its own namespace, where a Service's bare name means nothing. */}}
{{- define "crossview.qualifiedBrokers" -}}
{{- $brokers := list -}}
{{- range splitList "," .Values.kafka.bootstrapServers -}}
{{- $brokers = append $brokers (regexReplaceAll "^([A-Za-z0-9-]+):([0-9]+)$" (trim .) (printf "${1}.%s.svc:${2}" $.Release.Namespace)) -}}
{{- end -}}
{{- join "," $brokers -}}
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
