package dev.crossview.report;

import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.nulls.Resolution;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What reports conclude from one test.
 *
 * @param judge the test whose p-value decides: the same one, unless this stands {@link #under} another's verdict
 * @param withheld why there is no verdict, if there is none
 * @param nodes null if only the result is at hand, without its fits
 *
 */
record Verdict(
        Result result,
        TestResult test,
        TestResult judge,
        @Nullable String withheld,
        @Nullable NodeTable nodes) {
    /** The only source of verdicts. */
    static List<Verdict> allOf(Result result) {
        return allOf(result, null);
    }

    static List<Verdict> allOf(Result result, @Nullable NodeTable nodes) {
        List<Optional<String>> reasons = Resolution.whyUndecided(result);
        List<TestResult> tests = result.tests();
        return IntStream.range(0, tests.size())
                .mapToObj(test -> new Verdict(
                        result,
                        tests.get(test),
                        tests.get(test),
                        reasons.get(test).orElse(null),
                        nodes))
                .toList();
    }

    /** Below a headline that finds nothing, another method's parts are no findings either. */
    Verdict under(Verdict lead) {
        return lead.associated() ? this : new Verdict(result, test, lead.judge, lead.withheld, nodes);
    }

    boolean associated() {
        return withheld == null && Formats.decisiveP(judge) <= Formats.LEVEL;
    }

    /** Whether a cell or a scale with this p-value is a finding. */
    boolean finds(double p) {
        return associated() && p <= Formats.LEVEL;
    }

    String words() {
        return withheld != null
                ? "no verdict, as " + withheld
                : (associated() ? "associated" : "no evidence of association") + " at the 5% level" + heldFixed();
    }

    /** Explains a part whose small p-value would seem to contradict the verdict. */
    Optional<String> caveat(String part, DoubleStream pValues) {
        double least = pValues.min().orElse(1);
        return associated() || least > Formats.LEVEL
                ? Optional.empty()
                : Optional.of("A " + part + "'s adjusted p of " + Formats.pValue(least) + " is no finding: "
                        + (withheld != null
                                ? "there is no verdict."
                                : "the verdict is that of the " + Formats.method(judge.method()) + " as a whole"
                                        + (judge.adjustedPValue() == null ? "" : ", adjusted over the pairs")
                                        + ", and a second chance in its parts would add false alarms."));
    }

    boolean byDegree() {
        return test.nullHypothesis() == Options.Null.DEGREE;
    }

    boolean inStrata() {
        return result.provenance().inputs().size() > result.views().size();
    }

    String heldFixed() {
        return Formats.heldFixed(inStrata(), List.of(byDegree()));
    }

    String permuted() {
        return "permuted" + (byDegree() ? " among similar degrees" : inStrata() ? "" : " whatever their degree")
                + (inStrata() ? " within the strata" : "");
    }
}
