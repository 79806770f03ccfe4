package dev.crossview.report;

import dev.crossview.analysis.Result;
import dev.crossview.analysis.TestResult;
import dev.crossview.analysis.ViewSummary;
import dev.crossview.analysis.method.MethodDefinition;
import dev.crossview.inference.Method;
import dev.crossview.view.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A paragraph that says how a result was computed, fit to be pasted into a paper. */
final class MethodsText {
    private static final String PAPER = "pseudo-likelihood EM from a spectral start";
    private static final String REFINED = "belief propagation for the degree-corrected block model";
    static final String REFINED_OR_PAPER = REFINED + " (or, wherever that fails, " + PAPER + ")";

    private final Result result;
    private final Map<String, String> options;
    private final List<Method> methods;

    private MethodsText(Result result) {
        this.result = result;
        options = result.provenance().options();
        methods = result.tests().stream().map(TestResult::method).distinct().toList();
    }

    static String of(Result result) {
        MethodsText text = new MethodsText(result);
        List<String> sentences = new ArrayList<>(List.of(text.tests()));
        text.fits().forEach(sentences::add);
        sentences.add(text.permutations());
        text.methods.forEach(method -> sentences.addAll(MethodOutput.of(method).methods(result)));
        if (!result.agreements().isEmpty()) {
            sentences.add(AgreementText.methods());
        }
        sentences.add("The analysis used Crossview " + result.provenance().version() + " with seed "
                + result.provenance().seed() + ".");
        return String.join(" ", sentences);
    }

    private String tests() {
        List<String> citations = methods.stream()
                .map(method -> MethodDefinition.of(method).citation())
                .toList();
        String hypothesis = is("pairwise", "true")
                ? "Pairwise independence"
                : result.views().size() > 2 ? "Mutual independence" : "Independence";
        return hypothesis + " of the communities in "
                + Formats.list(result.views().stream().map(ViewSummary::name).toList()) + " was tested on their "
                + Phrases.count(result.nodes(), "shared node") + " with " + Formats.list(citations) + "."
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

    /** A result describes a method's own fits only if no method has the usual ones. */
    private String fit(ViewSummary view) {
        List<String> own = methods.stream()
                .flatMap(method -> MethodOutput.of(method).ownFit(view, this).stream())
                .toList();
        return own.size() == methods.size() ? own.get(0) : fit(view, is("fit", "refined") ? refined(view) : PAPER);
    }

    /** A fallback is known only by its warning. Version 0.1.0 merged those of several views, and cut their names short. */
    private String refined(ViewSummary view) {
        List<String> subjects = result.warnings().stream()
                .filter(warning -> warning.code().equals("REFINED_FIT_FAILED"))
                .map(warning -> warning.message().replaceFirst(": [^:]*$", ""))
                .toList();
        return subjects.contains("View '" + view.name() + "'")
                ? PAPER + ", after belief propagation failed"
                : subjects.stream().anyMatch(subject -> subject.startsWith("Views ")) ? REFINED_OR_PAPER : REFINED;
    }

    String fit(ViewSummary view, String ofNetworks) {
        boolean fixed = options.containsKey(view.name() + ".k");
        String nodes = is("fit-on", "own") ? " on all of the view's own nodes" : "";
        return switch (view.kind()) {
            case MEMBERSHIPS -> "given";
            case NETWORK ->
                "estimated" + nodes
                        + " by " + ofNetworks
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

    private String permutations() {
        List<Verdict> tests = Verdict.allOf(result);
        List<String> byDegree = tests.stream()
                .filter(Verdict::byDegree)
                .map(verdict -> Formats.method(verdict.test().method()))
                .toList();
        String degree = "strata of similar degree"
                + (result.views().stream().allMatch(view -> view.edgeType() == null)
                        ? ""
                        : " (and strength or net flow, if the network that sets them has weights or direction)");
        List<String> strata = new ArrayList<>(tests.get(0).inStrata() ? List.of("the given strata") : List.of());
        if (byDegree.size() == tests.size()) {
            strata.add(degree);
        }
        int most =
                result.tests().stream().mapToInt(TestResult::permutations).max().orElse(0);
        boolean stopped = result.tests().stream().anyMatch(TestResult::stoppedEarly);
        return "P-values come from " + (stopped && tests.size() > 1 ? "up to " : "")
                + Phrases.count(most, "permutation") + " of the nodes"
                + (strata.isEmpty() ? "" : " within " + Formats.list(strata))
                + (stopped ? ", stopped early by Besag and Clifford's rule" : "")
                + (is("pairwise", "true") ? ", and were adjusted over the pairs by Holm's method." : ".")
                + (byDegree.isEmpty() || byDegree.size() == tests.size()
                        ? ""
                        : " For the " + byDegree.get(0) + " of a network, nodes were permuted within " + degree + ".");
    }

    private boolean is(String option, String value) {
        return value.equals(options.get(option));
    }
}
