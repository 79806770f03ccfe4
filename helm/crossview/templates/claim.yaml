{{- if and (eq .Values.store.type "volume") (not .Values.store.volume.existingClaim) }}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  {{- include "crossview.metadata" (dict "root" . "role" "store") | nindent 2 }}
  annotations:
    # The topics outlive the release, and refer to what is stored here.
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteMany]
  {{- with .Values.store.volume.storageClass }}
  storageClassName: {{ . }}
  {{- end }}
  resources:
    requests:
      storage: {{ .Values.store.volume.size }}
{{- end }}
