{{- /* Their state is in Kafka. A stable name lets a restarted pod take its partitions back at once. */}}
{{- range $role := list "coordinator" "aggregate" }}
{{- $it := dict "root" $ "role" $role }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  replicas: {{ (get $.Values.roles $role).replicas }}
  serviceName: {{ include "crossview.name" $ }}-{{ $role }}
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "crossview.selector" $it | nindent 6 }}
  template:
    {{- include "crossview.pod" $it | nindent 4 }}
{{- end }}
