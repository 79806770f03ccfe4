package dev.crossview.service.kafka;

import java.util.Map;

/** An embedded broker that serves one user, through SASL/PLAIN. */
public final class SaslBroker {
    public static final String PASSWORD = "correct-horse-battery";

    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    private SaslBroker() {}

    public static EmbeddedBroker start() {
        return EmbeddedBroker.startTemporary(Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                        login(PASSWORD).replace(";", " user_crossview=\"" + PASSWORD + "\";")));
    }

    /** The value of {@code sasl.jaas.config}. */
    public static String login(String password) {
        return MODULE + " username=\"crossview\" password=\"" + password + "\";";
    }
}
