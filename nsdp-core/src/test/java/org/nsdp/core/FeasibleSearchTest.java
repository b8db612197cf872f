package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/** The search finds a gain for the unstable plant x'' = ax + u, from the start that a user gives: F = 0, and often no P. */
class FeasibleSearchTest {
    private static Result optimal(String model) {
        Result result = Samples.SOLVER.solve(ProblemFiles.parseModel(model));
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        return result;
    }

    /** Nothing but the block's corner says that P is positive. The least cost is that of Riccati's recursion. */
    @ParameterizedTest
    @CsvSource({"0.1, ''", "0.1, start eye(2)", "0.01, ''", "0.01, start eye(2)"})
    void aDefiniteMatrixThatIsOnlyImpliedDoesNotCollapse(double h, String start) {
        Result result = optimal("""
                param h = %s; param A = [1, h; 9*h, 1]; param B = [0; h]
                var F(1, 2); var P(2, 2) symmetric %s
                let closed = A + B*F
                minimize trace(P)
                [P - h*(eye(2) + F'*F), closed'*P; P*closed, P] >> 0
                """.formatted(h, start));

        double[] p = {1, 0, 1};
        for (int step = 0; step < 30 / h; step++) {
            p = riccatiStep(p, 9 * h, h);
        }
        assertEquals(p[0] + p[2], result.objective(), 1e-3 * (p[0] + p[2]));
    }

    /** Returns (p₁₁, p₁₂, p₂₂) of A'PA − A'PB(h + B'PB)⁻¹B'PA + hI, for A = [1 h; c 1] and B = (0, h). */
    private static double[] riccatiStep(double[] p, double c, double h) {
        double first = h * (p[1] + c * p[2]);
        double second = h * (h * p[1] + p[2]);
        double weight = h + h * h * p[2];
        return new double[] {
            p[0] + 2 * c * p[1] + c * c * p[2] - first * first / weight + h,
            h * p[0] + (1 + c * h) * p[1] + c * p[2] - first * second / weight,
            h * h * p[0] + 2 * h * p[1] + p[2] - second * second / weight + h
        };
    }

    /** Riccati's equation gives p₁₂ = a + √(a² + 1), p₂₂ = √(1 + 2p₁₂) and p₁₁ = p₂₂(p₁₂ − a). */
    @ParameterizedTest
    @CsvSource({"4, 1e-2", "4, 1e-4", "4, 1e-8", "50, 1e-4"})
    void aMarginIsNoUnit(double a, double margin) {
        Result result = optimal("""
                param A = [0 1; %s 0]; param B = [0; 1]
                var F(1, 2); var P(2, 2) symmetric
                minimize trace(P)
                (A + B*F)'*P + P*(A + B*F) + eye(2) + F'*F << 0
                P >> %s*eye(2)
                """.formatted(a, margin));

        double root = Math.hypot(a, 1);
        double least = Math.sqrt(1 + 2 * (a + root)) * (1 + root);
        assertEquals(least, result.objective(), 1e-4 * least);
    }

    /** Both coefficients of s² − f₂s − (4 + f₁) must be positive. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
    void marginsAloneLeadToAStabilisingGain(double margin) {
        double[] f = optimal("""
                param A = [0 1; 4 0]; param B = [0; 1]; param margin = %s
                var F(1, 2); var P(2, 2) symmetric
                (A + B*F)'*P + P*(A + B*F) << -margin*eye(2)
                P >> margin*eye(2)
                """.formatted(margin)).variable("F").data;

        assertTrue(f[0] < -4 && f[1] < 0, f[0] + ", " + f[1]);
    }

    /** From a force w to (x, u) the gain is |(1, f₁ + f₂s)| / |s² − f₂s − 4 − f₁|. Its infimum is 1, at infinite F. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 3, 1.2, 1.05})
    void aGivenBoundOnTheGainIsMet(double bound) {
        double[] f = optimal("""
                param A = [0 1; 4 0]; param B = [0; 1]; param g = %s
                var F(1, 2); var P(2, 2) symmetric start eye(2)
                let closed = A + B*F
                let Z = [1, 0; F]
                [closed'*P + P*closed, P*B, Z'; B'*P, -g, zeros(1, 2); Z, zeros(2, 1), -g*eye(2)] << 0
                P >> 0
                """.formatted(bound)).variable("F").data;

        assertTrue(f[0] < -4 && f[1] < 0, f[0] + ", " + f[1]);
        for (double omega = 1e-3; omega < 1e6; omega *= 1.02) {
            double gain =
                    Math.hypot(1, Math.hypot(f[0], f[1] * omega)) / Math.hypot(omega * omega + 4 + f[0], f[1] * omega);
            assertTrue(gain <= bound * (1 + 1e-5), gain + " at the frequency " + omega);
        }
    }
}
