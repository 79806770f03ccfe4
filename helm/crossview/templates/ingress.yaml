{{- if .Values.ingress.enabled }}
{{- $host := required "ingress.host is needed when the ingress is enabled" .Values.ingress.host }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "crossview.metadata" (dict "root" . "role" "gateway") | nindent 2 }}
  {{- /* ingress-nginx would refuse a body over 1 MB. The gateway has its own limit, and says what it is. */}}
  {{- $annotations := dict "nginx.ingress.kubernetes.io/proxy-body-size" "0" "nginx.ingress.kubernetes.io/proxy-request-buffering" "off" }}
  annotations:
    {{- toYaml (mergeOverwrite $annotations .Values.ingress.annotations) | nindent 4 }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - hosts: [{{ $host | quote }}]
      secretName: {{ . }}
  {{- end }}
  rules:
    - host: {{ $host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "crossview.name" . }}-gateway
                port:
                  name: http
{{- end }}
