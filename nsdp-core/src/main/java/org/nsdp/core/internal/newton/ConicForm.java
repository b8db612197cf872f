package org.nsdp.core.internal.newton;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.EvaluationException;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.internal.Cliques;

/**
 * A problem as Newton steps see it. Each finite bound is an inequality row, after the others. Sparse blocks may be split
 * into their cliques, which adds variables that only share out the overlaps.
 */
public final class ConicForm {
    private final Functions functions;
    private final DenseKernels kernels = new DenseKernels();
    private final @Nullable Cliques cliques;
    private final int size;

    /** The rows without the bounds. */
    private final Cones own;

    private final Cones cones;
    private final int boundRows;

    /** For each variable the row of its lower bound, or −1. */
    private final int[] lowerRow;

    private final int[] upperRow;
    private final int[] diagonalRows;

    /** The latest Jacobian, and its point. */
    private @Nullable DMatrixSparseCSC jacobian;

    private @Nullable Point differentiated;

    public ConicForm(Functions functions, @Nullable Cliques cliques) {
        this.functions = functions;
        this.cliques = cliques;
        own = cliques == null ? functions.problem().cones() : cliques.cones();
        size = functions.problem().size();
        lowerRow = new int[size];
        upperRow = new int[size];
        int row = own.scalarRows();
        for (int i = 0; i < size; i++) {
            lowerRow[i] = !isFixed(i) && Double.isFinite(functions.lower()[i]) ? row++ : -1;
            upperRow[i] = !isFixed(i) && Double.isFinite(functions.upper()[i]) ? row++ : -1;
        }
        boundRows = row - own.scalarRows();
        cones = Cones.of(own.equalities(), row - own.equalities(), orders());
        IntStream ofBlocks = IntStream.range(0, cones.blocks())
                .flatMap(block ->
                        IntStream.range(0, cones.order(block)).map(i -> cones.offset(block) + Cones.packedIndex(i, i)));
        diagonalRows = IntStream.concat(IntStream.range(cones.equalities(), cones.scalarRows()), ofBlocks)
                .toArray();
    }

    public Functions functions() {
        return functions;
    }

    public int[] orders() {
        return IntStream.range(0, own.blocks()).map(own::order).toArray();
    }

    public Cones cones() {
        return cones;
    }

    public boolean isSplit() {
        return cliques != null;
    }

    /** Returns whether a variable's bounds are equal. */
    public boolean isFixed(int variable) {
        return functions.lower()[variable] == functions.upper()[variable];
    }

    /** Returns the rows of the inequalities and of the blocks' diagonals. Their number is the barrier's degree. */
    public int[] diagonalRows() {
        return diagonalRows;
    }

    public Optional<Definite> definite(double[] vector) {
        return Definite.of(cones, vector, kernels);
    }

    /** Returns c(x) in these rows. */
    public double[] values(Point point) {
        double[] values =
                withRoomForBounds(cliques == null ? point.constraints() : cliques.values(point.constraints()));
        for (int i = 0; i < size; i++) {
            if (lowerRow[i] >= 0) {
                values[lowerRow[i]] = functions.lower()[i] - point.x()[i];
            }
            if (upperRow[i] >= 0) {
                values[upperRow[i]] = point.x()[i] - functions.upper()[i];
            }
        }
        return values;
    }

    /** Returns c(x) + s, in which the cliques' slacks add up. */
    public double[] residual(double[] values, double[] slack) {
        if (cliques == null) {
            return Vectors.plus(values, 1, slack);
        }
        double[] sum = withoutBounds(slack);
        cliques.gather(sum);
        double[] gathered = withRoomForBounds(sum);
        System.arraycopy(slack, own.scalarRows(), gathered, own.scalarRows(), boundRows);
        return Vectors.plus(values, 1, gathered);
    }

    private double[] withRoomForBounds(double[] rows) {
        double[] longer = new double[cones.rows()];
        System.arraycopy(rows, 0, longer, 0, own.scalarRows());
        System.arraycopy(rows, own.scalarRows(), longer, cones.scalarRows(), own.rows() - own.scalarRows());
        return longer;
    }

    private double[] withoutBounds(double[] rows) {
        double[] shorter = Arrays.copyOf(rows, own.rows());
        System.arraycopy(rows, cones.scalarRows(), shorter, own.scalarRows(), own.rows() - own.scalarRows());
        return shorter;
    }

