{{- range $role := list "fit" "permute" "gateway" }}
{{- $it := dict "root" $ "role" $role }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  {{- if or (eq $role "gateway") (eq $.Values.autoscaling.type "none") }}
  replicas: {{ (get $.Values.roles $role).replicas }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "crossview.selector" $it | nindent 6 }}
  template:
    {{- include "crossview.pod" $it | nindent 4 }}
{{- end }}
