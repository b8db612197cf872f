package org.nsdp.hessian;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Dense;

/** The part of the Jacobian that belongs to one scalar row or one block, by the variables that it depends on. */
final class ConstraintDerivative {
    private static final double ROUNDING = 1e-15;

    private final DMatrixSparseCSC jacobian;
    private final double[] scale;
    private int count;

    /** For each variable: its index, and the range of the Jacobian's entries that lie in this constraint. */
    private int[] ranges = new int[6];

    private ConstraintDerivative(DMatrixSparseCSC jacobian, double[] scale) {
        this.jacobian = jacobian;
        this.scale = scale;
    }

    /** Splits the Jacobian by scaled variables: first the scalar rows, then the blocks. */
    static ConstraintDerivative[] split(DMatrixSparseCSC jacobian, Cones cones, double[] scale) {
        ConstraintDerivative[] parts = new ConstraintDerivative[cones.scalarRows() + cones.blocks()];
        Arrays.setAll(parts, part -> new ConstraintDerivative(jacobian, scale));
        for (int variable = 0; variable < jacobian.numCols; variable++) {
            int end = jacobian.col_idx[variable + 1];
            for (int k = jacobian.col_idx[variable]; k < end; ) {
                int row = jacobian.nz_rows[k];
                int block = cones.blockOf(row);
                int limit = block < 0 ? row + 1 : cones.offset(block + 1);
                int from = k;
                while (k < end && jacobian.nz_rows[k] < limit) {
                    k++;
                }
                parts[block < 0 ? row : cones.scalarRows() + block].add(variable, from, k);
            }
        }
        return parts;
    }

    private void add(int variable, int from, int to) {
        if (3 * count == ranges.length) {
            ranges = Arrays.copyOf(ranges, 2 * ranges.length);
        }
        ranges[3 * count] = variable;
        ranges[3 * count + 1] = from;
        ranges[3 * count++ + 2] = to;
    }

    int count() {
        return count;
    }

    int[] variables() {
        int[] variables = new int[count];
        Arrays.setAll(variables, place -> ranges[3 * place]);
        return variables;
    }

    /** Returns the number of this constraint's rows that depend on any variable. */
    int rowsInUse(int firstRow) {
        BitSet used = new BitSet();
        for (int place = 0; place < count; place++) {
            for (int k = ranges[3 * place + 1]; k < ranges[3 * place + 2]; k++) {
                used.set(jacobian.nz_rows[k] - firstRow);
            }
        }
        return used.cardinality();
    }

    /** Returns this constraint's term in the Lagrangian's gradient, by its {@link #variables}. */
    double[] reaction(double[] multipliers) {
        double[] reaction = new double[count];
        Arrays.setAll(reaction, place -> dot(place, multipliers, 0));
        return reaction;
    }

    /** Returns the largest entry of this constraint's term in the Lagrangian's gradient. */
    double force(double[] multipliers) {
        double force = 0;
        for (int place = 0; place < count; place++) {
            force = Math.max(force, Math.abs(dot(place, multipliers, 0)));
        }
        return force;
    }

    /** Returns the dot product of one variable's coefficient with a vector whose entry 0 stands for a given row. */
    private double dot(int place, double[] vector, int firstRow) {
        double sum = 0;
        for (int k = ranges[3 * place + 1]; k < ranges[3 * place + 2]; k++) {
            sum += jacobian.nz_values[k] * vector[jacobian.nz_rows[k] - firstRow];
        }
        return sum * scale[ranges[3 * place]];
    }

    /**
     * Returns the matrix of tr(W·G_a·W·G_b) by rows, where G_a is the coefficient of variable a and ‖W‖ = 1. Where the
     * violation is stationary the products cancel to rounding, so the diagonal gets enough to keep the matrix semidefinite.
     */
    double[] gram(DMatrixRMaj weight, int firstRow) {
        double[] gram = new double[count * count];
        double[] packed = new double[Cones.packedSize(weight.numRows)];
        for (int a = 0; a < count; a++) {
            sandwich(a, weight, firstRow, packed);
            for (int b = 0; b <= a; b++) {
                double entry = dot(b, packed, firstRow);
                gram[a * count + b] = entry;
                gram[b * count + a] = entry;
            }
            gram[a * count + a] += ROUNDING * weight.numRows * squaredNorm(a);
        }
        return gram;
    }

