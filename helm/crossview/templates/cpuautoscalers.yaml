{{- if eq .Values.autoscaling.type "cpu" }}
{{- range $role := list "fit" "permute" }}
{{- $it := dict "root" $ "role" $role }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "crossview.name" $ }}-{{ $role }}
  minReplicas: {{ max 1 (get $.Values.roles $role).minReplicas }}
  maxReplicas: {{ include "crossview.maxReplicas" $it }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: {{ $.Values.autoscaling.cpu.targetUtilization }}
{{- end }}
{{- end }}
