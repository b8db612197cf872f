package org.nsdp.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.functions.Determinants;
import org.nsdp.model.internal.functions.Extremes;
import org.nsdp.model.internal.functions.LinearSystems;
import org.nsdp.model.internal.functions.MatrixFunctions;
import org.nsdp.model.internal.functions.Norms;
import org.nsdp.model.internal.functions.Spectrum;
import org.nsdp.model.internal.functions.Triples;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.BlockMatrix;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Inverses;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Summation;
import org.nsdp.model.internal.matrix.Unsized;
import org.nsdp.model.internal.tape.Elementary;

/**
 * A matrix whose entries are formulas in the variables of one {@link Model}, or constants. A scalar is a 1×1 matrix,
 * and spreads over a matrix in the operations that work entry by entry. Indices count from 0.
 *
 * <p>An expression never changes. An operation whose shapes do not fit throws {@link InvalidInputException} with both
 * shapes. Constants may be shared between models and threads.
 *
 * <p>A function that is not smooth, such as {@link #norm()}, may be taken of a constant anywhere. Of variables, it may
 * stand where a smaller value is never worse (for {@link #min()} and {@link #leastEigenvalue()}, a larger one), as in an
 * objective that is minimised. {@link Model#build()} refuses any other use.
 */
public sealed class Expression permits ModelVariable {
    final Matrix matrix;

    Expression(Matrix matrix) {
        this.matrix = matrix;
    }

    /** Returns a constant scalar. */
    public static Expression constant(double value) {
        return new Expression(Matrix.of(value));
    }

    /** Returns a constant matrix, given as an array of rows. */
    public static Expression constant(double[][] rows) {
        List<Matrix> stacked = new ArrayList<>();
        for (double[] row : rows) {
            if (row.length != rows[0].length) {
                throw new InvalidInputException("a row of " + row.length + " entries follows one of " + rows[0].length);
            }
            stacked.add(Matrix.ofColumns(1, row.length, row.clone()));
        }
        return new Expression(Layout.join(stacked, true));
    }

    /** Returns a constant with the entries of an EJML matrix. */
    public static Expression constant(DMatrixRMaj matrix) {
        return new Expression(Matrix.of(matrix));
    }

    /** Returns a constant with the entries of a sparse EJML matrix. It stays sparse in what is made of it. */
    public static Expression constant(DMatrixSparseCSC matrix) {
        return new Expression(Assembly.of(matrix));
    }

    /** Returns the matrix that has each entry of a vector in its row and column. Entries in one place add up. */
    public static Expression sparse(int[] rowOf, int[] columnOf, Expression values, int rows, int columns) {
        return new Expression(
                Triples.assemble(countedFromOne(rowOf), countedFromOne(columnOf), values.matrix, rows, columns));
    }

    private static Matrix countedFromOne(int[] indices) {
        return Matrix.ofColumns(
                indices.length,
                1,
                Arrays.stream(indices).mapToDouble(index -> index + 1.0).toArray());
    }

    /** Returns a constant column. */
    public static Expression column(double... entries) {
        return new Expression(Matrix.ofColumns(entries.length, 1, entries.clone()));
    }

    /** Returns blocks one above the other: {@code [a; b]}. */
    public static Expression column(Expression... blocks) {
        return joined(matrices(blocks), true);
    }

    /** Returns a constant row. */
    public static Expression row(double... entries) {
        return column(entries).transpose();
    }

    /** Returns blocks side by side: {@code [a, b]}. */
    public static Expression row(Expression... blocks) {
        return joined(matrices(blocks), false);
    }

    private static Expression joined(List<Matrix> blocks, boolean stacked) {
        if (blocks.stream().allMatch(Matrix::isSized)) {
            return new Expression(Layout.join(blocks, stacked));
        }
        return new Expression(
                BlockMatrix.of(stacked ? blocks.stream().map(List::of).toList() : List.of(blocks)));
    }

    /**
     * Returns a matrix of blocks, given as an array of rows. Among them, {@link #identity()}, {@link #zeroBlock()} and
     * {@link #mirror()} take their sizes from the others.
     */
    public static Expression blocks(Expression[][] rows) {
        List<List<Matrix>> grid = Arrays.stream(rows)
                .filter(row -> row.length > 0)
                .map(Expression::matrices)
                .toList();
        return grid.isEmpty() ? zeros(0, 0) : new Expression(BlockMatrix.of(grid));
    }

