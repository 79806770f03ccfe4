package dev.crossview.service.http;

import dev.crossview.view.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * Where the HTTP server listens, and whom it serves.
 *
 * @param port 0 for any free one
 * @param token if there is one, every request but those for health must carry it
 */
public record HttpSettings(
        InetAddress address, int port, @Nullable String token) {
    private static final int SHORTEST_TOKEN = 16;

    public HttpSettings {
        if (token != null && !token.matches("\\p{Graph}{" + SHORTEST_TOKEN + ",}")) {
            throw new InputException(
                    "BAD_OPTION",
                    "The HTTP token needs at least " + SHORTEST_TOKEN + " ASCII characters, and no spaces.");
        }
    }

    public static HttpSettings of(String host, int port, @Nullable String token) {
        try {
            return new HttpSettings(InetAddress.getByName(host), port, token);
        } catch (UnknownHostException e) {
            throw new InputException("BAD_OPTION", "--http-host " + host + " is no known address.", e);
        }
    }

    /** Refuses to offer users' data to the network without a token. */
    public void requireProtection() {
        if (token == null && !address.isLoopbackAddress()) {
            throw new InputException(
                    "TOKEN_REQUIRED",
                    "The gateway will not listen on " + address.getHostAddress()
                            + " without a token. Set CROSSVIEW_HTTP_TOKEN or --http-token-file.");
        }
    }

    @Override
    public String toString() {
        return address.getHostAddress() + ":" + port;
    }
}
