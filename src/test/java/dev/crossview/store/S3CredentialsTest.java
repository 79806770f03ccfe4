package dev.crossview.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;

/** Looks only at which sources would be asked. None is, so nothing leaves the process. */
class S3CredentialsTest {
    @Test
    void aServiceAccountsRoleFallsThroughToTheNodes() {
        assertThat(S3Blobs.credentials(true).toString())
                .contains("EnvironmentVariable", "WebIdentityToken")
                .doesNotContain("InstanceProfile", "Container", "Default");
        assertThat(S3Blobs.credentials(false)).isInstanceOf(DefaultCredentialsProvider.class);
    }

    @Test
    void theSdkFindsTheModuleThatAssumesRoles() {
        assertThat(
                        getClass()
                                .getResource(
                                        "/software/amazon/awssdk/services/sts/internal/StsWebIdentityCredentialsProviderFactory.class"))
                .isNotNull();
    }
}
