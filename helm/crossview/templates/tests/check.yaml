apiVersion: v1
kind: Pod
metadata:
  {{- include "crossview.metadata" (dict "root" . "role" "check") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    # Before the analysis, which would only time out where this names the cause.
    helm.sh/hook-weight: "-1"
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  restartPolicy: Never
  {{- include "crossview.podBasics" . | nindent 2 }}
  containers:
    - name: check
      args: [check]
      resources:
        {{- toYaml .Values.roles.gateway.resources | nindent 8 }}
      {{- include "crossview.containerBasics" . | nindent 6 }}
