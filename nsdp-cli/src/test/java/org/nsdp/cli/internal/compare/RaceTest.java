package org.nsdp.cli.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.ComponentKind;

/** Races on a made-up machine, so that no real time is asserted. */
class RaceTest {
    private int solves;
    private double debt;
    private double repaidShare;

    /** Each solve also pays a share of what loading and compiling still cost. */
    private Supplier<Run> rival(double seconds) {
        return () -> {
            double paid = repaidShare * debt;
            debt -= paid;
            solves++;
            return new Run(
                    "a.nsdp",
                    "OPTIMAL",
                    0,
                    0,
                    1,
                    1,
                    1,
                    seconds + paid,
                    Map.of(ComponentKind.QSDP, "ipm"),
                    "steered",
                    List.of(),
                    List.of());
        };
    }

    @ParameterizedTest
    @CsvSource({"0.001, 0.3, 1", "0.001, 0.3, 0.2", "0.15, 1, 0.8", "3, 1, 1"})
    void equalRivalsGetEqualTimes(double seconds, double warmingUp, double share) {
        debt = warmingUp;
        repaidShare = share;

        for (Run run : Race.run(List.of(rival(seconds), rival(seconds), rival(seconds)), 1, () -> false)) {
            assertEquals(seconds, run.seconds(), 0.1 * seconds);
        }
    }

    @Test
    void aLongSolveIsRepeatedOnlyOnRequest() {
        Race.run(List.of(rival(60)), 1, () -> false);
        assertEquals(1, solves);
        Race.run(List.of(rival(60)), 4, () -> false);
        assertEquals(5, solves);
    }
}
