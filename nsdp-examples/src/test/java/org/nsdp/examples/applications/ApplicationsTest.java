package org.nsdp.examples.applications;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.junit.jupiter.api.Test;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.core.Solver;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.model.ProblemFiles;

/** Each application, from Java and from its model file, against an answer that is derived by other means. */
class ApplicationsTest {
    private static final Solver SOLVER = Solver.create();

    private static List<Result> solveBoth(Status expected, Problem built, String file) {
        Problem read = ProblemFiles.read(Path.of("models/applications", file));
        List<Result> results = List.of(SOLVER.solve(built), SOLVER.solve(read));
        results.forEach(result -> assertEquals(expected, result.status(), result.message()));
        return results;
    }

    /** Returns trace(P) for the P that solves the Lyapunov equation of a gain, as a linear system in vec(P). */
    private static double feedbackCost(double position, double velocity) {
        DMatrixRMaj gain = new DMatrixRMaj(new double[][] {{position, velocity}});
        DMatrixRMaj control = CommonOps_DDRM.mult(gain, new DMatrixRMaj(OutputFeedback.OUTPUT), null);
        DMatrixRMaj closed = new DMatrixRMaj(OutputFeedback.DYNAMICS);
        CommonOps_DDRM.multAdd(new DMatrixRMaj(OutputFeedback.INPUT), control, closed);
        CommonOps_DDRM.transpose(closed);
        DMatrixRMaj identity = CommonOps_DDRM.identity(4);
        DMatrixRMaj operator = CommonOps_DDRM.kron(closed, identity, null);
        CommonOps_DDRM.addEquals(operator, CommonOps_DDRM.kron(identity, closed, null));
        DMatrixRMaj running = identity.copy();
        CommonOps_DDRM.multAddTransA(control, control, running);
        DMatrixRMaj solution = new DMatrixRMaj(16, 1);
        assertTrue(CommonOps_DDRM.solve(operator, new DMatrixRMaj(running.data), solution));
        return -CommonOps_DDRM.trace(DMatrixRMaj.wrap(4, 4, solution.data));
    }

    @Test
    void noNeighbouringGainCostsLess() {
        for (Result result : solveBoth(Status.OPTIMAL, OutputFeedback.problem(), "output-feedback.nsdp")) {
            double[] gain = result.variable("F").data;
            double cost = feedbackCost(gain[0], gain[1]);
            assertEquals(cost, result.objective(), 1e-4);
            for (int angle = 0; angle < 12; angle++) {
                assertTrue(feedbackCost(gain[0] + 1e-3 * Math.cos(angle), gain[1] + 1e-3 * Math.sin(angle)) > cost);
            }
        }
    }

    /**
     * Returns the pendulum's closed-loop norm from its transfer functions, on a grid of frequencies. With k = f₁ + f₂s
     * and p = (s² − 1)(s + 5) − 5k, the push gives the angle (s + 5)/p and the command k(s + 5)/p. Noise gives 5/p and
     * (s² − 1)(s + 5)/p, times 0.1·fᵢ.
     */
    private static double pendulumNorm(double f1, double f2) {
        double a1 = -1 - 5 * f2;
        double a0 = -5 - 5 * f1;
        assertTrue(a0 > 0 && 5 * a1 > a0, "by Routh's criterion, p = s³ + 5s² + a₁s + a₀ is not stable");
        double noise = 0.1 * Math.hypot(f1, f2);
        double norm = 0;
        for (double w = 1e-4; w < 1e3; w *= 1.0005) {
            double lag = 25 + w * w;
            double plant = -w * w - 1;
            // The entries of T·T*, times |p|², for the outputs angle and u/2.
            double angle = lag + 25 * noise * noise;
            double effort = lag * (f1 * f1 + f2 * f2 * w * w + noise * noise * plant * plant) / 4;
            double cross =
                    Math.hypot(lag * f1 + 25 * noise * noise * plant, w * (lag * f2 + 5 * noise * noise * plant)) / 2;
            double largest = (angle + effort) / 2 + Math.hypot((angle - effort) / 2, cross);
            norm = Math.max(norm, Math.sqrt(largest) / Math.hypot(a0 - 5 * w * w, w * (a1 - w * w)));
        }
        return norm;
    }

