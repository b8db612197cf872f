package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.dense;
import static org.nsdp.model.Fixtures.ones;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Cones;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;

class DerivativesTest {
    private static final double[] NONE = {};

    private static Evaluator evaluator(String model) {
        return ProblemFiles.parseModel(model).newEvaluator();
    }

    @ParameterizedTest
    @CsvSource({
        "x^2, -3, 9, -6, 2",
        "x^3, -2, -8, 12, -12",
        "x^-2, -1, 1, 2, 6",
        "x^3, 0, 0, 0, 0",
        "x^2, 0, 0, 0, 2",
        "x^1, 0, 0, 1, 0",
        "x^0, 0, 1, 0, 0",
        "x^2.5, 0, 0, 0, 0",
        "x^1.5, 0, 0, 0, Infinity",
        "x^0.5, -1, NaN, NaN, NaN",
        "log(x), -1, NaN, NaN, NaN",
        "0*log(x) + x, -1, -1, 1, 0",
        "sqrt(x), 0, 0, Infinity, -Infinity",
        "tanh(x), 1000, 1, 0, 0"
    })
    void edgesOfDomains(String function, double at, double value, double slope, double curvature) {
        Evaluator evaluator = evaluator("var x\nminimize " + function);
        double[] x = {at};
        assertEquals(value, evaluator.objective(x), 0);
        assertEquals(slope, evaluator.gradient(x)[0], 0);
        assertEquals(curvature, evaluator.hessian(x, 1, NONE).get(0, 0), 0);
    }

    @Test
    void aZeroFactorHidesAnInfiniteSlopeOnlyWhereThatIsRight() {
        assertEquals(0, evaluator("var x\nminimize x*sqrt(x)").gradient(new double[1])[0], 0);
        assertEquals(Double.NaN, evaluator("var x\nminimize sqrt(x)*sqrt(x)").gradient(new double[1])[0]);
    }

    @Test
    void aZeroMultiplierHidesAnInfiniteSecondDerivative() {
        Evaluator evaluator = evaluator("var x(2)\nminimize sqrt(x(1))*x(2)\nx(1)^1.5 <= 1\nx(1)*x(2) <= 1");
        assertMatrix("0, 3; 3, 0", dense(evaluator.hessian(new double[] {0, 1}, 0, new double[] {0, 3})));
    }

    @Test
    void logdetNeedsPositiveDefinitenessAndNotJustAPositiveDeterminant() {
        Evaluator evaluator = evaluator("var X(2, 2) symmetric\nminimize logdet(X)");
        assertEquals(Math.log(3), evaluator.objective(new double[] {2, 1, 2}), 1e-15);
        assertArrayEquals(new double[] {2 / 3.0, -2 / 3.0, 2 / 3.0}, evaluator.gradient(new double[] {2, 1, 2}), 1e-15);
        assertEquals(Double.NaN, evaluator.objective(new double[] {-2, 1, -2}));
        assertEquals(Double.NaN, evaluator.gradient(new double[] {-2, 1, -2})[0]);
        assertEquals(Double.NaN, evaluator("var x(2)\nminimize logdet(diag(x))").objective(new double[] {-1, -1}));
    }

