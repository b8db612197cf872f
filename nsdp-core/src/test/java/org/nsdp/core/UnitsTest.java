package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.problem.Effort;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.units.NaturalUnits;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.model.ProblemFiles;

/** The choice of units, and the measures that must not depend on them. */
class UnitsTest {
    private static Point start(String model) {
        Problem problem = ProblemFiles.parseModel(model);
        return Point.at(new Functions(problem, ViolationMeasure.MAX, new Effort()), problem.start());
    }

    private static Units units(String model) {
        return NaturalUnits.balancedAt(start(model));
    }

    /** A Butterworth filter peaks at 1, wherever its corner is. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e3})
    void aFilterInCompanionFormHasItsPeakGain(double corner) {
        Result result = Samples.SOLVER.solve(ProblemFiles.parseModel("""
                param w = %s
                param A = [-2*w, -2*w^2, -w^3; 1, 0, 0; 0, 1, 0]; param B = [1; 0; 0]; param C = [0, 0, w^3]
                var P(3, 3) symmetric; var gamma
                minimize gamma
                P >> 0
                [A'*P + P*A, P*B, C'; B'*P, -gamma, 0; C, 0, -gamma] << 0
                """.formatted(corner)));
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(1, result.objective(), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // A margin.
                "var p; var s; minimize p; s <= 2*p; s*p >= 2*p; p >= 1e-5",
                // A coefficient that is rounding, and a start that is.
                "var x; var y; minimize x + y; x + 1e-17*y >= -1; y >= -2; y - x <= 3",
                "var x start 1e-12; var y start 1; minimize x + y^2; x + y >= 1; x - y <= 2",
                "var x(2) start [1e-9; 1]; var t start 1e-9; minimize t; x(1) <= t; -x(1) <= t; t + x(2) <= 1",
                // A chain of short steps.
                """
                var x(2001); var v(2001); var u(2000)
                minimize sum(u)
                x(2:2001) == x(1:2000) + v(1:2000)/2000; v(2:2001) == v(1:2000) + u/2000
                u <= 1; u >= -1; x(1) == 0; v(1) == 0
                """,
                // A gain that looks large beside a matrix that has yet to grow.
                "var p start 1; var f; minimize p; [-p, 1e-5*p*f; 1e-5*p*f, -1] << 0"
            })
    void aWellScaledProblemKeepsItsUnits(String model) {
        Units units = units(model);
        assertArrayEquals(Vectors.filled(units.leastScale().length, 1), units.leastScale());
        assertNull(units.weights());
    }

    @Test
    void aBlockThatIsNotAffineHasOneWeightAndItsVariablesTheUnitsThatSuitIt() {
        Units units = units("var p start 1; var g start 1; minimize g; [-p^2, 1e6*p; 1e6*p, -g] << 0");
        assertTrue(units.weight(0) < 1 && units.areProportional());
        assertTrue(units.leastScale()[1] > 10);
    }

    @Test
    void curvatureGivesAUnitWhereTheTangentIsFlat() {
        double[] least = units("var x; var y; minimize y; (1e6*x)^2 + y <= 1").leastScale();
        assertEquals(-6, Math.log10(least[0]), 0.5);
    }

    @Test
    void aNarrowBoxDoesNotHideThatTheUnitsAreOff() {
        double[] least = units("var x >= -1e-4 <= 1e-4 start 1e-6; var y start 1e6; minimize exp(1e6*x) + exp(y/1e6)")
                .leastScale();
        assertEquals(6, Math.log10(least[1]), 1);
    }

    /** B'B is singular, so the Schur complement of the huge rows is the 2e-5 in the one small row. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theViolationOfAGradedBlockIsAccurate(int smallRow) {
        Point point = start("""
                var x
                param I = eye(4); param e = I(:, %d)
                param B = [3, 1, 2, -1; 1, -2, 1, 4; 2, 1, -3, 1]; param D = diag(e + (1 - e).*[1e9; 1e12; 1e7; 1e10])
                D*(2e-5*e*e' - B'*B)*D << x*I
                """.formatted(smallRow));
        assertEquals(2e-5, point.violation(), 1e-10);
        assertEquals(2e-5, point.eigenvalues(0)[3], 1e-10);
    }

    /** Scaled to a unit diagonal, the block is [1, 2; 2, 1] or [1, 0.5; 0.5, 1]. */
    @Test
    void aTinyRowOfABlockCannotHideUnderTheTolerance() {
        String model = "var x start 1; var y start 1; [x, %s*y; %1$s*y, 1e-14*x] >> 0";
        assertFalse(start(model.formatted(2e-7)).isFeasible(1e-6));
        assertTrue(start(model.formatted(0.5e-7)).isFeasible(1e-6));
    }
}
