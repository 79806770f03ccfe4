package dev.crossview.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(900)
class SoakTrial {
    @Test
    void brokerKillsAndLostOffsetsLoseDoubleAndFalsifyNothing() throws Exception {
        SoakRecord.Audit audit = Soak.briefly(1, 12, 8);

        System.out.println(audit);
        assertThat(audit.events()).isEqualTo(60);
        assertThat(audit.isSound()).as(audit.toString()).isTrue();
    }
}
