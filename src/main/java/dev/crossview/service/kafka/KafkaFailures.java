package dev.crossview.service.kafka;

import java.io.IOException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateExpiredException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/** Turns the failures of Kafka's clients into a cause and a remedy. */
public final class KafkaFailures {
    /** All that the roles need. */
    public static final String ACLS = "The login needs, on the topic prefix: Read, Write and Create on topics, Read on"
            + " groups, and Write on transactional ids.";

    private KafkaFailures() {}

    /** Whether waiting may help. A broker's name may not resolve, and replicas have no place, until brokers start. */
    public static boolean isOutage(KafkaException failure) {
        return failure instanceof RetriableException
                || failure instanceof InvalidReplicationFactorException
                || isUnresolved(failure);
    }

    public static BrokerException explain(KafkaSettings kafka, KafkaException failure) {
        String at = "Kafka at " + kafka.bootstrapServers();
        if (root(failure) instanceof IllegalArgumentException && kafka.admin().containsKey("sasl.jaas.config")) {
            // Kafka's JAAS parser quotes the word at which it stopped, which can be the password.
            return new BrokerException(at + " cannot be used: check the syntax of sasl.jaas.config.", null);
        }
        String misspelt =
                PropertyNames.unknownIn(kafka).map(names -> " " + names).orElse("");
        return new BrokerException(at + " " + cause(failure) + misspelt, failure);
    }

    private static String cause(KafkaException failure) {
        String detail = String.valueOf(root(failure).getMessage()).replaceAll("\\.$", "");
        if (failure instanceof TimeoutException) {
            return "does not answer. Check the address and the security protocol.";
        }
        if (isUnresolved(failure)) {
            return "has a name that does not resolve. Check the address.";
        }
        if (failure instanceof SslAuthenticationException) {
            return handshake(failure, detail);
        }
        if (failure instanceof AuthenticationException) {
            return "refused the login: " + detail + ". Check sasl.mechanism and sasl.jaas.config.";
        }
        if (failure instanceof AuthorizationException) {
            return "denies access: " + detail + ". " + ACLS;
        }
        if (failure instanceof InvalidReplicationFactorException) {
            return "has too few brokers: " + detail + ". Start the others, or lower --replication-factor.";
        }
        return "cannot be used: " + (root(failure) instanceof IOException file ? file : detail) + ".";
    }

    private static String handshake(Throwable failure, String detail) {
        if (root(failure) instanceof CertificateExpiredException) {
            return "has a certificate that has expired (" + detail + "). Renew it.";
        }
        if (causes(failure)
                .anyMatch(it -> it instanceof CertPathBuilderException || it instanceof CertPathValidatorException)) {
            return "has a certificate that is not trusted (" + detail + "). Name its authority's certificate in"
                    + " ssl.truststore.location, with ssl.truststore.type=PEM for a PEM file.";
        }
        if (detail.matches("No (subject alternative|name matching).*")) {
            return "has a certificate for another host (" + detail + "). Connect by a name that the certificate"
                    + " has, in --bootstrap-servers and in the broker's advertised.listeners.";
        }
        return "failed the TLS handshake: " + detail + ". Check security.protocol and, if the broker wants a client"
                + " certificate, ssl.keystore.location.";
    }

    private static boolean isUnresolved(Throwable failure) {
        return root(failure) instanceof ConfigException config
                && String.valueOf(config.getMessage()).startsWith("No resolvable bootstrap");
    }

    private static Throwable root(Throwable failure) {
        return causes(failure).reduce(failure, (outer, inner) -> inner);
    }

    static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
