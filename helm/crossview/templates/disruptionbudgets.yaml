{{- if .Values.disruptionBudgets.enabled }}
{{- range $role, $_ := .Values.roles }}
{{- $it := dict "root" $ "role" $role }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  maxUnavailable: {{ ternary "25%" 1 (eq $role "permute") }}
  selector:
    matchLabels:
      {{- include "crossview.selector" $it | nindent 6 }}
{{- end }}
{{- end }}
