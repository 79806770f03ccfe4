# Prometheus alert rules. For the Prometheus Operator, this is the spec of a PrometheusRule.
groups:
  - name: crossview
    rules:
      - alert: CrossviewDeadLetters
        expr: sum(increase(crossview_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Records could not be processed. List them with 'crossview dead-letters'.
      - alert: CrossviewAnalysesFailing
        expr: >-
          sum(increase(crossview_analyses_total{status="FAILED"}[30m]))
          > 0.5 * sum(increase(crossview_analyses_total{status!="SUPERSEDED"}[30m]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Most analyses fail. Each result gives its cause in error.code.
      - alert: CrossviewPermutationsStalled
        expr: >-
          max(crossview_consumer_lag{topic=~".*permutation-tasks"}) > 0
          unless sum(rate(crossview_permutations_total[5m])) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Batches are waiting and none is being computed. Check the workers, their autoscaler and the store.
      - alert: CrossviewFitsStalled
        expr: >-
          max(crossview_consumer_lag{topic=~".*fit-requests"}) > 0
          unless sum(increase(crossview_fits_total[30m])) > 0
        for: 30m
        labels: {severity: critical}
        annotations:
          summary: Fits are waiting and none has finished. Check the workers, their autoscaler and the store.
      - alert: CrossviewBacklog
        expr: max by (group, topic) (crossview_consumer_lag{topic!~".*(permutation-tasks|fit-requests)"}) > 1000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.group }} is {{ $value }} records behind on {{ $labels.topic }}."
      - alert: CrossviewSlowResults
        expr: histogram_quantile(0.9, sum by (le) (rate(crossview_analysis_latency_seconds_bucket[30m]))) > 900
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: A tenth of the results take more than 15 minutes.
      - alert: CrossviewAbsent
        expr: absent(crossview_consumer_lag >= 0)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No process reports consumer lag. The services are down, or cannot reach Kafka.
