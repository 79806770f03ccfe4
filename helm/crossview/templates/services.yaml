{{- range $role, $_ := .Values.roles }}
{{- $it := dict "root" $ "role" $role }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  {{- if ne $role "gateway" }}
  clusterIP: None
  {{- end }}
  selector:
    {{- include "crossview.selector" $it | nindent 4 }}
  ports:
    - name: {{ ternary "http" "metrics" (eq $role "gateway") }}
      port: 8080
      targetPort: http
{{- end }}
