package dev.crossview.service.gateway;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.crossview.event.Records;
import dev.crossview.event.avro.CatalogEntry;
import dev.crossview.event.avro.ResultEvent;
import dev.crossview.event.avro.TestRecord;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The JSON bodies of the API. A whole result is not among them: it is the results event itself. */
final class Replies {
    private Replies() {}

    @Schema(name = "DatasetList")
    record DatasetList(List<Dataset> datasets) {}

    @Schema(name = "Dataset", description = "A dataset as it stands, with its newest revision.")
    record Dataset(String dataset, List<View> views, boolean strata, Map<String, String> options, Revision latest) {
        static Dataset of(CatalogEntry entry, Revision latest) {
            return new Dataset(
                    entry.getDataset(),
                    Records.allFromAvro(entry.getContent().getViews(), View.class),
                    entry.getContent().getStrata() != null,
                    new TreeMap<>(entry.getContent().getOptions()),
                    latest);
        }
    }

    @Schema(name = "View")
    public record View(String name, String kind, Map<String, String> options) {}

    @Schema(name = "RevisionList", description = "Oldest first.")
    record RevisionList(String dataset, List<Revision> revisions) {}

    @Schema(name = "Revision")
    record Revision(
            long revision,

            @Schema(
                    type = "string",
                    allowableValues = {"WAITING", "RUNNING", "COMPLETED", "FAILED", "SUPERSEDED"})
            String status,

            @Nullable Progress progress,
            List<Test> tests,
            @Nullable Cause error,
            @Nullable Screen screen) {

        static Revision unfinished(long revision, @Nullable Progress progress) {
            return new Revision(revision, progress == null ? "WAITING" : "RUNNING", progress, List.of(), null, null);
        }

        static Revision of(ResultEvent result) {
            var error = result.getError();
            return new Revision(
                    result.getRevision(),
                    result.getStatus().name(),
                    null,
                    result.getTests().stream().map(Replies::summary).toList(),
                    error == null ? null : new Cause(error.getCode(), error.getMessage()),
                    result.getScreen() == null ? null : Records.fromAvro(result.getScreen(), Screen.class));
        }
    }

    @Schema(
            name = "Progress",
            description = "FITTING counts views; PERMUTING counts permutations, or thousandths of a screen.")
    record Progress(String stage, int done, int total) {}

    @Schema(name = "TestSummary")
    public record Test(
            List<String> views,
            String method,
            double statistic,
            @JsonProperty("pValue") double pValue,
            @Nullable Double effectSize,
            @Nullable Double watchedPValue) {}

    @Schema(name = "ScreenSummary", description = "Counts of a screen's views and pairs.")
    public record Screen(int views, int tested, int skipped, int related, int groups) {}

    @Schema(name = "Cause")
    record Cause(String code, String message) {}

    @Schema(name = "Change", description = "What became of a change.")
    public record Change(
            String eventId,
            String dataset,

            @Schema(
                    type = "string",
                    allowableValues = {"PENDING", "ACCEPTED", "UNCHANGED", "DELETED"})
            String status,

            @Nullable Long revision) {}

    @Schema(name = "Problem", description = "An error, as in RFC 9457.")
    record ProblemDocument(String type, String title, int status, String code, String detail) {}

    private static Test summary(TestRecord test) {
        Double effectSize =
                test.getEffectSize() == null ? null : test.getEffectSize().getValue();
        return Records.fromAvro(test, Test.class, Collections.singletonMap("effectSize", effectSize));
    }
}
