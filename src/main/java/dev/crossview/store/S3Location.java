package dev.crossview.store;

import dev.crossview.view.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of {@code s3://bucket/prefix?endpoint=URL&region=NAME}.
 *
 * @param prefix empty, or ending in a slash
 */
record S3Location(
        String bucket,
        String prefix,
        @Nullable URI endpoint,
        @Nullable String region) {

    static S3Location parse(String text) {
        try {
            URI uri = new URI(text);
            String bucket = uri.getAuthority();
            if (bucket == null || bucket.contains("@")) {
                throw invalid();
            }
            Map<String, String> parameters = parameters(uri.getQuery());
            String endpoint = parameters.remove("endpoint");
            String region = parameters.remove("region");
            if (!parameters.isEmpty() || (endpoint != null && !endpoint.matches("https?://[^@]+"))) {
                throw invalid();
            }
            String path = uri.getPath().replaceAll("^/+|/+$", "");
            return new S3Location(
                    bucket, path.isEmpty() ? "" : path + "/", endpoint == null ? null : new URI(endpoint), region);
        } catch (URISyntaxException e) {
            throw invalid();
        }
    }

    private static Map<String, String> parameters(@Nullable String query) {
        Map<String, String> parameters = new HashMap<>();
        for (String parameter : query == null ? new String[0] : query.split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            if (parts.length != 2) {
                throw invalid();
            }
            parameters.put(parts[0], parts[1]);
        }
        return parameters;
    }

    /** Does not repeat the address, in which a user may have put a secret. */
    private static InputException invalid() {
        return new InputException(
                "BAD_STORE",
                "An S3 store is written s3://BUCKET/PREFIX, optionally with ?endpoint=URL&region=NAME."
                        + " Credentials come from AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.");
    }

    @Override
    public String toString() {
        return "s3://" + bucket + "/" + prefix;
    }
}