    /** The second derivative of logdet(W) by the entries (i, j) and (k, l) is −2(Yᵢₖ·Yⱼₗ + Yᵢₗ·Yⱼₖ), halved for each on the diagonal. */
    @Test
    void theHessianOfALargeLogdetIsExactlySymmetricAndAllocatesOnlyItself() {
        int order = 40;
        // By Sherman and Morrison, the inverse of I + ones is I − ones/41.
        Problem problem =
                ProblemFiles.parseModel("var t\nvar W(40, 40) symmetric start eye(40) + 1\nminimize logdet(W) + t^2");
        Evaluator evaluator = problem.newEvaluator();
        var thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        DMatrixSparseCSC hessian = evaluator.hessian(problem.start(), 1, NONE);
        long allocated = thread.getCurrentThreadAllocatedBytes() - before;
        assertTrue(
                allocated < 15L * hessian.nz_length,
                allocated + " bytes, where an index and a value take 12 for each entry");
        assertSame(hessian.nz_rows, evaluator.hessian(problem.start(), 2, NONE).nz_rows);

        DoubleBinaryOperator y = (i, j) -> (i == j ? 1 : 0) - 1.0 / (order + 1);
        DMatrixRMaj full = dense(hessian);
        for (int a = 0; a < Cones.packedSize(order); a++) {
            int j = Cones.packedColumn(a);
            int i = a - Cones.packedSize(j);
            for (int b = 0; b <= a; b++) {
                int l = Cones.packedColumn(b);
                int k = b - Cones.packedSize(l);
                double sum =
                        y.applyAsDouble(i, k) * y.applyAsDouble(j, l) + y.applyAsDouble(i, l) * y.applyAsDouble(j, k);
                assertEquals(-2 * sum / (i == j ? 2 : 1) / (k == l ? 2 : 1), full.get(a + 1, b + 1), 1e-13);
                assertEquals(full.get(a + 1, b + 1), full.get(b + 1, a + 1), 0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "f<M>",
                "x(4)*f<M>^2",
                "f<M + inv(M)>",
                "f<M> - 3*f<M(1:2, 1:2) + x(5)*I>",
                "f<M + I*f<M>> + x(4)*x(2)"
            })
    void logdetHasTheDerivativesOfTheLogarithmOfThePolynomial(String objective) {
        String model = """
                var x(6)
                let M = [5 + x(1)*x(6), sin(x(3)), 0; *, 4, x(6) - 2*x(1); *, *, 3 + exp(x(3))]
                minimize\s""";
        String polynomial = objective.replace("f<", "log(det(").replace(">", "))");
        String direct = objective.replace("f<", "logdet(").replace(">", ")");
        Fixtures.assertSameProblem(
                ProblemFiles.parseModel(model + polynomial), ProblemFiles.parseModel(model + direct));
    }

    @Test
    void aSingularMatrixHasNoInverseButABadlyScaledOneHas() {
        Evaluator evaluator = evaluator("var X(3, 3)\nminimize trace(inv(X))");
        assertEquals(Double.NaN, evaluator.objective(new double[9]));
        assertEquals(Double.NaN, evaluator.objective(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}));
        assertEquals(1e20, evaluator.objective(new double[] {1e20, 0, 0, 0, 1, 0, 0, 0, 1e-20}), 1e5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "var X(10, 10) symmetric; var z; minimize sumsq(X/z - ones(10)) | 166",
                "var t(50); minimize sum(log(1 + t)) | 50",
                "var t(50); minimize logdet(diag(t)) + trace(inv(diag(t))) | 50",
                "var X(2, 2) symmetric; var Y(2, 2) symmetric; minimize logdet(blkdiag(X, Y)) | 18",
                "var x(50); minimize x'*eye(50)*x | 50",
                "var x(50); minimize sumsq(x(2:end) - x(1:end-1)) | 148",
                "var x(50); minimize sum(x) | 0"
            })
    void hessiansAreAsSparseAsTheMathematics(String model, int entries) {
        Problem problem = ProblemFiles.parseModel(model);
        assertEquals(entries, problem.newEvaluator().hessian(ones(problem.size()), 1, NONE).nz_length);
    }

    @Test
    void aDiagonalConstantGivesALyapunovOperatorOneEntryARow() {
        Evaluator evaluator = evaluator("param A = diag(1:50)\nvar P(50, 50) symmetric\nA'*P + P*A << 0");
        DMatrixSparseCSC jacobian = evaluator.jacobian(new double[1275]);
        assertEquals(1275, jacobian.nz_length);
        int entry = Cones.packedIndex(2, 6);
        assertEquals((3 + 7) * Math.sqrt(2), jacobian.get(entry, entry), 1e-13);
        assertSame(jacobian, evaluator.jacobian(ones(1275)));
    }

    @Test
    void patternsStayAndResultsAreNeverOverwritten() {
        Evaluator evaluator = evaluator("var x(2)\nminimize x(1)^2\nx(1)^2*x(2) == 1");
        double[] x = new double[2];
        DMatrixSparseCSC jacobian = evaluator.jacobian(x);
        DMatrixSparseCSC hessian = evaluator.hessian(x, 1, ones(1));
        x[0] = 2;
        x[1] = 3;
        assertMatrix("12, 4", dense(evaluator.jacobian(x)));
        assertMatrix("16, 4; 4, 0", dense(evaluator.hessian(x, 5, ones(1))));
        assertArrayEquals(jacobian.nz_rows, evaluator.jacobian(x).nz_rows);
        assertArrayEquals(hessian.nz_rows, evaluator.hessian(x, 0, new double[1]).nz_rows);
        assertMatrix("0, 0", dense(jacobian));
        assertMatrix("2, 0; 0, 0", dense(hessian));
    }

    @Test
    void threadsShareAProblem() {
        Problem problem = ProblemFiles.parseModel(Fixtures.sample(".nsdp"));
        List<double[]> results = IntStream.range(0, 64)
                .parallel()
                .mapToObj(k -> Fixtures.fingerprint(problem))
                .toList();
        results.forEach(result -> assertArrayEquals(Fixtures.fingerprint(problem), result));
    }
}
