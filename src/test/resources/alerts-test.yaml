# For promtool. Each case lists every alert that fires after an hour.
rule_files: [../../../deploy/alerts.yaml]
evaluation_interval: 1m
tests:
  - name: busy
    interval: 1m
    input_series:
      - {series: 'crossview_consumer_lag{group="c.permute",topic="c.permutation-tasks"}', values: 5000x60}
      - {series: 'crossview_consumer_lag{group="c.fit",topic="c.fit-requests"}', values: 3x60}
      - {series: crossview_permutations_total, values: 0+1000x60}
      - {series: crossview_fits_total, values: 0+1x60}
      - {series: crossview_dead_letters_total, values: 2x60}
      - {series: 'crossview_analyses_total{status="COMPLETED"}', values: 0+9x60}
      - {series: 'crossview_analyses_total{status="FAILED"}', values: 0+1x60}
    promql_expr_test:
      - {expr: 'count by (alertname) (ALERTS)', eval_time: 1h, exp_samples: []}
  - name: stalled, with no worker to report its counters
    interval: 1m
    input_series:
      - {series: 'crossview_consumer_lag{group="c.permute",topic="c.permutation-tasks"}', values: 4x60}
      - {series: 'crossview_consumer_lag{group="c.fit",topic="c.fit-requests"}', values: 3x60}
      - {series: 'crossview_consumer_lag{group="c.coordinator",topic="c.datasets"}', values: 2000x60}
      - {series: crossview_dead_letters_total, values: 0+1x60}
      - {series: 'crossview_analyses_total{status="FAILED"}', values: 0+1x60}
      - {series: 'crossview_analysis_latency_seconds_bucket{le="900"}', values: 0x60}
      - {series: 'crossview_analysis_latency_seconds_bucket{le="3600"}', values: 0+1x60}
      - {series: 'crossview_analysis_latency_seconds_bucket{le="+Inf"}', values: 0+1x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1h
        exp_samples:
          - {labels: '{alertname="CrossviewAnalysesFailing"}', value: 1}
          - {labels: '{alertname="CrossviewBacklog"}', value: 1}
          - {labels: '{alertname="CrossviewDeadLetters"}', value: 1}
          - {labels: '{alertname="CrossviewFitsStalled"}', value: 1}
          - {labels: '{alertname="CrossviewPermutationsStalled"}', value: 1}
          - {labels: '{alertname="CrossviewSlowResults"}', value: 1}
  - name: nothing reports any more
    interval: 1m
    input_series:
      - {series: 'crossview_consumer_lag{group="c.fit",topic="c.fit-requests"}', values: 0x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1h
        exp_samples:
          - {labels: '{alertname="CrossviewAbsent"}', value: 1}
