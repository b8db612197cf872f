package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.dense;
import static org.nsdp.model.Fixtures.ones;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
