apiVersion: v1
kind: Pod
metadata:
  {{- include "crossview.metadata" (dict "root" . "role" "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  restartPolicy: Never
  {{- include "crossview.podBasics" . | nindent 2 }}
  containers:
    - name: test
      args:
        - run
        - --network=/app/examples/advice.tsv
        - --network=/app/examples/friendship.tsv
        - --permutations=999
        - --json
        # Workers may have to be scaled up from zero.
        - --timeout=4m
      resources:
        {{- toYaml .Values.roles.gateway.resources | nindent 8 }}
      {{- include "crossview.containerBasics" . | nindent 6 }}
