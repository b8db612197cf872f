package org.nsdp.qsdp.ojalgo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.ProblemTooLargeException;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * Solves (Q + μI + σA'JA)d = −g. With B = √J·A the matrix is formed as Q + μI + σB'B and factored by Cholesky. Where
 * σB'B swamps the rest, as it does when the objective has a tiny weight, the factor comes instead from a QR
 * decomposition of √σB stacked on a root of Q + μI, which loses half as many digits.
 */
final class NewtonSystem {
    /** A pivot this far below its diagonal entry has lost too many digits. */
    private static final double LEAST_PIVOT = 1e-13;

    private final ScaledProblem problem;
    private final List<List<BlockCoefficient>> coefficients;

    NewtonSystem(ScaledProblem problem) {
        this.problem = problem;
        coefficients = BlockCoefficient.of(problem.cones, problem.coefficients);
    }

    double[] direction(Projection projection, double penalty, double proximity, double[] gradient) {
        List<double[][]> blocks = blockRoots(projection);
        double[][] matrix = regularised(proximity, 0);
        addScalarRows(projection, penalty, matrix);
        for (int block = 0; block < blocks.size(); block++) {
            addGram(blocks.get(block), coefficients.get(block), penalty, matrix);
        }
        double[][] factor =
                cholesky(matrix, LEAST_PIVOT).orElseGet(() -> orthogonalFactor(projection, blocks, penalty, proximity));
        return substitute(factor, Vectors.scaled(-1, gradient));
    }

    /** Returns, for each block, the columns of B that are not zero. */
    private List<double[][]> blockRoots(Projection projection) {
        double entries = 0;
        for (int block = 0; block < coefficients.size(); block++) {
            entries += (double) coefficients.get(block).size()
                    * projection.block(block).dimension();
        }
        requireMemory(entries);
        return IntStream.range(0, coefficients.size())
                .mapToObj(block -> projection.block(block).coordinates(coefficients.get(block)))
                .toList();
    }

    private void requireMemory(double entries) {
        ProblemTooLargeException.requireMemory(
                "the dense Newton system of the subsolver ojalgo",
                Double.BYTES * (entries + 4.0 * problem.size * problem.size));
    }

    /** Returns Q + μI, with its diagonal raised by a fraction of itself. */
    private double[][] regularised(double proximity, double fraction) {
        DMatrixSparseCSC quadratic = problem.quadratic;
        double[][] matrix = new double[problem.size][problem.size];
        for (int column = 0; column < problem.size; column++) {
            for (int k = quadratic.col_idx[column]; k < quadratic.col_idx[column + 1]; k++) {
                matrix[column][quadratic.nz_rows[k]] = quadratic.nz_values[k];
            }
            matrix[column][column] += proximity + fraction * Math.abs(matrix[column][column]);
        }
        return matrix;
    }

    private void addScalarRows(Projection projection, double penalty, double[][] matrix) {
        DMatrixSparseCSC rows = problem.transposed;
        for (int row : problem.scalarRows) {
            for (int k = rows.col_idx[row]; projection.isActive(row) && k < rows.col_idx[row + 1]; k++) {
                for (int l = rows.col_idx[row]; l < rows.col_idx[row + 1]; l++) {
                    matrix[rows.nz_rows[k]][rows.nz_rows[l]] += penalty * rows.nz_values[k] * rows.nz_values[l];
                }
            }
        }
    }

    private static void addGram(double[][] columns, List<BlockCoefficient> owners, double penalty, double[][] matrix) {
        for (int k = 0; k < columns.length; k++) {
            int i = owners.get(k).variable;
            for (int l = 0; l <= k; l++) {
                int j = owners.get(l).variable;
                matrix[i][j] += penalty * Vectors.dot(columns[k], columns[l]);
                matrix[j][i] = matrix[i][j];
            }
        }
    }

    /** Returns the upper triangular factor, unless a pivot is too small. */
    private static Optional<double[][]> cholesky(double[][] matrix, double leastPivot) {
        // Without a size the factory gives the implementation that stays on the calling thread.
        Cholesky<Double> cholesky = Cholesky.R064.make();
        if (!cholesky.decompose(RawStore.wrap(matrix)) || !cholesky.isSPD()) {
            return Optional.empty();
        }
        double[][] factor = upper(cholesky.getR());
        for (int i = 0; i < factor.length; i++) {
            if (!(factor[i][i] * factor[i][i] > leastPivot * matrix[i][i])) {
                return Optional.empty();
            }
        }
        return Optional.of(factor);
    }

    private double[][] orthogonalFactor(
            Projection projection, List<double[][]> blocks, double penalty, double proximity) {
        double height = problem.size + problem.scalarRows.length;
        for (int block = 0; block < blocks.size(); block++) {
            height += projection.block(block).dimension();
        }
        requireMemory(3 * height * problem.size);
        double root = Math.sqrt(penalty);
        List<double[]> stacked = new ArrayList<>();
        DMatrixSparseCSC rows = problem.transposed;
        for (int row : problem.scalarRows) {
            if (projection.isActive(row)) {
                double[] dense = new double[problem.size];
                for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
                    dense[rows.nz_rows[k]] = root * rows.nz_values[k];
                }
                stacked.add(dense);
            }
        }
        for (int block = 0; block < blocks.size(); block++) {
            double[][] columns = blocks.get(block);
            for (int row = 0; row < projection.block(block).dimension(); row++) {
                double[] dense = new double[problem.size];
                for (int k = 0; k < columns.length; k++) {
                    dense[coefficients.get(block).get(k).variable] = root * columns[k][row];
                }
                stacked.add(dense);
            }
        }
        Collections.addAll(stacked, objectiveRoot(proximity));
        RawStore matrix = RawStore.wrap(stacked.toArray(double[][]::new));
        QR<Double> decomposition = QR.R064.make(matrix);
        decomposition.decompose(matrix);
        return upper(decomposition.getR());
    }

    /** Returns a root of Q + μI, where rounding may have left a singular Q slightly indefinite. */
    private double[][] objectiveRoot(double proximity) {
        for (double fraction = 1e-15; fraction < 1; fraction *= 100) {
            Optional<double[][]> root = cholesky(regularised(proximity, fraction), 0);
            if (root.isPresent()) {
                return root.get();
            }
        }
        throw new ArithmeticException("Q is indefinite");
    }

    private static double[][] upper(MatrixStore<Double> store) {
        double[][] factor = new double[store.getColDim()][store.getColDim()];
        for (int i = 0; i < factor.length; i++) {
            for (int j = i; j < factor.length; j++) {
                factor[i][j] = store.doubleValue(i, j);
            }
        }
        return factor;
    }

    /** Solves R'Rd = v in place. */
    private static double[] substitute(double[][] factor, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= factor[i][i];
            for (int j = i + 1; j < vector.length; j++) {
                vector[j] -= factor[i][j] * vector[i];
            }
        }
        for (int i = vector.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < vector.length; j++) {
                vector[i] -= factor[i][j] * vector[j];
            }
            vector[i] /= factor[i][i];
        }
        return vector;
    }
}
