package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertRefused;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsdp.api.Evaluator;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;

/** Large input that must be read, and larger input that must be refused. The build runs these in a heap of 256 MB. */
class LimitsTest {
    @Test
    void aSumOfManyTermsIsRead() {
        String terms = IntStream.rangeClosed(1, 100_000)
                .mapToObj(i -> "x(" + i + ")^2")
                .collect(Collectors.joining(" + "));
        Evaluator evaluator = parseModel("var x(100000)\nminimize " + terms).newEvaluator();
        double[] x = Fixtures.ones(100_000);
        assertEquals(100_000, evaluator.objective(x));
        assertEquals(100_000, evaluator.hessian(x, 1, new double[0]).nz_length);
    }

    @Test
    void aLongChainOfAdditionsInJavaHasOneGradient() {
        Model model = new Model();
        Expression x = model.vector("x", 100_000);
        Expression total = Expression.constant(0);
        for (int i = 0; i < x.rows(); i++) {
            total = total.plus(x.get(i).sin());
        }
        assertArrayEquals(
                Fixtures.ones(100_000),
                model.minimize(total).build().newEvaluator().gradient(new double[100_000]));
    }

    @Test
    void aLongLoopFormsWhatIsTheSameInEachTurnOnce() {
        Problem problem =
                parseModel("param A = ones(300)\nvar x(10000)\n[x(i), sum(A*A); sum(A*A), i] >> 0 for i in 1:10000");
        assertEquals(10_000, problem.cones().blocks());
        assertEquals(10_000, problem.newEvaluator().jacobian(problem.start()).nz_length);
    }

    @Test
    void aTraceFormsOnlyTheDiagonalOfAProduct() {
        Problem problem = parseModel("var X(400, 400)\nminimize trace(ones(400)*X)");
        assertArrayEquals(Fixtures.ones(160_000), problem.newEvaluator().gradient(problem.start()));
    }

    @Test
    void aMillionPastedNumbersAreRead() {
        Problem problem = parseModel("var x start sum([" + "-1;".repeat(1_000_000) + "])");
        assertEquals(-1_000_000, problem.start()[0]);
    }

    @Test
    void nestingIsReadUpToItsLimit() {
        assertEquals(
                1,
                parseModel("var x\nminimize " + "1 + 2*-sin([".repeat(100) + "x" + "])'".repeat(100))
                        .size());
        assertEquals(
                1,
                parseModel("var x\nminimize " + "-".repeat(50_000) + "x" + "'".repeat(50_000))
                        .size());
        assertRefused(".nsdp", "var x\nminimize " + "(".repeat(100_000), 2, "limit of 200 levels");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "var X(100000, 100000) | 100000000 entries",
                "param r = 1:1e18 | 100000000 entries",
                "param K = kron(ones(200), ones(200)) | 100000000 entries",
                "x >= i for i in 1:1e12 | 1000000 turns",
                "x >= i for i in 1:1e6, j in 1:2 | 1000000 turns",
                "param P = ones(1200)^1000000000 | arithmetic operations"
            })
    void statedLimitsAreKept(String statement, String reason) {
        assertRefused(".nsdp", "var x\n" + statement, 2, reason);
    }

    static Stream<String[]> beyondASmallHeap() {
        return Stream.of(new String[][] {
            {".nsdp", "var X(3000, 3000)"},
            {".nsdp", "var X(400, 400)\nX*X == 0"},
            {".nsdp", "var x(50000)\nx*sum(x) == 1"},
            {".nsdp", "param B = blkdiag(" + "ones(1500), ".repeat(50) + "1)"},
            {".nsdp", "param B = " + "ones(1500) + (".repeat(50) + "1" + ")".repeat(50)},
            {".dat-s", "1\n1\n9999\n1\n1 1 1 1 1"}
        });
    }

    @ParameterizedTest
    @MethodSource("beyondASmallHeap")
    void whatDoesNotFitIsRefusedBeforeMemoryRunsOut(String extension, String text) {
        assumeTrue(Runtime.getRuntime().maxMemory() <= 256 << 20, "needs -Xmx256m");
        assertContains(
                "needs about",
                assertThrows(InvalidInputException.class, () -> Fixtures.read(extension, text))
                        .getMessage());
    }

    @Test
    void aHessianThatDoesNotFitLeavesFirstDerivativesUsable() {
        Evaluator evaluator = parseModel("var x(50000)\nminimize sum(x)^2").newEvaluator();
        double[] x = Fixtures.ones(50_000);
        assertEquals(100_000, evaluator.gradient(x)[0]);
        assertThrows(InvalidInputException.class, () -> evaluator.hessian(x, 1, new double[0]));
    }
}
