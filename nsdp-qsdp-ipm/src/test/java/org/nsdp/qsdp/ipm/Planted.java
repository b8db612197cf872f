package org.nsdp.qsdp.ipm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;

/** A random problem built around a known solution of the optimality conditions. */
final class Planted {
    final Qsdp problem;
    final double[] x;
    final double objective;

    private final Random random;
    private final boolean degenerate;

    /**
     * {@code rank} is that of Q. A degenerate problem has pairs in which slack and multiplier both vanish. Rows, block
     * indices and variables are scaled by up to so many {@code decades} either way.
     */
    Planted(long seed, int size, int rank, Cones cones, double density, boolean degenerate, double decades) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.degenerate = degenerate;
        double[] units = scales(size, decades);
        double[] rowScales = scales(cones.rows(), decades);
        double[] s = new double[cones.rows()];
        double[] y = new double[cones.rows()];
        for (int row = 0; row < cones.scalarRows(); row++) {
            double[] pair = row < cones.equalities() ? new double[] {0, random.nextGaussian()} : pair();
            s[row] = pair[0];
            y[row] = pair[1];
        }
        for (int block = 0; block < cones.blocks(); block++) {
            plantBlock(cones.order(block), cones.offset(block), s, y);
            double[] roots = scales(cones.order(block), decades / 2);
            for (int j = 0; j < roots.length; j++) {
                for (int i = 0; i <= j; i++) {
                    rowScales[cones.offset(block) + Cones.packedIndex(i, j)] = roots[i] * roots[j];
                }
            }
        }
        Arrays.setAll(s, row -> s[row] * rowScales[row]);
        Arrays.setAll(y, row -> y[row] / rowScales[row]);
        x = IntStream.range(0, size)
                .mapToDouble(j -> random.nextGaussian() * units[j])
                .toArray();
        DMatrixSparseCSC a = sparse(matrix(rowScales, units, density));
        DMatrixRMaj root = matrix(scales(rank, 0), units, density);
        DMatrixSparseCSC q = sparse(Dense.multiplyTransposedLeft(root, root));
        double[] b = new double[s.length];
        Vectors.set(-1, s, b);
        Vectors.addProduct(-1, a, x, b);
        double[] linear = new double[size];
        double[] lower = new double[size];
        double[] upper = new double[size];
        plantBounds(units, lower, upper, linear);
        Vectors.addProduct(-1, q, x, linear);
        Vectors.addTransposedProduct(-1, a, y, linear);
        problem = Qsdp.builder(linear)
                .quadratic(q)
                .constraints(cones, a, b)
                .bounds(lower, upper)
                .build();
        objective = Optimality.objective(problem, x);
    }

    static DMatrixSparseCSC sparse(DMatrixRMaj dense) {
        return DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
    }

    private double[] scales(int count, double decades) {
        return random.doubles(count, -1, 1).map(u -> Math.pow(10, decades * u)).toArray();
    }

    /** Returns a complementary slack and multiplier. */
    private double[] pair() {
        int kind = random.nextInt(degenerate ? 3 : 2);
        double size = 0.1 + random.nextDouble();
        return new double[] {kind == 0 ? size : 0, kind == 1 ? size : 0};
    }

    private void plantBlock(int order, int offset, double[] s, double[] y) {
        SymmetricEigen basis = SymmetricEigen.of(matrix(scales(order, 0), scales(order, 0), 1));
        Map<Double, double[]> pairs = new HashMap<>();
        Cones.pack(basis.map(value -> pairs.computeIfAbsent(value, unused -> pair())[0]), s, offset);
        Cones.pack(basis.map(value -> pairs.get(value)[1]), y, offset);
    }

    private DMatrixRMaj matrix(double[] rowScales, double[] units, double density) {
        DMatrixRMaj matrix = new DMatrixRMaj(rowScales.length, units.length);
        for (int i = 0; i < rowScales.length; i++) {
            for (int j = 0; j < units.length; j++) {
                matrix.set(i, j, random.nextDouble() < density ? random.nextGaussian() * rowScales[i] / units[j] : 0);
            }
        }
        return matrix;
    }

    private void plantBounds(double[] units, double[] lower, double[] upper, double[] linear) {
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        for (int j = 0; j < x.length; j++) {
            double[] pair = pair();
            switch (random.nextInt(12)) {
                case 0, 1 -> {
                    lower[j] = x[j] - pair[0] * units[j];
                    linear[j] = pair[1] / units[j];
                }
                case 2 -> {
                    lower[j] = x[j] - 1e6 * units[j];
                    upper[j] = x[j] + pair[0] * units[j];
                    linear[j] = -pair[1] / units[j];
                }
                case 3 -> {
                    lower[j] = x[j];
                    upper[j] = x[j];
                    linear[j] = random.nextGaussian() / units[j];
                }
                default -> {}
            }
        }
    }
}
