package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Options;
import org.nsdp.api.PointKind;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.WarmStart;
import org.nsdp.api.Warning;
import org.nsdp.model.ProblemFiles;

/** Small problems on which an absolute tolerance gives a false verdict. Each answer has a closed form. */
class VerdictsTest {
    private static Result solve(String model) {
        return Samples.SOLVER.solve(
                ProblemFiles.parseModel(model),
                Options.builder().maxIterations(300).build());
    }

    private static List<String> codes(Result result) {
        return result.warnings().stream().map(Warning::code).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var p >= 0 <= 2e7; var y; minimize y; p/1e7 >= 1; y^2 <= 1 | -1
            var p; var y; minimize exp(y) - y + (p/1e7 - 1)^2 | 1
            var p; var y; minimize cos(y) + y^2 + (p/1e7 - 1)^2; p >= -1 | 1
            var p; var q; var t; minimize t + sin(t)/2; p == q; q >= -1; t >= 1 - p/1e9; t >= 0 | 0
            var p; var y; minimize y^4; p >= -1; p/1e9 + sin(y)/2 >= 1 | 0
            var x start 1; var t; minimize t; -1000 <= x <= 1000; [t + 6*x^2, 0; 0, t + 2*x^2] >> 0 | -2e6
            var b >= 0.001 start 1; var h >= 0.001 start 1; minimize 31400*b*h; 3e5/(b*h^2) <= 250e6; h <= 0.2 | 188.4
            var x; var y; minimize -x - y; 1e-9*(x^2 + y^2) <= 2e-9 | -2
            var x; var y; minimize x + y^2; 1e-9*x >= 1e-9*y^2 | 0
            var x start 1; minimize -x^2; x <= 1e12; x >= 0 | -1e24
            var x >= 0 <= 250; minimize -exp(x) | -3.746454615e108
            var x; minimize -exp(x); x <= 250 | -3.746454615e108
            var x >= 0 start 1; var y <= 1; minimize 1e-9*x - sqrt(x) - 1e9*y | -1.25e9
            var K >= 0 start 1; var L >= 0 start 1; minimize K + L; K^0.3*L^0.6 >= 1e12 | 4.0716264e13
            var x; minimize -x; x <= 1e18 | -1e18
            var x >= -1e20 <= 1e30; minimize (x - 3)^4 + x | 2.5275296
            """)
    void unitsDoNotDecideAnOptimum(String model, double objective) {
        Result result = solve(model);

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(objective, result.objective(), 1e-5 * (1 + Math.abs(objective)));
    }

    @Test
    void anObjectiveThatOverflowsWithNothingInItsWayIsUnbounded() {
        assertEquals(
                Status.UNBOUNDED,
                solve("var x >= 0; var y; minimize y^2 - exp(x); y >= 1").status());
    }

    @Test
    void roundingInASlopeDoesNotCostTheProof() {
        for (int slope = 2; slope < 30; slope++) {
            String model = "var y; minimize exp(y) - %d*y".formatted(slope);
            assertTrue(solve(model).isGlobalOptimum(), model);
        }
    }

    @Test
    void aBoundOf1e20IsNone() {
        assertEquals(Status.UNBOUNDED, solve("var x <= 1e20; minimize -x").status());
    }

    /** The eigenvalues of A are −2.5 ± 1.94i. */
    @Test
    void aMarginAsSmallAsTheToleranceIsKept() {
        Result result = solve("""
                param A = [-1, 2; -3, -4]
                var P(2, 2) symmetric; var rate
                maximize rate
                P >> 1e-6*eye(2)
                A'*P + P*A << -2*rate*P
                """);

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(2.5, result.objective(), 1e-3);
    }

    /** Along the unstable eigenvector, t ≥ m − p and t ≥ m + 2p, so the least violation is the margin m. */
    @ParameterizedTest
    @CsvSource({"1e-6, 0", "1e-6, 1", "1e-9, 0", "1e-9, 1", "1e-3, 0"})
    void anUnstablePlantIsNotStabilisedByZero(double margin, double start) {
        Result result = solve("""
                param A = [1, 2; 0, -1]
                var P(2, 2) symmetric start %s*eye(2)
                P >> %2$s*eye(2)
                A'*P + P*A << -%2$s*eye(2)
                """.formatted(start, margin));

        assertEquals(Infeasibility.PROVEN, result.infeasibility(), result.status() + result.message());
        assertEquals(margin, result.violation(), 1e-3 * margin);
    }

    /** The eigenvalue 0.1 makes A'P + PA positive along an eigenvector, by a fifth of the margin. */
    @ParameterizedTest
    @ValueSource(strings = {"[0.1, 0; 0, -1]", "[-0.45, 0.55; 0.55, -0.45]"})
    void aConstraintWithoutAConstantDoesNotSwallowTheMarginOfAnother(String plant) {
        for (String kind : List.of("", "hard")) {
            Result result =
                    solve("param A = %s; var P(2, 2) symmetric start eye(2); %s P >> 1e-6*eye(2); A'*P + P*A << 0"
                            .formatted(plant, kind));

            assertEquals(Infeasibility.PROVEN, result.infeasibility(), kind + result.status() + result.message());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"var x; [x, 1; 1, 0] >> 0", "var x; var y; minimize x; [x, 1; 1, y] >> 0; x <= 0"})
    void aProblemThatIsFeasibleOnlyInTheLimitIsIllPosed(String model) {
        assertEquals(List.of(Warning.ILL_POSED), codes(solve(model)));
    }

    @ParameterizedTest
    @CsvSource({"x - y == 1, NONE, 0", "x - y >= 1; x - y <= 0, PROVEN, 0.5"})
    void roundingAtAHugePointDecidesNothingAboutFeasibility(
            String constraints, Infeasibility infeasibility, double violation) {
        Result result = solve("var x; var y; minimize x + y; " + constraints);

        assertEquals(Status.UNBOUNDED, result.status(), result.message());
        assertEquals(infeasibility, result.infeasibility());
        assertEquals(violation, result.violation(), 1e-6);
    }

    @Test
    void aConflictOfMicrometresBesideMegawattsIsFoundInTheUsersOwnViolation() {
        Result result = solve("""
                var thick; var power
                minimize power + 1e6*thick
                gap: thick <= 2e-7; coat: thick >= 5e-7
                load: power >= 2e6; supply: power <= 3e6
                """);

        assertEquals(Infeasibility.PROVEN, result.infeasibility(), result.message());
        assertEquals(1.5e-7, result.violation(), 1e-9);
        assertEquals(2e6 + 0.35, result.objective(), 1e-2);
        assertEquals(0.5, result.constraint("gap").conflictWeight(), 1e-2);
    }

    /** A warm start has such entries wherever the last solution had zeros. */
    @Test
    void noiseInTheStartIsNotTakenForAUnit() {
        Result result = solve("""
                var y(2) start [1e-7; 1]; var t(2) start [3e-7; 1]
                hard y <= t; hard -y <= t
                sum(t) <= 1; 0.3*y(2) >= 1.2
                """);

        assertEquals(Infeasibility.PROVEN, result.infeasibility());
        assertEquals(0.9 / 1.3, result.violation(), 1e-6);
    }

    /** Unweighted, the violation is max(1e5·(x − 1), 2 − x). */
    @Test
    void theWeightsOfTheFirstDescentDoNotChooseThePointOfLeastViolation() {
        Result result = solve("var x; 1e5*x <= 1e5; x >= 2");

        assertEquals((1e5 + 2) / (1e5 + 1), result.x()[0], 1e-9);
        assertEquals(Infeasibility.PROVEN, result.infeasibility());
    }

    @Test
    void multipliersAndHistoryAreInTheUsersOwnUnits() {
        Result result = solve("var x start 3; minimize -x; c: 1e6*x^2 <= 1e6");

        assertEquals(0.5e-6, result.constraint("c").multiplier().get(0), 1e-11);
        assertEquals(8e6, result.history().get(0).violation());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x; var y; minimize x; [0, x; x, y] >> 0",
                "var x; var y; var z; minimize x; [0, 0, y; 0, y, x; y, x, z] >> 0",
                "var x(2); minimize x(1); [0, x(1), 0; x(1), x(2), 0; 0, 0, x(1) + 1] >> 0",
                "var x(2); maximize x(2); [10 - x(2), 0, 0; 0, -x(1), -x(2); 0, -x(2), 0] >> 0"
            })
    void whereOnlyZeroIsFeasibleAnyOtherAnswerCarriesAWarning(String model) {
        Result result = solve(model);

        assertNotEquals(Status.UNBOUNDED, result.status());
        if (result.status() == Status.OPTIMAL && Math.abs(result.objective()) > 3e-3) {
            assertEquals(List.of(Warning.ILL_POSED), codes(result));
            assertFalse(result.isGlobalOptimum());
            assertFalse(result.explain().toString().contains("anywhere"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; var y; minimize x + 4*y; [x, 1; 1, y] >> 0 | true
            var x(2); minimize exp(x(1)) + x(2); sumsq(x) <= 1 | true
            var x start 3; var y; minimize exp(x) - 3*x + exp(y - x) - y | true
            var p(3) >= 1e-9 start 1; minimize sum(p.*log(p)) + p(1); sum(p) == 1 | true
            var X(2, 2) symmetric start eye(2); minimize trace([2, 1; 1, 3]*X) - logdet(X) | true
            var x >= 0 start 1; var y <= 1; minimize -sqrt(x) - 1e15*y; x <= 1e19 | false
            var x start 1; minimize x^4 - 2*x^2 + x/2 | false
            """)
    void onlyAConvexProblemWithAClosedGapHasAGlobalOptimum(String model, boolean global) {
        Result result = solve(model);

        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(global, result.isGlobalOptimum());
        assertEquals(List.of(), codes(result));
    }