    /** Returns the identity of the order of what it meets: in a sum, a product, a comparison, a bound or as a block. */
    public static Expression identity() {
        return new Expression(Unsized.identity());
    }

    /** Returns a block of zeros that takes its size from the blocks around it. */
    public static Expression zeroBlock() {
        return new Expression(BlockMatrix.ZERO);
    }

    /** Returns what stands in {@link #blocks} for the transpose of the block at the mirrored place. */
    public static Expression mirror() {
        return new Expression(BlockMatrix.MIRROR);
    }

    /** Returns the sum of terms for the indices from 0 up to, but without, a count. Sparse terms take linear time. */
    public static Expression sum(int count, IntFunction<Expression> term) {
        Summation total = new Summation();
        for (int index = 0; index < count; index++) {
            total.add(term.apply(index).matrix, false);
        }
        return new Expression(total.finish());
    }

    /** Returns blocks along the diagonal, with zeros elsewhere. */
    public static Expression blockDiagonal(Expression... blocks) {
        return new Expression(BlockMatrix.diagonal(matrices(blocks)));
    }

    private static List<Matrix> matrices(Expression[] blocks) {
        List<Matrix> matrices = new ArrayList<>(blocks.length);
        for (Expression block : blocks) {
            matrices.add(block.matrix);
        }
        return matrices;
    }

    /** Returns the identity matrix. */
    public static Expression eye(int order) {
        return new Expression(Matrix.identity(order, order));
    }

    /** Returns a matrix of zeros. */
    public static Expression zeros(int rows, int columns) {
        return new Expression(Matrix.filled(rows, columns, 0));
    }

    /** Returns a matrix of ones. */
    public static Expression ones(int rows, int columns) {
        return new Expression(Matrix.filled(rows, columns, 1));
    }

    /** Returns the number of rows. */
    public final int rows() {
        return matrix.rows();
    }

    /** Returns the number of columns. */
    public final int columns() {
        return matrix.columns();
    }

    /** Returns an entry of a vector, or of a matrix counted by columns. */
    public final Expression get(int index) {
        requireRange(index, index + 1, matrix.size(), "entries");
        return new Expression(Matrix.of(matrix.get(index)));
    }

    /** Returns an entry. */
    public final Expression get(int row, int column) {
        return block(row, row + 1, column, column + 1);
    }

    /** Returns the rows and columns from the first index of each pair up to, but without, the second. */
    public final Expression block(int firstRow, int endRow, int firstColumn, int endColumn) {
        requireRange(firstRow, endRow, rows(), "rows");
        requireRange(firstColumn, endColumn, columns(), "columns");
        return new Expression(Layout.select(
                matrix,
                endRow - firstRow == rows() ? null : Layout.indices(firstRow, endRow - firstRow),
                endColumn - firstColumn == columns() ? null : Layout.indices(firstColumn, endColumn - firstColumn)));
    }

    private void requireRange(int first, int end, long count, String what) {
        if (first < 0 || end < first || end > count) {
            throw new InvalidInputException("the range [" + first + ", " + end + ") is outside the " + count + " "
                    + what + " of a " + matrix.shape() + " matrix; indices count from 0");
        }
    }

    /** Returns the same entries, by columns, in another shape. */
    public final Expression reshape(int rows, int columns) {
        return new Expression(Layout.reshape(matrix, rows, columns));
    }

    /** Returns the transpose. */
    public final Expression transpose() {
        return new Expression(Layout.transpose(matrix));
    }

    /** Returns the diagonal matrix of a vector, or the diagonal of a matrix as a column. */
    public final Expression diag() {
        return new Expression(Layout.diag(matrix));
    }

    /** Returns the sum. */
    public final Expression plus(Expression other) {
        return new Expression(Entrywise.plus(matrix, other.matrix));
    }

    /** Returns this with a number added to each entry. */
    public final Expression plus(double number) {
        return plus(constant(number));
    }

    /** Returns the difference. */
    public final Expression minus(Expression other) {
        return new Expression(Entrywise.minus(matrix, other.matrix));
    }

    /** Returns this with a number taken from each entry. */
    public final Expression minus(double number) {
        return plus(-number);
    }

    /** Returns the negative. */
    public final Expression negate() {
        return times(-1);
    }

    /** Returns the matrix product, or a multiple if one side is a scalar. */
    public final Expression times(Expression other) {
        return new Expression(Algebra.times(matrix, other.matrix));
    }

    /** Returns a multiple. */
    public final Expression times(double factor) {
        return times(constant(factor));
    }

