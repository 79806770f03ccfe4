{{- with (include "crossview.variables" . | fromYaml).secret }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "crossview.metadata" (dict "root" $ "role" "settings") | nindent 2 }}
data:
  {{- range $name, $value := . }}
  {{ $name }}: {{ $value | b64enc | quote }}
  {{- end }}
{{- end }}
