package org.nsdp.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanczosTest {
    /** The second difference of order n has the least eigenvalue 2 − 2cos(π/(n + 1)), with a half sine wave. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1, 1e100})
    void findsTheLowestModeOfAStringInAnyUnit(double unit) {
        int order = 30;
        Lanczos lanczos = new Lanczos(order, 40);

        double least = lanczos.run(
                (v, out) -> Arrays.setAll(
                        out, i -> unit * (2 * v[i] - (i > 0 ? v[i - 1] : 0) - (i + 1 < order ? v[i + 1] : 0))),
                1,
                (value, error) -> error < 1e-12 * unit);

        double angle = Math.PI / (order + 1);
        assertEquals(2 - 2 * Math.cos(angle), least / unit, 1e-13);
        double[] mode = lanczos.vector();
        for (int i = 0; i < order; i++) {
            assertEquals(Math.sqrt(2.0 / (order + 1)) * Math.sin((i + 1) * angle), Math.abs(mode[i]), 1e-9);
        }
    }

    @Test
    void aZeroMatrixEndsItAtOnce() {
        Lanczos lanczos = new Lanczos(5, 10);

        assertEquals(0, lanczos.run((v, out) -> Arrays.fill(out, 0), 5, (value, error) -> false), 1e-290);
        assertEquals(0, lanczos.error());
        assertEquals(1, Vectors.norm(lanczos.vector()), 1e-15);
    }
}
