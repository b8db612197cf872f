package org.nsdp.core.internal.barrier;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.EvaluationException;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;

/**
 * A problem as barrier steps see it: each finite bound is an inequality row, after the others. The elastic form has one
 * more variable t, and minimises t subject to t ≥ −1 and c(x) + margins − t·shifts in the cones.
 */
final class InteriorProblem {
    private final Functions functions;
    private final Split split;
    private final DenseKernels kernels;
    private final Cones own;
    private final Cones cones;
    private final int size;
    /** For each variable the row of its lower bound, or −1. */
    private final int[] lowerRow;

    private final int[] upperRow;
    private final int elasticRow;
    private final int boundRows;
    private final @Nullable Elastic elastic;

    /** Both vectors have the rows of the original problem. */
    @SuppressWarnings("ArrayRecordComponent")
    record Elastic(double[] shifts, double[] margins) {}

    InteriorProblem(Functions functions, Split split) {
        this(functions, split, new DenseKernels(), null);
    }

    private InteriorProblem(Functions functions, Split split, DenseKernels kernels, @Nullable Elastic elastic) {
        this.functions = functions;
        this.split = split;
        this.kernels = kernels;
        this.elastic = elastic;
        own = functions.problem().cones();
        size = functions.problem().size();
        lowerRow = new int[size];
        upperRow = new int[size];
        int row = own.scalarRows();
        for (int i = 0; i < size; i++) {
            boolean moves = functions.lower()[i] < functions.upper()[i];
            lowerRow[i] = moves && Double.isFinite(functions.lower()[i]) ? row++ : -1;
            upperRow[i] = moves && Double.isFinite(functions.upper()[i]) ? row++ : -1;
        }
        elasticRow = elastic == null ? -1 : row++;
        boundRows = row - own.scalarRows();
        cones = Cones.of(own.equalities(), row - own.equalities(), orders());
    }

    InteriorProblem with(Elastic relaxation) {
        return new InteriorProblem(functions, split.withAffine(size), kernels, relaxation);
    }

    int[] orders() {
        return IntStream.range(0, own.blocks()).map(own::order).toArray();
    }

    Cones cones() {
        return cones;
    }

    Split split() {
        return split;
    }

    /** Returns the rows of the inequalities and of the blocks' diagonals. Their number is the barrier's degree. */
    int[] diagonalRows() {
        IntStream ofBlocks = IntStream.range(0, cones.blocks())
                .flatMap(block ->
                        IntStream.range(0, cones.order(block)).map(i -> cones.offset(block) + Cones.packedIndex(i, i)));
        return IntStream.concat(IntStream.range(cones.equalities(), cones.scalarRows()), ofBlocks)
                .toArray();
    }

    /** Returns the row that holds a row of the original problem. */
    private int rowOf(int original) {
        return original < own.scalarRows() ? original : original + boundRows;
    }

    Optional<Definite> definite(double[] vector) {
        return Definite.of(cones, vector, kernels);
    }

    /** Returns the sample near another one, or nothing beyond a bound or a hard constraint, or where a function fails. */
    Optional<Sample> near(Sample from, double[] x) {
        double[] original = Arrays.copyOf(x, size);
        if (!Arrays.equals(original, functions.clipped(original))
                || Vectors.firstNotFinite(x, x.length) >= 0
                || breaksHardConstraint(from.point(), original)) {
            return Optional.empty();
        }
        try {
            return Optional.of(at(functions.at(original), elastic == null ? 0 : x[size]));
        } catch (EvaluationException outsideDomain) {
            return Optional.empty();
        }
    }

    /** Hard constraints are affine, so their linearisation answers without a call of the functions. */
    private boolean breaksHardConstraint(Point from, double[] x) {
        Violation violation = functions.violation();
        if (!violation.anyHard()) {
            return false;
        }
        double[] values = from.linearized(Vectors.plus(x, -1, from.x()));
        return IntStream.range(0, violation.coneCount())
                .anyMatch(cone -> violation.isHardCone(cone) && violation.extreme(values, cone) > 0);
    }

    /** Returns the sample at a point, and at a value of the elastic variable if there is one. */
    Sample at(Point point, double t) {
        double[] slack = new double[cones.rows()];
        for (int row = 0; row < own.rows(); row++) {
            slack[rowOf(row)] =
                    -point.constraints()[row] + (elastic == null ? 0 : t * elastic.shifts[row] - elastic.margins[row]);
        }
        for (int i = 0; i < size; i++) {
            if (lowerRow[i] >= 0) {
                slack[lowerRow[i]] = point.x()[i] - functions.lower()[i];
            }
            if (upperRow[i] >= 0) {
                slack[upperRow[i]] = functions.upper()[i] - point.x()[i];
            }
        }
        if (elastic == null) {
            return new Sample(point.x(), point, point.objective(), slack, definite(slack));
        }
        double[] x = Arrays.copyOf(point.x(), size + 1);
        x[size] = t;
        slack[elasticRow] = t + 1;
        return new Sample(x, point, t, slack, definite(slack));
    }

    double[] gradient(Sample sample) {
        if (elastic == null) {
            return sample.point().gradient();
        }
        double[] gradient = new double[size + 1];
        gradient[size] = 1;
        return gradient;
    }

    DMatrixSparseCSC jacobian(Sample sample) {
        DMatrixSparseCSC original = sample.point().jacobian();
        if (boundRows == 0 && elastic == null) {
            return original;
        }
        int capacity = original.nz_length + boundRows + (elastic == null ? 0 : cones.rows());
        ColumnWriter writer = new ColumnWriter(cones.rows(), sample.x().length, capacity);
        for (int j = 0; j < size; j++) {
            int k = original.col_idx[j];
            int end = original.col_idx[j + 1];
            for (; k < end && original.nz_rows[k] < own.scalarRows(); k++) {
                writer.add(original.nz_rows[k], original.nz_values[k]);
            }
            if (lowerRow[j] >= 0) {
                writer.add(lowerRow[j], -1);
            }
            if (upperRow[j] >= 0) {
                writer.add(upperRow[j], 1);
            }
            for (; k < end; k++) {
                writer.add(original.nz_rows[k] + boundRows, original.nz_values[k]);
            }
            writer.endColumn();
        }
        for (int row = 0; elastic != null && row < cones.rows(); row++) {
            boolean bound = row >= own.scalarRows() && row < cones.scalarRows();
            double shift = bound
                    ? (row == elasticRow ? 1 : 0)
                    : elastic.shifts[row < own.scalarRows() ? row : row - boundRows];
            if (shift != 0) {
                writer.add(row, -shift);
            }
        }
        return writer.finish();
    }

    /** Returns the Hessian of the Lagrangian, without a row or column for the elastic variable. */
    DMatrixSparseCSC hessian(Sample sample, double[] y) {
        return functions.hessian(
                sample.point().x(), elastic == null ? 1 : 0, multipliers(y).y());
    }

    /** Returns multipliers of these rows as those of the original constraints and bounds. */
    Multipliers multipliers(double[] y) {
        double[] rows = new double[own.rows()];
        Arrays.setAll(rows, row -> y[rowOf(row)]);
        double[] bounds = new double[size];
        Arrays.setAll(bounds, i -> (upperRow[i] < 0 ? 0 : y[upperRow[i]]) - (lowerRow[i] < 0 ? 0 : y[lowerRow[i]]));
        return new Multipliers(rows, bounds);
    }

    /** Returns the size of each row's terms, when the original variables have their scale. */
    double[] terms(Sample sample) {
        return Vectors.termsOf(jacobian(sample), Arrays.copyOf(sample.point().scale(), sample.x().length));
    }
}
