{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "crossview.name" . }}
  labels:
    {{- include "crossview.labels" . | nindent 4 }}
    {{- with .Values.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "crossview.release" . | nindent 6 }}
  endpoints:
    - port: metrics
      interval: {{ .Values.serviceMonitor.interval }}
    - port: http
      interval: {{ .Values.serviceMonitor.interval }}
      authorization:
        credentials:
          {{- toYaml .Values.token | nindent 10 }}
{{- end }}