    /**
     * Returns the derivative of {@link #values}.
     *
     * @throws EvaluationException if a split block has left its pattern
     */
    public DMatrixSparseCSC jacobian(Point point) {
        if (jacobian == null || !point.equals(differentiated)) {
            jacobian = withBounds(point);
            differentiated = point;
        }
        return jacobian;
    }

    private DMatrixSparseCSC withBounds(Point point) {
        DMatrixSparseCSC original = cliques == null
                ? point.jacobian()
                : cliques.jacobian(point.jacobian())
                        .orElseThrow(() -> new EvaluationException("the pattern of the Jacobian has changed"));
        if (boundRows == 0) {
            return original;
        }
        ColumnWriter writer = new ColumnWriter(cones.rows(), original.numCols, original.nz_length + boundRows);
        for (int j = 0; j < original.numCols; j++) {
            int k = original.col_idx[j];
            int end = original.col_idx[j + 1];
            for (; k < end && original.nz_rows[k] < own.scalarRows(); k++) {
                writer.add(original.nz_rows[k], original.nz_values[k]);
            }
            if (j < size && lowerRow[j] >= 0) {
                writer.add(lowerRow[j], -1);
            }
            if (j < size && upperRow[j] >= 0) {
                writer.add(upperRow[j], 1);
            }
            for (; k < end; k++) {
                writer.add(original.nz_rows[k] + boundRows, original.nz_values[k]);
            }
            writer.endColumn();
        }
        return writer.finish();
    }

    /** Returns the Hessian of the Lagrangian, for so many variables. */
    public DMatrixSparseCSC hessian(Point point, double[] y, int columns) {
        return SparseMatrices.padded(functions.hessian(point.x(), 1, partial(y)), columns);
    }

    private double[] partial(double[] y) {
        return cliques == null ? withoutBounds(y) : cliques.partial(withoutBounds(y));
    }

    /** Returns multipliers of these rows as those of the problem. A split block gets only the entries on its pattern. */
    public Multipliers multipliers(double[] y) {
        double[] bounds = new double[size];
        Arrays.setAll(bounds, i -> (upperRow[i] < 0 ? 0 : y[upperRow[i]]) - (lowerRow[i] < 0 ? 0 : y[lowerRow[i]]));
        return new Multipliers(partial(y), bounds);
    }

    /** Returns the same with every block semidefinite. */
    public Multipliers completed(double[] y) {
        return cliques == null
                ? multipliers(y)
                : new Multipliers(
                        cliques.completed(withoutBounds(y)), multipliers(y).z());
    }

    /** Returns the problem's multipliers in these rows. The blocks must be whole. */
    public double[] rows(Multipliers multipliers) {
        double[] y = withRoomForBounds(multipliers.y());
        for (int i = 0; i < size; i++) {
            if (lowerRow[i] >= 0) {
                y[lowerRow[i]] = Math.max(0, -multipliers.z()[i]);
            }
            if (upperRow[i] >= 0) {
                y[upperRow[i]] = Math.max(0, multipliers.z()[i]);
            }
        }
        return y;
    }

    /** Returns the size of each row's terms, when the variables have their scale. */
    public double[] terms(Point point, DMatrixSparseCSC jacobian) {
        return Vectors.termsOf(jacobian, Arrays.copyOf(point.scale(), jacobian.numCols));
    }

    /** Returns a positive size for each row, which on a block is a congruence: that of its terms, or else of its value. */
    public double[] sizes(Point point, DMatrixSparseCSC jacobian) {
        double[] sizes = terms(point, jacobian);
        double[] values = values(point);
        Arrays.setAll(
                sizes,
                row -> row < cones.scalarRows() && sizes[row] > 0
                        ? sizes[row]
                        : Math.max(sizes[row], Math.abs(values[row])));
        for (int block = 0; block < cones.blocks(); block++) {
            double largest = Vectors.maxAbs(sizes, cones.offset(block), cones.offset(block + 1));
            for (int i = 0; i < cones.order(block); i++) {
                int row = cones.offset(block) + Cones.packedIndex(i, i);
                sizes[row] = sizes[row] > 0 ? sizes[row] : largest;
            }
        }
        Arrays.setAll(sizes, row -> sizes[row] > 0 ? sizes[row] : 1);
        return Congruence.envelope(cones, sizes);
    }
}