    /** Returns this divided by a scalar, or times the inverse of a square matrix. */
    public final Expression dividedBy(Expression divisor) {
        return new Expression(Algebra.dividedBy(matrix, divisor.matrix));
    }

    /** Returns this divided by a number. */
    public final Expression dividedBy(double divisor) {
        return dividedBy(constant(divisor));
    }

    /** Returns the solution X of this·X = right, by least squares if this has more rows than columns. */
    public final Expression solve(Expression right) {
        return new Expression(LinearSystems.solve(matrix, right.matrix));
    }

    /** Returns the power of a scalar, or the whole power of a square matrix. */
    public final Expression power(double exponent) {
        return new Expression(Norms.power(matrix, Matrix.of(exponent)));
    }

    /** Returns the product entry by entry. */
    public final Expression timesEach(Expression other) {
        return new Expression(Entrywise.times(matrix, other.matrix));
    }

    /** Returns the quotient entry by entry. */
    public final Expression dividedByEach(Expression divisor) {
        return new Expression(Entrywise.dividedBy(matrix, divisor.matrix));
    }

    /** Returns the power entry by entry. */
    public final Expression powerEach(Expression exponent) {
        return new Expression(Norms.powerEach(matrix, exponent.matrix));
    }

    /** Returns each entry raised to a number. */
    public final Expression powerEach(double exponent) {
        return powerEach(constant(exponent));
    }

    /** Returns the Kronecker product. */
    public final Expression kron(Expression other) {
        return new Expression(Algebra.kron(matrix, other.matrix));
    }

    /** Returns the sum of all entries. */
    public final Expression sum() {
        return new Expression(Algebra.sum(matrix));
    }

    /** Returns the row of the sums of the columns. */
    public final Expression columnSums() {
        return new Expression(Algebra.sums(matrix, true));
    }

    /** Returns the column of the sums of the rows. */
    public final Expression rowSums() {
        return new Expression(Algebra.sums(matrix, false));
    }

    /** Returns the sum of the squares of all entries. */
    public final Expression sumOfSquares() {
        return new Expression(Algebra.sumOfSquares(matrix));
    }

    /** Returns the sum of the diagonal of a square matrix. */
    public final Expression trace() {
        return new Expression(Algebra.trace(matrix));
    }

    /** Returns the inverse, which is undefined where the matrix is singular. */
    public final Expression inverse() {
        return new Expression(Inverses.inverse(matrix));
    }

    /** Returns the log-determinant of a symmetric matrix, which is undefined unless that is positive definite. */
    public final Expression logDeterminant() {
        return new Expression(Inverses.logDeterminant(matrix));
    }

    /** Returns the determinant. */
    public final Expression determinant() {
        return new Expression(Determinants.of(matrix));
    }

    /** Returns the absolute value of each entry. It is not smooth. */
    public final Expression abs() {
        return new Expression(Norms.abs(matrix));
    }

    /** Returns the Euclidean norm of a vector, or the largest singular value of a matrix. It is not smooth. */
    public final Expression norm() {
        return norm(2);
    }

    /** Returns the norm for p = 1, 2 or +∞, which for a matrix is the induced one. It is not smooth. */
    public final Expression norm(double p) {
        return new Expression(Norms.of(matrix, p));
    }

    /** Returns the Euclidean norm of all entries. It is not smooth. */
    public final Expression frobeniusNorm() {
        return new Expression(Norms.frobenius(matrix));
    }

    /** Returns the largest of all entries. It is not smooth. */
    public final Expression max() {
        return new Expression(Extremes.MAX.ofAll(matrix));
    }

    /** Returns the larger of two, entry by entry. It is not smooth. */
    public final Expression max(Expression other) {
        return new Expression(Extremes.MAX.ofEach(List.of(matrix, other.matrix)));
    }

    /** Returns the least of all entries. It is not smooth. */
    public final Expression min() {
        return new Expression(Extremes.MIN.ofAll(matrix));
    }

    /** Returns the smaller of two, entry by entry. It is not smooth. */
    public final Expression min(Expression other) {
        return new Expression(Extremes.MIN.ofEach(List.of(matrix, other.matrix)));
    }

    /** Returns the largest eigenvalue of a symmetric matrix. It is not smooth. */
    public final Expression largestEigenvalue() {
        return new Expression(Extremes.MAX.ofEigenvalues(matrix));
    }

    /** Returns the least eigenvalue of a symmetric matrix. It is not smooth. */
    public final Expression leastEigenvalue() {
        return new Expression(Extremes.MIN.ofEigenvalues(matrix));
    }