    /** A second descent from there begins with the huge variable, which must not pass for its unit. */
    @Test
    void aWarmStartFromAnIllPosedAnswerIsStillIllPosed() {
        Result first = solve("var x(2); maximize x(2); [10 - x(2), 0, 0; 0, -x(1), -x(2); 0, -x(2), 0] >> 0");
        Result again = Samples.SOLVER.solve(
                first.problem(),
                Options.builder().warmStart(WarmStart.of(first.x())).build());

        assertFalse(again.isGlobalOptimum());
        assertTrue(again.status() != Status.OPTIMAL || codes(again).equals(List.of(Warning.ILL_POSED)));
    }

    @Test
    void aCuspIsIllPosedAndIsSolvedOnce() {
        Result result = solve("var x; var y; minimize (x - 2)^2 + y^2; y <= (1 - x)^3; y >= 0");

        assertEquals(1, result.objective(), 1e-3);
        assertEquals(PointKind.FRITZ_JOHN, result.point());
        assertEquals(List.of(Warning.ILL_POSED), codes(result));
        assertTrue(result.iterations() < 100, () -> result.iterations() + " iterations");
    }

    @Test
    void aCallbackThatThrowsIsNamedWithItsException() {
        double[] table = {1};
        Result result = Samples.SOLVER.solve(Problem.builder(1)
                .minimize(x -> (x[0] - 5) * (x[0] - 5))
                .atMostZero("lookup", x -> x[0] - 9 * table[(int) Math.abs(x[0])])
                .build());

        assertNotEquals(Status.OPTIMAL, result.status());
        assertEquals(
                List.of(Warning.CALLBACK_FAILED),
                codes(result).stream().distinct().toList());
        Samples.assertMentions(
                result.explain().toString(),
                "'lookup' threw at",
                "ArrayIndexOutOfBoundsException",
                "VerdictsTest.java");
        assertFalse(result.explain().advice().toString().contains("Scale"));
    }

    @Test
    void aCallbackMayDeclareAPointOutsideItsDomain() {
        Result result = Samples.SOLVER.solve(Problem.builder(1)
                .minimize(x -> {
                    if (x[0] <= 0) {
                        throw new EvaluationException("x must be positive");
                    }
                    return 10 * x[0] - Math.log(x[0]);
                })
                .start(50)
                .build());

        assertEquals(1 + Math.log(10), result.objective(), 1e-6);
        assertEquals(List.of(), codes(result));
    }
}
