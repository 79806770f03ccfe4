{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "crossview.name" . }}
  labels:
    {{- include "crossview.labels" . | nindent 4 }}
spec:
  podSelector:
    matchLabels:
      {{- include "crossview.release" . | nindent 6 }}
  policyTypes: [Ingress{{ if $policy.egress }}, Egress{{ end }}]
  {{- /* A rule with an empty list of peers would admit everybody, so it is left out. */}}
  {{- with $policy.metricsFrom }}
  ingress:
    - ports: [{port: http}]
      from:
        {{- toYaml . | nindent 8 }}
  {{- end }}
  {{- with $policy.egress }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- with $policy.gatewayFrom }}
{{- $it := dict "root" $ "role" "gateway" }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "crossview.metadata" $it | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "crossview.selector" $it | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: http}]
      from:
        {{- toYaml . | nindent 8 }}
{{- end }}
{{- end }}
