package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Cones;
import org.nsdp.api.Problem;

/** Random matrix expressions: their values against EJML, and their derivatives against finite differences. */
class RandomExpressionTest {
    private static final int ORDER = 3;
    private static final String VARIABLES = "var S(3, 3) symmetric\nvar G(3, 3)\nvar t\n";

    private record Sample(String text, DMatrixRMaj value) {}

    private SplittableRandom random = new SplittableRandom(0);
    private double[] x = {};

    @Test
    void valuesAndDerivativesAreRight() {
        for (int seed = 0; seed < 150; seed++) {
            random = new SplittableRandom(seed);
            x = random.doubles(16, -0.8, 0.8).toArray();
            Sample entrywise = sample(3);
            String block = sample(2).text;
            String text = VARIABLES + "minimize trace(" + sample(2).text + ")\n" + entrywise.text + " == 0\nlet M = "
                    + block + "\nM + M' << M*M'";
            Problem problem = ProblemFiles.parseModel(text);
            DMatrixRMaj value = new DMatrixRMaj(
                    ORDER, ORDER, false, Arrays.copyOf(problem.newEvaluator().constraints(x), 9));
            assertTrue(MatrixFeatures_DDRM.isIdentical(entrywise.value, value, 1e-10), text);
            FiniteDifferences.assertDerivatives(problem, x, text);
        }
    }

    private Sample sample(int depth) {
        if (depth == 0) {
            return leaf();
        }
        Sample a = sample(depth - 1);
        Sample b = sample(random.nextInt(depth));
        String p = "(" + a.text + ")";
        String q = "(" + b.text + ")";
        DMatrixRMaj u = a.value;
        DMatrixRMaj v = b.value;
        String definite = "(eye(3) + " + p + "*" + p + "')";
        return switch (random.nextInt(16)) {
            case 0 -> each(p + " + " + q, k -> u.data[k] + v.data[k]);
            case 1 -> each(p + " - 2*" + q, k -> u.data[k] - 2 * v.data[k]);
            case 2 -> each(p + ".*" + q, k -> u.data[k] * v.data[k]);
            case 3 -> each(p + "./(2 + sin" + q + ")", k -> u.data[k] / (2 + Math.sin(v.data[k])));
            case 4 -> new Sample(p + "*" + q, CommonOps_DDRM.mult(u, v, null));
            case 5 -> new Sample(p + "'", CommonOps_DDRM.transpose(u, null));
            case 6 -> new Sample("inv" + definite, inverse(definite(u)));
            case 7 -> each("logdet" + definite + "*" + q, k -> Math.log(CommonOps_DDRM.det(definite(u))) * v.data[k]);
            case 8 -> each("exp(tanh" + p + ") - cos" + q, k -> Math.exp(Math.tanh(u.data[k])) - Math.cos(v.data[k]));
            case 9 -> each("log(1 + " + p + ".^2)", k -> Math.log(1 + u.data[k] * u.data[k]));
            case 10 -> each("sqrt(1 + " + p + ".^4)", k -> Math.sqrt(1 + Math.pow(u.data[k], 4)));
            case 11 ->
                each("(2 + cos" + p + ").^atan" + q, k -> Math.pow(2 + Math.cos(u.data[k]), Math.atan(v.data[k])));
            case 12 ->
                each(
                        p + "/(1 + sumsq" + q + ")",
                        k -> u.data[k] / (1 + CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(v, v, null))));
            case 13 ->
                each("diag(diag(" + p + "*" + q + "))", k -> k % 4 == 0 ? CommonOps_DDRM.mult(u, v, null).data[k] : 0);
            case 14 -> new Sample(p + "^2", CommonOps_DDRM.mult(u, u, null));
            default ->
                new Sample(
                        q + "/(4*eye(3) + sin" + p + ")",
                        CommonOps_DDRM.mult(
                                v, inverse(each("", k -> (k % 4 == 0 ? 4 : 0) + Math.sin(u.data[k])).value), null));
        };
    }

    private Sample leaf() {
        return switch (random.nextInt(5)) {
            case 0 -> each("S", k -> x[Cones.packedIndex(k / 3, k % 3)]);
            case 1 -> each("G", k -> x[6 + 3 * (k % 3) + k / 3]);
            case 2 -> each("t*eye(3)", k -> k % 4 == 0 ? x[15] : 0);
            case 3 -> each("kron(G(:, 1), S(2, :))", k -> x[6 + k / 3] * x[Cones.packedIndex(1, k % 3)]);
            default -> new Sample("[0.5 0 -1; 0 0 0.25; 1 0 0]", Fixtures.plainMatrix("0.5,0,-1;0,0,0.25;1,0,0"));
        };
    }

    private static Sample each(String text, IntToDoubleFunction entryByRows) {
        return new Sample(
                text,
                DMatrixRMaj.wrap(
                        ORDER,
                        ORDER,
                        IntStream.range(0, 9).mapToDouble(entryByRows).toArray()));
    }

    private static DMatrixRMaj definite(DMatrixRMaj factor) {
        DMatrixRMaj sum = CommonOps_DDRM.identity(ORDER);
        CommonOps_DDRM.multAddTransB(factor, factor, sum);
        return sum;
    }

    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        DMatrixRMaj inverse = matrix.copy();
        assertTrue(CommonOps_DDRM.invert(inverse));
        return inverse;
    }
}
