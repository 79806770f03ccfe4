package dev.crossview.service.stateful;

/**
 * Output is visible only after a commit, and an analysis takes five in a row. So a quiet role commits after each record,
 * while a busy one leaves it to the interval and spares the broker most of its transactions.
 */
final class CommitPace {
    static final int INTERVAL_MILLIS = 60;

    private static final double MAX_QUIET_RECORDS_A_SECOND = 12;

    /** About the records of the last second. */
    private double recent;

    private long last;

    /** Counts a record, and says whether to commit at once. */
    synchronized boolean isQuietAt(long now) {
        recent = 1 + recent * Math.exp(-Math.max(0, now - last) / 1000.0);
        last = now;
        return recent <= MAX_QUIET_RECORDS_A_SECOND;
    }
}
