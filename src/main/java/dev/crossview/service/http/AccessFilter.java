package dev.crossview.service.http;

import dev.crossview.report.Html;
import dev.crossview.view.ContentHash;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.server.annotation.PreMatching;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may call, before any route is matched or any body is read. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Requires(property = "crossview.http")
record AccessFilter(HttpSettings settings) implements Ordered {
    private static final Set<String> OPEN_PATHS = Set.of("/health", "/health/liveness", "/health/readiness");
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String CONTENT_POLICY =
            "default-src 'none'; script-src 'self' " + Html.scriptSources() + "; connect-src 'self';"
                    + " style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'; base-uri 'none'";

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @RequestFilter
    @PreMatching
    @Nullable
    HttpResponse<?> refuse(HttpRequest<?> request) {
        if (settings.address().isLoopbackAddress()) {
            // Any web page can make a browser call loopback, also under the page's own host name.
            String host = Objects.requireNonNullElse(request.getHeaders().get(HttpHeaders.HOST), "");
            if (!LOOPBACK_HOST.matcher(host).matches()) {
                return forbidden("FOREIGN_HOST", "This server answers only to localhost.");
            }
            if (isFromAnotherOrigin(request, host)) {
                return forbidden("FOREIGN_ORIGIN", "This server does not answer pages from other origins.");
            }
        }
        String token = settings.token();
        if (token == null || OPEN_PATHS.contains(request.getPath()) || isEqual(token, offeredToken(request))) {
            return null;
        }
        return new Problem(HttpStatus.UNAUTHORIZED, "UNAUTHORIZED", "Send the header 'Authorization: Bearer TOKEN'.")
                .response()
                .header(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Crossview: the password is the token\"")
                .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"Crossview\"");
    }

    @ResponseFilter
    void restrictBrowsers(MutableHttpResponse<?> response) {
        response.getHeaders()
                .set("Content-Security-Policy", CONTENT_POLICY)
                .set("X-Content-Type-Options", "nosniff")
                .set(HttpHeaders.CACHE_CONTROL, "no-store");
    }

    private static boolean isFromAnotherOrigin(HttpRequest<?> request, String host) {
        HttpHeaders headers = request.getHeaders();
        String origin = headers.get(HttpHeaders.ORIGIN);
        if (origin != null) {
            return !origin.equalsIgnoreCase("http://" + host);
        }
        // Images and scripts carry no Origin. A link that the user follows is welcome.
        String site = headers.get("Sec-Fetch-Site");
        return ("cross-site".equals(site) || "same-site".equals(site))
                && !"document".equals(headers.get("Sec-Fetch-Dest"));
    }

    /** A browser repeats Basic credentials whichever page asks it to, so they serve for reading only. */
    private static String offeredToken(HttpRequest<?> request) {
        String[] parts =
                request.getHeaders().getAuthorization().orElse("").strip().split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
            return parts[1];
        }
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic") && request.getMethod() == HttpMethod.GET) {
            try {
                String userAndPassword = new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8);
                return userAndPassword.substring(userAndPassword.indexOf(':') + 1);
            } catch (IllegalArgumentException notBase64) {
                return "";
            }
        }
        return "";
    }

    /** Takes the same time wherever the two differ. */
    private static boolean isEqual(String token, String offered) {
        return MessageDigest.isEqual(
                ContentHash.sha256().digest(token.getBytes(StandardCharsets.UTF_8)),
                ContentHash.sha256().digest(offered.getBytes(StandardCharsets.UTF_8)));
    }

    private static HttpResponse<?> forbidden(String code, String detail) {
        return new Problem(HttpStatus.FORBIDDEN, code, detail).response();
    }
}
