apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "crossview.name" . }}
  labels:
    {{- include "crossview.labels" . | nindent 4 }}
  {{- with .Values.serviceAccount.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