    /** Returns the same for W = UU', where U has few columns and is given by its rows. The cost is linear in the entries. */
    double[] gram(double[][] range, int firstRow) {
        int rank = range[0].length;
        DMatrixRMaj reduced = new DMatrixRMaj(count, rank * rank);
        for (int a = 0; a < count; a++) {
            for (int k = ranges[3 * a + 1]; k < ranges[3 * a + 2]; k++) {
                int q = Cones.packedColumn(jacobian.nz_rows[k] - firstRow);
                int p = jacobian.nz_rows[k] - firstRow - Cones.packedSize(q);
                double value = scale[ranges[3 * a]] * jacobian.nz_values[k] / (p == q ? 2 : Cones.OFF_DIAGONAL);
                for (int i = 0, at = a * rank * rank; i < rank; i++) {
                    for (int j = 0; j < rank; j++) {
                        reduced.data[at++] += value * (range[p][i] * range[q][j] + range[q][i] * range[p][j]);
                    }
                }
            }
        }
        return Dense.multiplyTransposedRight(reduced, reduced).data;
    }

    private double squaredNorm(int place) {
        double sum = 0;
        for (int k = ranges[3 * place + 1]; k < ranges[3 * place + 2]; k++) {
            sum += jacobian.nz_values[k] * jacobian.nz_values[k];
        }
        return sum * scale[ranges[3 * place]] * scale[ranges[3 * place]];
    }

    /** Returns the largest entry of {@link #gram}, which is on its diagonal. */
    double largestInGram(DMatrixRMaj weight, int firstRow) {
        double[] packed = new double[Cones.packedSize(weight.numRows)];
        double largest = 0;
        for (int a = 0; a < count; a++) {
            if (ranges[3 * a + 2] - ranges[3 * a + 1] == 1) {
                largest = Math.max(largest, ofSingleEntry(a, weight, firstRow));
                continue;
            }
            sandwich(a, weight, firstRow, packed);
            largest = Math.max(largest, dot(a, packed, firstRow));
        }
        return largest;
    }

    /** Returns tr(W·G·W·G) for a coefficient G with one packed entry. */
    private double ofSingleEntry(int place, DMatrixRMaj weight, int firstRow) {
        int k = ranges[3 * place + 1];
        int index = jacobian.nz_rows[k] - firstRow;
        int q = Cones.packedColumn(index);
        int p = index - Cones.packedSize(q);
        double value = scale[ranges[3 * place]] * jacobian.nz_values[k];
        return value
                * value
                * (weight.get(p, p) * weight.get(q, q) + (p == q ? 0 : weight.get(p, q) * weight.get(p, q)));
    }

    /** Adds a multiple of {@link #gram} times v to a vector. Both vectors list all the variables. */
    void addGramProduct(double factor, DMatrixRMaj weight, int firstRow, double[] v, double[] product) {
        double[] packed = new double[Cones.packedSize(weight.numRows)];
        for (int place = 0; place < count; place++) {
            double move = v[ranges[3 * place]] * scale[ranges[3 * place]];
            for (int k = ranges[3 * place + 1]; k < ranges[3 * place + 2]; k++) {
                packed[jacobian.nz_rows[k] - firstRow] += move * jacobian.nz_values[k];
            }
        }
        sandwichDensely(weight, packed);
        for (int place = 0; place < count; place++) {
            product[ranges[3 * place]] += factor * dot(place, packed, firstRow);
        }
    }

    private static void sandwichDensely(DMatrixRMaj weight, double[] packed) {
        Cones.pack(Dense.multiply(weight, Dense.multiply(Cones.unpack(packed, 0, weight.numRows), weight)), packed, 0);
    }

    /** Packs W·G·W: by two products for a dense coefficient G, and entry by entry for a sparse one. */
    private void sandwich(int place, DMatrixRMaj weight, int firstRow, double[] packed) {
        int order = weight.numRows;
        int from = ranges[3 * place + 1];
        int to = ranges[3 * place + 2];
        double unit = scale[ranges[3 * place]];
        Arrays.fill(packed, 0);
        if (to - from > order) {
            for (int k = from; k < to; k++) {
                packed[jacobian.nz_rows[k] - firstRow] = unit * jacobian.nz_values[k];
            }
            sandwichDensely(weight, packed);
            return;
        }
        double[] w = weight.data;
        for (int k = from; k < to; k++) {
            int index = jacobian.nz_rows[k] - firstRow;
            int q = Cones.packedColumn(index);
            int p = index - Cones.packedSize(q);
            double value = unit * jacobian.nz_values[k] / (p == q ? 2 : Cones.OFF_DIAGONAL);
            for (int j = 0, next = 0; j < order; j++) {
                double left = value * w[q * order + j];
                double right = value * w[p * order + j];
                for (int i = 0; i < j; i++) {
                    packed[next++] += Cones.OFF_DIAGONAL * (left * w[p * order + i] + right * w[q * order + i]);
                }
                packed[next++] += left * w[p * order + j] + right * w[q * order + j];
            }
        }
    }
}
