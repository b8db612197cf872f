package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.core.Samples.PLUGIN;
import static org.nsdp.core.Samples.SOLVER;
import static org.nsdp.core.Samples.assertMentions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.ScalarFunction;
import org.nsdp.api.Status;
import org.nsdp.api.WarmStart;
import org.nsdp.spi.Curvature;

/** A warm start carries over the point, and the multipliers by name. */
class WarmStartTest {
    private static final Problem PRODUCT = Samples.product().build();

    private static Options.Builder from(WarmStart start) {
        return Options.builder().warmStart(start);
    }

    /** Minimises a'x on the unit circle, at −a/‖a‖. All the curvature comes from the multiplier, ‖a‖/2. */
    private static Problem circle(double first, double second) {
        return Problem.builder(2)
                .minimize(ScalarFunction.of(x -> first * x[0] + second * x[1]).affine())
                .equalToZero(
                        "circle",
                        ScalarFunction.of(x -> x[0] * x[0] + x[1] * x[1] - 1).hessian(x ->
                                new double[][] {{2, 0}, {0, 2}}))
                .start(2, -1)
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void aRunFromASolutionStaysThere(Preset preset) {
        Result result =
                SOLVER.solve(PRODUCT, from(WarmStart.of(2, 0.5)).preset(preset).build());

        assertEquals(Status.OPTIMAL, result.status());
        result.history().forEach(iterate -> assertArrayEquals(new double[] {2, 0.5}, iterate.x(), 1e-5));
        assertArrayEquals(
                new double[] {1, -2, -2, 4}, result.constraint("product").multiplier().data, 1e-2);
    }

    @Test
    void aResultSpeedsUpANeighbouringProblem() {
        Result earlier = SOLVER.solve(circle(3, 4));
        assertEquals(2.5, earlier.constraint("circle").multiplier().get(0), 1e-4);
        Problem neighbour = circle(3.1, 4);

        Result warm = SOLVER.solve(neighbour, from(WarmStart.from(earlier)).build());

        assertEquals(Status.OPTIMAL, warm.status());
        assertEquals(-Math.hypot(3.1, 4), warm.objective(), 1e-5);
        assertArrayEquals(earlier.x(), warm.history().get(0).x());
        // Newton's method takes an error of 0.02 below 1e-6 in two steps.
        assertTrue(warm.iterations() <= 3, warm.iterations() + " iterations");
        assertTrue(warm.iterations() < SOLVER.solve(neighbour).iterations());
    }

    @ParameterizedTest
    @EnumSource
    void theMultipliersReachTheFirstHessian(Preset preset) {
        List<double[]> seen = new ArrayList<>();
        Solver solver = Solver.builder()
                .provider(new Samples.MadeHessian(settings -> context -> {
                    seen.add(context.multipliers().clone());
                    return Curvature.scaledIdentity(context.size(), 1);
                }))
                .build();
        Problem problem =
                Samples.product().equalToZero("ratio", x -> x[0] - 4 * x[1]).build();
        WarmStart start = WarmStart.of(
                new double[] {2, 0.5},
                Map.of(
                        "product", new DMatrixRMaj(new double[][] {{1, -2}, {-2, 4}}),
                        "ratio", new DMatrixRMaj(new double[] {-3})));

        solver.solve(problem, from(start).preset(preset).hessian(PLUGIN).build());

        // The solver scales the objective, and with it all multipliers alike.
        double[] y = seen.get(0);
        assertTrue(y[1] > 0);
        assertArrayEquals(
                new double[] {-3, 1, -2 * Math.sqrt(2), 4},
                Arrays.stream(y).map(entry -> entry / y[1]).toArray(),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e6, -1, 0, 1e6})
    void poorMultipliersAndThoseOfOtherConstraintsDoNoHarm(double multiplier) {
        DMatrixRMaj given = new DMatrixRMaj(new double[] {multiplier});
        WarmStart start = WarmStart.of(new double[] {0, -1}, Map.of("circle", given, "gone", given));

        Result result = SOLVER.solve(circle(3, 4), from(start).build());

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(-5, result.objective(), 1e-5);
    }

    @Test
    void aPointOutsideTheBoundsIsMovedInside() {
        Result result = SOLVER.solve(
                Samples.product().bounds(0, 0, 10).build(),
                from(WarmStart.of(50, 3)).build());

        assertArrayEquals(new double[] {10, 3}, result.history().get(0).x());
        assertEquals(4, result.objective(), 1e-4);
    }

    @Test
    void aPointOfLeastViolationKeepsItsVerdict() {
        Problem problem =
                Samples.product().atMostZero("small", x -> x[0] + x[1]).build();

        Result again = SOLVER.solve(
                problem, from(WarmStart.from(SOLVER.solve(problem))).build());

        // At x₀ = x₁ = t the excesses are 1 − t and 2t.
        assertEquals(Status.LEAST_VIOLATION, again.status());
        assertEquals(2.0 / 3, again.violation(), 1e-5);
    }

    @Test
    void aWarmStartThatDoesNotFitSaysWhere() {
        double[] x = {2, 0.5};
        DMatrixRMaj undefined = new DMatrixRMaj(new double[][] {{1, 0}, {0, Double.NaN}});

        assertMentions(refusal(WarmStart.of(1, 2, 3)), "3 entries for 2 variables");
        assertMentions(refusal(WarmStart.of(1, Double.NaN)), PRODUCT.entryName(1), "NaN");
        assertMentions(
                refusal(WarmStart.of(x, Map.of("product", new DMatrixRMaj(3, 3)))), "'product'", "3 by 3, not 2 by 2");
        assertMentions(refusal(WarmStart.of(x, Map.of("product", undefined))), "'product'", "not finite");
    }

    private static String refusal(WarmStart start) {
        return assertThrows(
                        InvalidInputException.class,
                        () -> SOLVER.solve(PRODUCT, from(start).build()))
                .getMessage();
    }
}