    /** Returns the eigenvalues of a constant, which must be real, as a column in ascending order. */
    public final Expression eigenvalues() {
        return new Expression(Spectrum.eigenvalues(matrix));
    }

    /** Returns the matrix exponential of a constant. */
    public final Expression matrixExponential() {
        return new Expression(MatrixFunctions.exponential(matrix));
    }

    /** Returns the principal square root of a constant matrix, which must be real. */
    public final Expression matrixSquareRoot() {
        return new Expression(MatrixFunctions.squareRoot(matrix));
    }

    /** Returns the X with A·X + X·A' + Q = 0, for constants. */
    public static Expression lyapunov(Expression a, Expression q) {
        return new Expression(MatrixFunctions.lyapunov(a.matrix, q.matrix));
    }

    /** Returns the X with A·X + X·B + C = 0, for constants. */
    public static Expression sylvester(Expression a, Expression b, Expression c) {
        return new Expression(MatrixFunctions.sylvester(a.matrix, b.matrix, c.matrix));
    }

    /** Returns the exponential of each entry. */
    public final Expression exp() {
        return each(Elementary.EXP);
    }

    /** Returns the natural logarithm of each entry. */
    public final Expression log() {
        return each(Elementary.LOG);
    }

    /** Returns the decimal logarithm of each entry. */
    public final Expression log10() {
        return each(Elementary.LOG10);
    }

    /** Returns the square root of each entry. */
    public final Expression sqrt() {
        return each(Elementary.SQRT);
    }

    /** Returns the sine of each entry. */
    public final Expression sin() {
        return each(Elementary.SIN);
    }

    /** Returns the cosine of each entry. */
    public final Expression cos() {
        return each(Elementary.COS);
    }

    /** Returns the tangent of each entry. */
    public final Expression tan() {
        return each(Elementary.TAN);
    }

    /** Returns the hyperbolic sine of each entry. */
    public final Expression sinh() {
        return each(Elementary.SINH);
    }

    /** Returns the hyperbolic cosine of each entry. */
    public final Expression cosh() {
        return each(Elementary.COSH);
    }

    /** Returns the hyperbolic tangent of each entry. */
    public final Expression tanh() {
        return each(Elementary.TANH);
    }

    /** Returns the arc sine of each entry. */
    public final Expression asin() {
        return each(Elementary.ASIN);
    }

    /** Returns the arc cosine of each entry. */
    public final Expression acos() {
        return each(Elementary.ACOS);
    }

    /** Returns the arc tangent of each entry. */
    public final Expression atan() {
        return each(Elementary.ATAN);
    }

    private Expression each(Elementary function) {
        return new Expression(Entrywise.apply(function, matrix));
    }

    /** Returns the constraint {@code this == other}, entry by entry. */
    public final Relation equalTo(Expression other) {
        return Relation.of(matrix, Comparison.EQUAL, other.matrix);
    }

    /** Returns the constraint that each entry equals a number. */
    public final Relation equalTo(double number) {
        return equalTo(constant(number));
    }

    /** Returns the constraint {@code this <= other}, entry by entry. */
    public final Relation atMost(Expression other) {
        return Relation.of(matrix, Comparison.AT_MOST, other.matrix);
    }

    /** Returns the constraint that no entry is above a number. */
    public final Relation atMost(double number) {
        return atMost(constant(number));
    }

    /** Returns the constraint {@code this >= other}, entry by entry. */
    public final Relation atLeast(Expression other) {
        return Relation.of(matrix, Comparison.AT_LEAST, other.matrix);
    }

    /** Returns the constraint that no entry is below a number. */
    public final Relation atLeast(double number) {
        return atLeast(constant(number));
    }

    /** Returns the constraint this ⪯ other. The difference of the two must be symmetric. */
    public final Relation precedes(Expression other) {
        return Relation.of(matrix, Comparison.PRECEDES, other.matrix);
    }

    /** Returns the constraint this ⪰ other. The difference of the two must be symmetric. */
    public final Relation succeeds(Expression other) {
        return Relation.of(matrix, Comparison.SUCCEEDS, other.matrix);
    }

    /** Returns the constraint this ⪰ 0. */
    public final Relation positiveSemidefinite() {
        return succeeds(constant(0));
    }

    /** Returns the constraint this ⪯ 0. */
    public final Relation negativeSemidefinite() {
        return precedes(constant(0));
    }

    @Override
    public String toString() {
        return matrix.shape() + " expression";
    }
}
