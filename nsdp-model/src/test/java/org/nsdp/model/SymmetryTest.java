package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetryTest {
    private static final String NAMES = """
            param A = [0.1 0.7 -3; 1e4 0.3 1e-3; 2 5 1/3]
            param Q = [cos(1) -sin(1) 0; sin(1) cos(1) 0; 0 0 1]
            var P(3, 3) symmetric
            var G(3, 3)
            var x
            var y start 1e6
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A'*P*A - P",
                "A'*P + P*A",
                "G*inv(P)*G'",
                "inv(A*A')*x",
                "Q*Q'*x",
                "Q*diag([1e9 1e9 0])*Q' + P",
                "G + G'",
                "P^3",
                "G - (G - P)",
                "logdet(P)*A*A'",
                "exp(1000*G + 1000*G')",
                "[1, exp(x + x); exp(x)^2, 1]",
                "[1, x^3; x*x*x, 1]",
                "[1, exp(log(x)); x, 1]",
                "[1, log(x - 1e9) + log(2); log(2*x - 2e9), 1]",
                "[0, sqrt(-1 - x^2); sqrt(-x*x - 1), 0]",
                "[0, (x + 1e8) - 1e8; x, 0]",
                "[0, logdet(P - 1e9*eye(3)); logdet(-1e9*eye(3) + P), 0]"
            })
    void equalFormulasRaiseNoAlarm(String matrix) {
        assertEquals(
                1, ProblemFiles.parseModel(NAMES + matrix + " >> 0").cones().blocks());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "G",
                "A*P",
                "A",
                "A'*P + A*P",
                "inv(G)",
                "G*inv(P)*G",
                "[1, x; 0, 1]",
                "[1, x; x^2, 1]",
                "[1, x; x*(1 + 1e-8), 1]",
                "[y^3, 1; 2, y^3]",
                "[1e9, x; 0, 1e9]",
                "[1, sqrt(x^2); x, 1]",
                "[1, log(x - 1e9); log(x - 2e9), 1]",
                "[1, asin(5 + x^2); 0, 1]",
                "[1, logdet(P - 1e9*eye(3)); 0, 1]",
                "logdet(G)"
            })
    void differingEntriesAreNamed(String matrix) {
        Fixtures.assertRefused(
                ".nsdp", NAMES + matrix + " >> 0\nP >> 0", 7, "not symmetric: entries (1, 2) and (2, 1) differ");
    }

    @Test
    void onlyTheDifferenceOfTheSidesMustBeSymmetric() {
        assertEquals(1, ProblemFiles.parseModel(NAMES + "A'*P << -P*A").cones().blocks());
        Fixtures.assertRefused(
                ".nsdp",
                NAMES + "c: P >> [0 0 0; 0 0 i; 0 1 0] for i in 1:2",
                7,
                "'c[2]' is not symmetric: entries (2, 3)");
    }
}