    @Test
    void gammaIsTheClosedLoopsNormAndNoNeighbouringGainHasLess() {
        for (Result result : solveBoth(Status.OPTIMAL, HInfinityFeedback.problem(), "h-infinity.nsdp")) {
            double[] gain = result.variable("F").data;
            double norm = pendulumNorm(gain[0], gain[1]);
            assertEquals(norm, result.objective(), 1e-5);
            for (int angle = 0; angle < 12; angle++) {
                assertTrue(pendulumNorm(gain[0] + 0.1 * Math.cos(angle), gain[1] + 0.1 * Math.sin(angle)) > norm);
            }
        }
    }

    @Test
    void theCorrelationMatrixUsesItsWholeConditionNumber() {
        Problem built = NearestCorrelation.problem(NearestCorrelation.ESTIMATE, 10);
        List<Result> results = solveBoth(Status.OPTIMAL, built, "correlation.nsdp");
        for (Result result : results) {
            double[] eigenvalues = SymmetricEigen.eigenvalues(result.variable("X"));
            assertEquals(10, eigenvalues[3] / eigenvalues[0], 1e-4);
            assertArrayEquals(
                    new double[] {1, 1, 1, 1}, CommonOps_DDRM.extractDiag(result.variable("X"), null).data, 1e-6);
        }
        assertArrayEquals(results.get(0).x(), results.get(1).x(), 1e-5);
    }

    @Test
    void equalCorrelationsShrinkTogether() {
        // By symmetry X has one correlation r, and the condition number (1 + 2r) / (1 − r) is 10 at r = 3/4.
        double[][] estimate = {{1, 0.95, 0.95}, {0.95, 1, 0.95}, {0.95, 0.95, 1}};
        assertArrayEquals(
                new double[] {1, 0.75, 0.75, 0.75, 1, 0.75, 0.75, 0.75, 1},
                SOLVER.solve(NearestCorrelation.problem(estimate, 10)).variable("X").data,
                1e-5);
    }

    @Test
    void theTrussIsEquallyStiffInBothDirections() {
        // With volumes v in the slanted bars and w in the middle, the stiffnesses are 4v/25 and v/25 + w. They meet at
        // v = 6.25 and w = 0.75, with the value 1; the mass is 1.7.
        for (Result result : solveBoth(Status.OPTIMAL, Truss.problem(7), "truss.nsdp")) {
            double slanted = 6.25 / 2 / Math.sqrt(5);
            assertEquals(1 / 1.7, result.objective(), 1e-5);
            assertArrayEquals(new double[] {slanted, 0.75, slanted}, result.variable("area").data, 1e-3);
        }
    }

    @Test
    void theBracesJustKeepTheMastFromFoldingInAZigzag() {
        // The mast carries N = (3, 2, 1), which sets its areas. Braces of stiffness k = 200·area/L cost Σ k·L²/200, and
        // hold if Σ k·z² ≥ 2·Σ N·(zᵢ − zᵢ₋₁)² for every sway z. The zigzag z = (1, −2, 3) has z² = L², so they cost at
        // least
        // 2·(3·1 + 2·9 + 1·25)/200. The k that balance each joint in that zigzag attain it: 18, 11 and 10/3.
        for (Result result : solveBoth(Status.OPTIMAL, Buckling.problem(), "buckling.nsdp")) {
            assertEquals(6 + 92 / 200.0, result.objective(), 1e-5);
            assertArrayEquals(
                    new double[] {3, 2, 1, 18 / 200.0, 22 / 200.0, 10 / 200.0}, result.variable("area").data, 1e-4);
            assertArrayEquals(new double[] {0, 0, 0, -0.005, -0.01, -0.015}, result.variable("u").data, 1e-6);
        }
    }

    /** Returns the state after some time, by the classical Runge-Kutta method. */
    private static double[] simulate(UnaryOperator<double[]> rates, double[] start, double time) {
        int steps = (int) Math.ceil(time / 0.02);
        double h = time / steps;
        double[] x = start;
        for (int step = 0; step < steps; step++) {
            double[] a = rates.apply(x);
            double[] b = rates.apply(moved(x, h / 2, a));
            double[] c = rates.apply(moved(x, h / 2, b));
            double[] d = rates.apply(moved(x, h, c));
            x = moved(moved(moved(moved(x, h / 6, a), h / 3, b), h / 3, c), h / 6, d);
        }
        return x;
    }

