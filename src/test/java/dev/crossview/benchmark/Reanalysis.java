package dev.crossview.benchmark;

import dev.crossview.Shared;
import dev.crossview.analysis.Alignment;
import dev.crossview.analysis.NamedView;
import dev.crossview.analysis.Options;
import dev.crossview.event.Sources;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.ViewRecord;
import dev.crossview.io.ViewReader;
import dev.crossview.service.Deployment;
import dev.crossview.service.TemporaryDirectory;
import dev.crossview.view.NodeIds;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code bin/benchmark Reanalysis}: the time from 100 new edges in the human networks to their new result. */
public final class Reanalysis {
    private static final int ROUNDS = 5;

    private Reanalysis() {}

    public static void main(String[] args) throws Exception {
        List<NamedView> views = List.of(
                NamedView.of("binary", ViewReader.network(Shared.path("data/human/hint-binary.tsv"))),
                NamedView.of("cocomplex", ViewReader.network(Shared.path("data/human/humap-cocomplex.tsv"))));
        NodeIds shared = Alignment.of(views, null, Options.defaults()).nodes();
        Random random = new Random(1);
        try (TemporaryDirectory store = TemporaryDirectory.create();
                Deployment deployment =
                        Deployment.withAllRoles(store.path(), Map.of("partitions", "8", "shards", "4"))) {
            report("First analysis", () -> deployment.analyse("human", views, Options.defaults()));
            for (int round = 1; round <= ROUNDS; round++) {
                List<List<String>> edges = Stream.generate(() -> random.ints(0, shared.size())
                                .distinct()
                                .limit(2)
                                .mapToObj(shared::get)
                                .toList())
                        .limit(100)
                        .toList();
                report(
                        "100 added edges",
                        () -> deployment
                                .change("human", new AddEdges("binary", Sources.edges(edges)))
                                .result());
            }
        }
        System.exit(0);
    }

    private static void report(String what, Supplier<ResultEvent> analysis) {
        long start = System.nanoTime();
        ResultEvent result = analysis.get();
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f s; %,d edges, %,d permutations, fits reused %s%n",
                what,
                (System.nanoTime() - start) / 1e9,
                result.getViews().get(0).getEdges(),
                result.getTests().get(0).getPermutations(),
                result.getViews().stream().map(ViewRecord::getFitReused).toList());
    }
}
