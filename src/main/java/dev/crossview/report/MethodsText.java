package dev.crossview.report;

import dev.crossview.analysis.MethodDefinition;
import dev.crossview.analysis.Options;
import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A paragraph that says how a result was computed, fit to be pasted into a paper. */
final class MethodsText {
    private final Result result;
    private final Map<String, String> options;

    private MethodsText(Result result) {
        this.result = result;
        this.options = result.provenance().options();
    }

    static String of(Result result) {
        MethodsText text = new MethodsText(result);
        return Stream.of(Stream.of(text.tests()), text.fits(), text.permutations(), Stream.of(text.versions()))
                .flatMap(Function.identity())
                .collect(Collectors.joining(" "));
    }

    private String tests() {
        List<String> methods = result.tests().stream()
                .map(TestResult::method)
                .distinct()
                .map(method -> MethodDefinition.of(method).citation())
                .toList();
        String hypothesis = is("pairwise", "true")
                ? "Pairwise independence"
                : result.views().size() > 2 ? "Mutual independence" : "Independence";
        return hypothesis + " of the communities in "
                + Formats.list(result.views().stream().map(ViewSummary::name).toList()) + " was tested on their "
                + Phrases.count(result.nodes(), "shared node") + " with " + Formats.list(methods) + "."
                + (is("split-pairs", "true")
                        ? " Each pair of nodes was dealt at random to one network, and each network kept only the edges dealt to it."
                        : "");
    }

    /** Views that were fitted alike share a sentence. */
    private Stream<String> fits() {
        Map<String, List<String>> viewsByFit = new LinkedHashMap<>();
        for (ViewSummary view : result.views()) {
            viewsByFit
                    .computeIfAbsent(fit(view), fit -> new ArrayList<>())
                    .add(view.name() + " (K = " + view.k() + (view.kCapped() ? ", the cap)" : ")"));
        }
        return viewsByFit.entrySet().stream()
                .map(entry -> "The communities of " + Formats.list(entry.getValue()) + " were " + entry.getKey() + ".");
    }

    private String fit(ViewSummary view) {
        boolean fixed = options.containsKey(view.name() + ".k");
        String nodes = is("fit-on", "own") ? " on all of the view's own nodes" : "";
        return switch (view.kind()) {
            case MEMBERSHIPS -> "given";
            case NETWORK ->
                "estimated" + nodes
                        + (is("fit", "refined") || is("method", "adaptive")
                                ? " by belief propagation for the degree-corrected block model"
                                : " by pseudo-likelihood EM from a spectral start")
                        + (view.model() == null
                                ? ""
                                : ", in Crossview's extension to classes of " + Formats.edgeModel(view))
                        + (fixed
                                ? ", with K fixed"
                                : view.model() == null
                                        ? ", with K from the Bethe Hessian"
                                        : ", with K from the spectrum");
            case FEATURES ->
                "estimated" + nodes + " by a Gaussian mixture with covariance model " + view.model()
                        + (is(view.name() + ".model", "AUTO") ? " (chosen by BIC)" : "") + " on " + inputs(view)
                        + (fixed ? ", with K fixed" : ", with K chosen by BIC");
        };
    }

    private String inputs(ViewSummary view) {
        String components = options.get(view.name() + ".components");
        return (components == null ? "" : "up to " + components + " principal components of ")
                + (is(view.name() + ".standardize", "true") ? "the standardized columns" : "the columns");
    }

    private Stream<String> permutations() {
        List<String> strata = new ArrayList<>();
        if (result.provenance().inputs().size() > result.views().size()) {
            strata.add("the given strata");
        }
        List<TestResult> byDegree = result.tests().stream()
                .filter(test -> test.nullHypothesis() == Options.Null.DEGREE)
                .toList();
        if (byDegree.size() == result.tests().size()) {
            boolean plain = result.views().stream().allMatch(view -> view.edgeType() == null);
            strata.add(plain ? "strata of similar degree" : "strata of similar degree, strength and net flow");
        }
        int most =
                result.tests().stream().mapToInt(TestResult::permutations).max().orElse(0);
        boolean stopped = result.tests().stream().anyMatch(TestResult::stoppedEarly);
        List<String> sentences = new ArrayList<>();
        sentences.add("P-values come from " + (stopped && result.tests().size() > 1 ? "up to " : "")
                + Phrases.count(most, "permutation") + " of the nodes"
                + (strata.isEmpty() ? "" : " within " + Formats.list(strata))
                + (stopped ? ", stopped early by Besag and Clifford's rule" : "")
                + (is("pairwise", "true") ? ", and were adjusted over the pairs by Holm's method." : "."));
        if (!byDegree.isEmpty() && byDegree.size() < result.tests().size()) {
            sentences.add("In the adaptive test of a network they were permuted within strata of similar degree.");
        }
        if (result.tests().stream().anyMatch(test -> !test.scales().isEmpty())) {
            sentences.add(
                    "Those of single scales were adjusted over all scales by Westfall and Young's single-step method. The"
                            + " adaptive test's effect size is the adjusted mutual information at the scale with most evidence.");
        }
        if (result.tests().stream().anyMatch(test -> test.cells() != null)) {
            sentences.add(
                    "Those of single cells were adjusted over all cells of their table by Westfall and Young's single-step"
                            + " method. The effect size is the normalised mutual information of the fitted joint table.");
        }
        return sentences.stream();
    }

    private String versions() {
        return "The analysis used Crossview " + result.provenance().version() + " with seed "
                + result.provenance().seed() + ".";
    }

    private boolean is(String option, String value) {
        return value.equals(options.get(option));
    }
}