    private static double[] moved(double[] x, double time, double[] rates) {
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> x[i] + time * rates[i]);
        return y;
    }

    /** Runs the crane in continuous time from each unit state, and returns the largest total cost of a rope. */
    private static double craneCost(double[] gain) {
        double worst = 0;
        for (double rope : new double[] {2, 4, 8}) {
            double cost = 0;
            for (int unit = 0; unit < 4; unit++) {
                double[] x = new double[4];
                x[unit] = 1;
                for (int sample = 0; Arrays.stream(x).anyMatch(entry -> Math.abs(entry) > 1e-5); sample++) {
                    assertTrue(sample < 2000, "the load does not come to rest");
                    double u = gain[0] * x[0] + gain[1] * x[1] + gain[2] * x[2];
                    cost += u * u + Arrays.stream(x).map(entry -> entry * entry).sum();
                    x = simulate(y -> new double[] {y[1], u, y[3], -(9.81 * y[2] + u) / rope}, x, 0.5);
                }
            }
            worst = Math.max(worst, cost);
        }
        return worst;
    }

    @Test
    void theSimulatedCraneHasThePromisedCostAndNoNeighbouringGainHasLess() {
        for (Result result : solveBoth(Status.OPTIMAL, SampledCrane.problem(), "sampled-crane.nsdp")) {
            double[] gain = result.variable("F").data;
            double cost = craneCost(gain);
            assertEquals(cost, result.objective(), 1e-5 * cost);
            Random random = new Random(1);
            for (int trial = 0; trial < 10; trial++) {
                assertTrue(craneCost(moved(gain, 0.03, random.doubles(3, -1, 1).toArray())) > cost);
            }
        }
    }

    private static double level(DMatrixRMaj shape, double[] x) {
        DMatrixRMaj column = new DMatrixRMaj(x);
        return VectorVectorMult_DDRM.innerProdA(column, shape, column);
    }

    @Test
    void theSaturatedPendulumsReturnFromAllOverTheRegionsEdgeAndFallFromFarOutside() {
        for (Result result : solveBoth(Status.OPTIMAL, RegionOfAttraction.problem(), "region-of-attraction.nsdp")) {
            DMatrixRMaj shape = result.variable("P");
            DMatrixRMaj stiffness = result.variable("stiffness");
            DMatrixRMaj damping = result.variable("damping");
            ToDoubleBiFunction<double[], Integer> torque =
                    (x, i) -> Math.max(-1, Math.min(1, -stiffness.get(i, i) * x[i] - damping.get(i, i) * x[i + 2]));
            UnaryOperator<double[]> rates = x -> new double[] {
                x[2],
                x[3],
                0.5 * x[0] + 0.5 * x[1] + torque.applyAsDouble(x, 0),
                0.5 * x[0] + 1.5 * x[1] + torque.applyAsDouble(x, 1)
            };
            assertTrue(SymmetricEigen.eigenvalues(shape)[0] > 0);
            Random random = new Random(1);
            int saturated = 0;
            int fallen = 0;
            for (int trial = 0; trial < 100; trial++) {
                double[] direction = random.doubles(4, -1, 1).toArray();
                double[] x = moved(new double[4], 1 / Math.sqrt(level(shape, direction)), direction);
                saturated += Math.abs(torque.applyAsDouble(x, 0)) == 1 ? 1 : 0;
                fallen += level(shape, simulate(rates, moved(x, 1, x), 10)) > 1 ? 1 : 0;
                for (double time = 0.25; time <= 10; time += 0.25) {
                    x = simulate(rates, x, 0.25);
                    assertTrue(level(shape, x) <= 1.001 * Math.exp(-2 * 0.2 * time), "too slow at " + time);
                }
            }
            assertTrue(saturated > 0, "the region is so small that the limit never matters");
            assertTrue(fallen > 0, "a region twice as wide would do");
        }
    }

    @Test
    void theSurveyNamesItsConflictAndTheCheapestCompromise() {
        // The information's trace is the total time T, so T ≥ 2(4 − v) and T ≤ 5 + v: v = 1, and the information is 3I.
        for (Result result :
                solveBoth(Status.LEAST_VIOLATION, ConflictingSurvey.problem(5), "conflicting-survey.nsdp")) {
            assertEquals(1, result.violation(), 1e-5);
            assertEquals(Infeasibility.PROVEN, result.infeasibility());
            assertEquals(
                    List.of("precision", "schedule"),
                    result.conflicts().stream().map(ConstraintResult::name).toList());
            assertArrayEquals(new double[] {1, 1, 2, 2}, result.x(), 1e-3);
        }
        Result relaxed = SOLVER.solve(ConflictingSurvey.problem(9));
        assertEquals(Status.OPTIMAL, relaxed.status());
    }
}
