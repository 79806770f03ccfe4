{{/* What every pod's spec has, beside its containers. */}}
{{- define "crossview.podBasics" -}}
serviceAccountName: {{ include "crossview.name" . }}
automountServiceAccountToken: false
# A Service named crossview-kafka would otherwise set variables that Crossview reads.
enableServiceLinks: false
securityContext:
  {{- toYaml .Values.podSecurityContext | nindent 2 }}
{{- with .Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . }}
  {{- end }}
{{- end }}
volumes:
  - name: scratch
    emptyDir:
      sizeLimit: {{ .Values.scratchSize }}
  {{- if eq .Values.store.type "volume" }}
  - name: store
    persistentVolumeClaim:
      claimName: {{ .Values.store.volume.existingClaim | default (printf "%s-store" (include "crossview.name" .)) }}
  {{- end }}
  {{- range $index, $secret := .Values.kafka.secretFiles }}
  - name: secret-{{ $index }}
    secret:
      secretName: {{ $secret }}
  {{- end }}
{{- end -}}

{{/* What every container has. It ends inside the list env, which the caller may continue. */}}
{{- define "crossview.containerBasics" -}}
image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
volumeMounts:
  - name: scratch
    mountPath: /tmp
  {{- if eq .Values.store.type "volume" }}
  - name: store
    mountPath: /store
  {{- end }}
  {{- range $index, $secret := .Values.kafka.secretFiles }}
  - name: secret-{{ $index }}
    mountPath: /etc/crossview/{{ $secret }}
    readOnly: true
  {{- end }}
envFrom:
  - configMapRef:
      name: {{ include "crossview.name" . }}
  {{- if (include "crossview.variables" . | fromYaml).secret }}
  - secretRef:
      name: {{ include "crossview.name" . }}-settings
  {{- end }}
  {{- if and (eq .Values.store.type "s3") .Values.store.s3.credentialsSecret }}
  - secretRef:
      name: {{ .Values.store.s3.credentialsSecret }}
  {{- end }}
env:
  - name: HOME
    value: /tmp
  {{- range $name, $source := .Values.secretSettings }}
  - name: {{ include "crossview.settingVariable" $name }}
    valueFrom:
      secretKeyRef:
        {{- toYaml $source | nindent 8 }}
  {{- end }}
  {{- range $property, $source := .Values.kafka.secretProperties }}
  - name: {{ include "crossview.kafkaVariable" $property }}
    valueFrom:
      secretKeyRef:
        {{- toYaml $source | nindent 8 }}
  {{- end }}
{{- end -}}

{{/* The pod template of a role. */}}
{{- define "crossview.pod" -}}
{{- $root := .root -}}
{{- $own := get $root.Values.roles .role -}}
metadata:
  labels:
    {{- include "crossview.labels" $root | nindent 4 }}
    app.kubernetes.io/component: {{ .role }}
  annotations:
    checksum/config: {{ print (include (print $root.Template.BasePath "/configmap.yaml") $root) (include "crossview.variables" $root) | sha256sum | quote }}
    {{- with $root.Values.podAnnotations }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  {{- include "crossview.podBasics" $root | nindent 2 }}
  terminationGracePeriodSeconds: {{ $root.Values.terminationGracePeriodSeconds }}
  {{- with pick $own "nodeSelector" "tolerations" "affinity" }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
  containers:
    - name: {{ .role }}
      args:
        - serve
        - --roles={{ .role }}
        - --http-host=0.0.0.0
        - --http-port=8080
        {{- with $own.threads }}
        - --threads={{ . }}
        {{- end }}
      ports:
        - name: http
          containerPort: 8080
      startupProbe:
        httpGet: {path: /health/liveness, port: http}
        periodSeconds: 2
        failureThreshold: 90
      livenessProbe:
        httpGet: {path: /health/liveness, port: http}
        timeoutSeconds: 5
        failureThreshold: 6
      readinessProbe:
        httpGet: {path: /health/readiness, port: http}
        periodSeconds: 5
        timeoutSeconds: 5
      resources:
        {{- toYaml $own.resources | nindent 8 }}
      {{- include "crossview.containerBasics" $root | nindent 6 }}
        {{- if has .role (list "coordinator" "aggregate") }}
        - name: CROSSVIEW_INSTANCE_ID
          valueFrom:
            fieldRef:
              fieldPath: metadata.name
        {{- end }}
        {{- if eq .role "gateway" }}
        - name: CROSSVIEW_HTTP_TOKEN
          valueFrom:
            secretKeyRef:
              {{- toYaml $root.Values.token | nindent 14 }}
        {{- end }}
        {{- with $own.env }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
{{- end -}}
