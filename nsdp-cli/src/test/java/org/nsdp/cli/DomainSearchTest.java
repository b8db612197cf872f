package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.ScalarFunction;
import org.nsdp.api.Status;
import org.nsdp.api.Variable;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** Problems whose start lies outside the domain of their functions. */
class DomainSearchTest {
    private static final Solver SOLVER = Solver.create();

    private static void assertOptimum(double optimum, Result result) {
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(optimum, result.objective(), 1e-5 * (1 + Math.abs(optimum)));
    }

    // Most rest on t − log(t) ≥ 1, on t + 1/t ≥ 2, or on the inequality of the means.
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            var x; maximize sqrt(x) - x | 0.25
            var x; var y; minimize y - x - log(x - 5) - log(y - 2*x) | 7
            var x; minimize log(log(x)) - log(log(log(x))) | 1
            var x; minimize x/1e9 - log(x/1e9 - 1) | 2
            var x; minimize -log(2e9*x) - log(2 - 2e9*x) | 0
            var x; var y; minimize (x^2 + y^2)/2 - log(x*y) | 1
            var x(2); minimize -log(1 - sumsq(x - [30; 40])) | 0
            var x; minimize asin(x - 7)^2 | 0
            var x; minimize x + 1/x | 2
            var x; minimize 2/x; -3 <= x <= -2 | -1
            var x; var y; minimize (x - y)^2 + 1/(x - y)^2 | 2
            var x start 1000; minimize exp(x) - x | 1
            var x(3); minimize -sum(log(x)); sum(x) >= 3; sum(x) <= 3 | 0
            var x(3); minimize -sum(log(1e7*x)); hard sum(x) == 3e-7 | 0
            var x(2); maximize log(min(x(1) - 4, x(2) + 2)); sum(x) <= 4 | 0
            var X(3, 3) symmetric; minimize trace(X) - logdet(X) | 3
            var X(3, 3) symmetric; minimize trace(inv(X)); X >> 0; trace(X) <= 6 | 1.5
            var K(2, 2); var P(2, 2) symmetric; minimize trace(P) - logdet(P - (K - 5)'*(K - 5) - I) | 4
            """)
    void theOptimumIsFound(String model, double optimum) {
        assertOptimum(optimum, SOLVER.solve(ProblemFiles.parseModel(model)));
    }

    @Test
    void aVariableThatTheDomainLeavesAloneKeepsItsStart() {
        // The start picks the minimum at y = −3 from the two.
        Result result =
                SOLVER.solve(ProblemFiles.parseModel("var x; var y start -2; minimize x - log(x) + (y^2 - 9)^2"));
        assertEquals(-3, result.x()[1], 1e-5);
    }

    @Test
    void constraintsThatContradictTheDomainGiveWay() {
        Result result = SOLVER.solve(ProblemFiles.parseModel("var x; a: log(x) >= 1; b: x <= -1"));
        // The two excesses meet where 1 − log(x) = x + 1, at the omega constant.
        assertEquals(Status.LEAST_VIOLATION, result.status());
        assertEquals(0.567143290, result.x()[0], 1e-5);
    }

    @Test
    void aBranchThatIsNotTakenAsksNothing(@TempDir Path folder) {
        // minimize x - log(x) + (if x < -9 then log(-x) else 0)
        Path file = Nsdp.write(
                folder,
                "m.nl",
                """
                g3 1 1 0
                 1 0 1 0 0
                 0 1
                 0 0
                 0 1 0
                 0 0 0 1
                 0 0 0 0 0
                 0 1
                 0 0
                 0 0 0 0 0
                """ + "O0 0,o1,o35,o22,v0,n-9,o43,o16,v0,n0,o43,v0,b,3,k0,G0 1,0 1,".replace(',', '\n'));
        assertEquals(1, Nsdp.run("solve", "--json", file).number("/objective"), 1e-6);
    }

    @Test
    void aCallbackIsTriedInsideItsAffineConstraints() {
        Problem problem = Problem.builder(2)
                .minimize(x -> -Math.log(x[0] - 700) - Math.log(x[1] - x[0]) - Math.log(703 - x[1]))
                .atLeastZero("a", ScalarFunction.of(x -> x[0] - 700).affine())
                .atLeastZero("b", ScalarFunction.of(x -> x[1] - x[0]).affine())
                .atLeastZero("c", ScalarFunction.of(x -> 703 - x[1]).affine())
                .build();
        assertOptimum(0, SOLVER.solve(problem));
    }

    @Test
    void aCallbackWithNoConstraintIsTriedAtDefiniteMatricesAndFarAway() {
        Problem matrix = Problem.builder(Variable.symmetric("X", 2))
                .minimize(x -> 2 * (x[0] + x[2]) - Math.log(x[0]) - Math.log(x[2] - x[1] * x[1] / x[0]))
                .build();
        assertOptimum(2 + 2 * Math.log(2), SOLVER.solve(matrix));
        assertOptimum(
                1,
                SOLVER.solve(Problem.builder(1)
                        .minimize(x -> -x[0] - 50 - Math.log(-x[0] - 50))
                        .build()));
    }

    @Test
    void furtherStartsRunThoughTheFirstIsOutside() {
        // Of the wells at 1 and 4, the second is the deeper, and the first is where the domain is entered.
        Problem problem = ProblemFiles.parseModel("var x; minimize (x - 1)^2*(x - 4)^2 - sqrt(x)");
        assertTrue(SOLVER.solve(problem, Options.builder().starts(12).build()).objective() < -2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            var x <= -1; var y; minimize y^2 - log(x) | the objective is NaN | log has no finite value at its argument -1, which depends on x
            var x >= 0 <= 0; maximize sqrt(x) - x | derivative by x is Infinity | sqrt has no finite slope
            var x >= 0 <= 0; c: 1/x >= 1 | constraint 'c' is Infinity | a division
            var X(2, 2) symmetric; maximize logdet(X); hard X(1, 1) == -1 | the objective | not positive definite, which depends on X(1, 1)
            """)
    void whereThereIsNoStartTheFunctionAndTheVariableAreNamed(String model, String output, String function) {
        Result result = SOLVER.solve(ProblemFiles.parseModel(model));
        assertEquals(Status.EVALUATION_ERROR, result.status());
        assertTrue(result.message().contains(output) && result.message().contains(function), result.message());
    }

    @Test
    void checkAndDiagnoseFindTheDomainToo(@TempDir Path folder) {
        String model = "var x; a: log(x - 5) >= 0; b: x <= 2";
        Nsdp check = Nsdp.run("check", "--json", Nsdp.write(folder, "m.nsdp", model));
        assertEquals("EVALUATION_ERROR", check.at("/status"));
        assertTrue(check.at("/message").contains("solve finds a start"), check.out());
        Nsdp hopeless = Nsdp.run("check", Nsdp.write(folder, "n.nsdp", "var x <= -1; minimize log(x)"));
        assertEquals(1, hopeless.status());
        assertTrue(hopeless.out().contains("log has no finite value"), hopeless.out());

        Diagnosis diagnosis = SOLVER.diagnose(ProblemFiles.parseModel(model));
        assertEquals("[b]", diagnosis.plan().toString());
        assertEquals(4, diagnosis.plan().get(0).change(), 1e-3);
    }
}
