package dev.crossview.io.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The ways in which some part of a file could be read, each with a score from its content. The best is taken, and a close
 * second draws a warning. Only the ratios of scores matter.
 */
public final class Candidates<T> {
    /** A runner-up with this share of the best score is close. */
    private static final double CLOSE = 0.8;

    private record Candidate<T>(T value, double score, String description, String flag) {}

    private final String subject;
    private final String code;
    private final List<Candidate<T>> candidates = new ArrayList<>();

    /**
     * Starts a choice.
     *
     * @param subject what messages say before a description, such as "The ids were taken from"
     * @param code of the warning
     */
    public Candidates(String subject, String code) {
        this.subject = subject;
        this.code = code;
    }

    /**
     * Offers a reading. Of equal scores the earlier wins.
     *
     * @param score 0 if it is not plausible
     * @param flag what a user gives to insist on it; empty if there is no such flag
     */
    public Candidates<T> add(T value, double score, String description, String flag) {
        if (score > 0) {
            candidates.add(new Candidate<>(value, score, description, flag));
            candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score()));
        }
        return this;
    }

    /** The best reading, if any is plausible, without choosing it. */
    public Optional<T> best() {
        return candidates.stream().findFirst().map(Candidate::value);
    }

    /** Takes the best reading, which must exist. */
    public T choose(Reading reading) {
        return choose(reading, false);
    }

    /** The same, and warns even without a close second if the caller has a doubt of its own. */
    public T choose(Reading reading, boolean doubtful) {
        Candidate<T> best = candidates.get(0);
        boolean close = candidates.size() > 1 && candidates.get(1).score() >= CLOSE * best.score();
        if (close || doubtful) {
            List<Candidate<T>> shown = candidates.subList(0, Math.min(2, candidates.size()));
            reading.warn(
                    code,
                    subject + " " + best.description()
                            + (shown.size() > 1 ? ", and not " + shown.get(1).description() : "")
                            + ". Settle it with "
                            + shown.stream()
                                    .map(Candidate::flag)
                                    .filter(flag -> !flag.isEmpty())
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        return best.value();
    }
}
