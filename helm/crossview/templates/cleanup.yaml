{{- if .Values.store.cleanup.enabled }}
{{- $it := dict "root" . "role" "cleanup" }}
apiVersion: batch/v1
kind: CronJob
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  schedule: {{ .Values.store.cleanup.schedule | quote }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 1
      template:
        metadata:
          labels:
            {{- include "crossview.selector" $it | nindent 12 }}
        spec:
          restartPolicy: Never
          {{- include "crossview.podBasics" . | nindent 10 }}
          containers:
            - name: cleanup
              args: [clean-store]
              resources:
                {{- toYaml .Values.roles.gateway.resources | nindent 16 }}
              {{- include "crossview.containerBasics" . | nindent 14 }}
{{- end }}
