{{- if eq .Values.autoscaling.type "keda" }}
{{- $keda := .Values.autoscaling.keda }}
{{- range $role := list "fit" "permute" }}
{{- $it := dict "root" $ "role" $role }}
{{- $name := printf "%s-%s" (include "crossview.name" $) $role }}
{{- /* Helm removes the old autoscaler last, so KEDA's webhook would stop the upgrade halfway. */}}
{{- if lookup "autoscaling/v2" "HorizontalPodAutoscaler" $.Release.Namespace $name }}
{{- fail (printf "KEDA refuses a workload that has an autoscaler. First run: kubectl -n %s delete hpa -l app.kubernetes.io/instance=%s" $.Release.Namespace $.Release.Name) }}
{{- end }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ $name }}
  pollingInterval: {{ $keda.pollingInterval }}
  cooldownPeriod: {{ $keda.cooldownPeriod }}
  minReplicaCount: {{ (get $.Values.roles $role).minReplicas }}
  maxReplicaCount: {{ include "crossview.maxReplicas" $it }}
  triggers:
    - type: kafka
      metadata:
        {{- /* The aggregator's window bounds the lag, so each waiting task must ask for a worker. */}}
        {{- $metadata := dict "lagThreshold" "1" "offsetResetPolicy" "earliest" }}
        {{- $_ := set $metadata "bootstrapServers" (include "crossview.qualifiedBrokers" $) }}
        {{- $_ := set $metadata "consumerGroup" (print $.Values.topics.prefix $role) }}
        {{- $_ := set $metadata "topic" (include "crossview.taskTopic" $it) }}
        {{- toYaml (mergeOverwrite $metadata $keda.metadata) | nindent 8 }}
      {{- with $keda.authenticationRef }}
      authenticationRef:
        name: {{ . }}
      {{- end }}
{{- end }}
{{- end }}
