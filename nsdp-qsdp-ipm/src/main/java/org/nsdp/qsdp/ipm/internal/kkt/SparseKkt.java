package org.nsdp.qsdp.ipm.internal.kkt;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.SparseLdl;
import org.nsdp.qsdp.ipm.internal.cones.Block;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Costs;
import org.nsdp.qsdp.ipm.internal.problem.Footprint;

/**
 * Factors the Newton system as a sparse quasi-definite matrix. A row with one entry, or a block with few variables, adds a clique
 * to M. Any other row, or a small block with many variables, stays beside the equalities as scaled rows B with −I on their
 * diagonal, since eliminating those gives M + B'B.
 *
 * <p>The order of elimination knows nothing of the numbers, so a tiny pivot can drown the entries after it. After {@link #escalate}, the factor has twice the digits.
 */
final class SparseKkt implements KktSystem {
    private static final int ALWAYS_DENSE = 200;
    private static final int BYTES_PER_TERM = 48;
    private static final double REGULARISATION = 2e-15;
    /** Zeros on the diagonal may be pivots, so their stand-ins must be far above rounding. */
    private static final double STAND_IN = 1e-10;

    /** A zero on either side may come first, so the square of a stand-in must still be above rounding. */
    private static final double EXTENDED_STAND_IN = 1e-16;
    /** The factorisation whose cost in extended precision is no concern. */
    private static final double CHEAP_FLOPS = 3e7;
    /** Cliques lose their digits in the Schur complement, which more digits in the factor seldom bring back. */
    private static final double CHEAP_FLOPS_IF_SPLIT = 1e6;

    private final ConicProblem problem;
    private final ProductCone cone;
    private final Equilibration scales;
    private final DMatrixSparseCSC rows;
    private final int size;
    private final int equalities;
    private final Assembly matrix;
    private final SparseLdl ldl;
    private final double[] diagonal;
    private final double[] borrowed;
    private final double[] floors;
    private final double[] extended;
    private boolean precise;

    private SparseKkt(ConicProblem problem, ProductCone cone, Equilibration scales, int order, int terms) {
        this.problem = problem;
        this.cone = cone;
        this.scales = scales;
        rows = problem.scalarRows;
        size = problem.size;
        equalities = problem.layout.equalities;
        diagonal = new double[size];
        borrowed = new double[size];
        floors = new double[order];
        extended = new double[order];
        matrix = new Assembly(order, terms);
        assemble(false);
        ldl = SparseLdl.analyse(matrix.compress());
    }

    /** Returns the sparse system, or null if a dense one would be faster. */
    static @Nullable SparseKkt ifWorthwhile(
            ConicProblem problem, ProductCone cone, Equilibration scales, boolean forced) {
        double denseOrder = problem.size + problem.layout.equalities;
        double order = denseOrder;
        double terms = problem.quadratic.nz_length / 2.0 + problem.size;
        for (int row = 0; row < problem.layout.scalarEnd; row++) {
            double length = problem.scalarRows.col_idx[row + 1] - problem.scalarRows.col_idx[row];
            boolean apart = row < problem.layout.equalities || length > 1;
            terms += apart ? length + 1 : length;
            order += apart && row >= problem.layout.equalities ? 1 : 0;
        }
        for (Block block : cone.blocks) {
            double count = block.columns().count();
            int entries = block.columns().shape.entries();
            terms += staysApart(block) ? (count + 1) * entries : count * (count + 1) / 2;
            order += staysApart(block) ? entries : 0;
        }
        if (!forced && (denseOrder <= ALWAYS_DENSE || terms > denseOrder * denseOrder / (problem.split ? 3 : 8))) {
            return null;
        }
        double bytes = problem.bytes + BYTES_PER_TERM * terms;
        ProblemTooLargeException.requireMemory("the sparse Newton system", bytes);
        SparseKkt sparse = new SparseKkt(problem, cone, scales, (int) order, (int) Math.ceil(terms));
        if (!forced && sparse.cost() > Costs.ofDenseFactor(denseOrder)) {
            return null;
        }
        ProblemTooLargeException.requireMemory(
                "the sparse factor of the Newton system", bytes + 12.0 * sparse.ldl.entries());
        return sparse;
    }

    double cost() {
        return Costs.ofSparseFactor((double) ldl.entries(), ldl.flops());
    }

    private static boolean staysApart(Block block) {
        return block instanceof Block.Factored
                && block.columns().count() > 4 * block.columns().shape.entries() + 8;
    }

    @Override
    public void reset() {
        precise = false;
    }

    @Override
    public boolean escalate(boolean urgent) {
        if (precise
                || (!urgent && ldl.flops() > (problem.split ? CHEAP_FLOPS_IF_SPLIT : CHEAP_FLOPS))
                || !Footprint.fits(problem.bytes + 20.0 * ldl.entries())) {
            return false;
        }
        precise = true;
        return true;
    }

    /** Lists the same terms in the same order each time: first for their places, later for their numbers. */
    private void assemble(boolean numeric) {
        matrix.begin();
        DMatrixSparseCSC q = problem.quadratic;
        for (int j = 0; j < size; j++) {
            for (int k = q.col_idx[j]; k < q.col_idx[j + 1] && q.nz_rows[k] <= j; k++) {
                matrix.add(q.nz_rows[k], j, q.nz_values[k]);
            }
        }
        int next = size;
        for (int row = 0; row < problem.layout.scalarEnd; row++) {
            if (row < equalities || rows.col_idx[row + 1] - rows.col_idx[row] > 1) {
                addRowApart(row, row < equalities ? 1 : Math.sqrt(cone.scalars.weights[row]), next++);
            } else {
                addBound(row);
            }
        }
        for (Block block : cone.blocks) {
            if (block instanceof Block.Factored factored && staysApart(block)) {
                addBlockApart(factored, next, numeric);
                next += block.columns().shape.entries();
            } else {
                matrix.addClique(block, numeric);
            }
        }
    }

    private void addRowApart(int row, double weight, int index) {
        for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
            matrix.add(rows.nz_rows[k], index, weight * rows.nz_values[k]);
        }
    }

    private void addBound(int row) {
        for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
            matrix.add(
                    rows.nz_rows[k],
                    rows.nz_rows[k],
                    cone.scalars.weights[row] * rows.nz_values[k] * rows.nz_values[k]);
        }
    }

    private void addBlockApart(Block.Factored block, int first, boolean numeric) {
        BlockColumns columns = block.columns();
        double[] scaled = cone.scratch.columns(columns);
        if (numeric) {
            block.scaleColumns(scaled);
        }
        int entries = columns.shape.entries();
        for (int v = 0; v < columns.count(); v++) {
            for (int e = 0; e < entries; e++) {
                matrix.add(columns.variables[v], first + e, scaled[v * entries + e]);
            }
        }
    }

    @Override
    public void factor() {
        factor(REGULARISATION);
    }

    @Override
    public void factorDamped() {
        factor(DAMPING);
    }

    /** Rounding may leave M indefinite, and a variable whose pivot is dropped would be lost to the rows after it. */
    private void factor(double least) {
        double regularisation = least;
        while (tryToFactor(regularisation) > 0 && regularisation < MOST_REGULARISATION) {
            regularisation *= 30;
        }
    }

    /** Returns the number of pivots dropped. */
    private int tryToFactor(double regularisation) {
        assemble(true);
        for (int j : problem.layout.fixed) {
            matrix.setDiagonal(j, ConicProblem.FIXED);
        }
        regularise(regularisation);
        return precise
                ? ldl.factorInExtendedPrecision(matrix.values(), floors)
                : ldl.factorQuasiDefinite(matrix.values(), floors);
    }

    private void regularise(double regularisation) {
        double standIn = precise ? EXTENDED_STAND_IN : STAND_IN;
        Arrays.fill(borrowed, 0);
        for (int index = size + equalities; index < floors.length; index++) {
            setPivot(index, -1, -0.5);
            matrix.addSquares(index, 1, borrowed);
        }
        for (int j = 0; j < size; j++) {
            diagonal[j] = matrix.diagonal(j) + borrowed[j];
        }
        for (int row = 0; row < equalities; row++) {
            double pivot = scales.equalityPivot(row, diagonal);
            double shift = scales.redundant[row] ? ConicProblem.FIXED : standIn * pivot;
            setPivot(size + row, -shift, -shift / 16);
            matrix.addSquares(size + row, 1 / pivot, borrowed);
        }
        for (int j = 0; j < size; j++) {
            double own = matrix.diagonal(j);
            double shift = own > 0
                    ? regularisation * own
                    : standIn * (borrowed[j] > 0 ? borrowed[j] : 1e-4 * scales.curvature(j));
            shift += scales.leastShifts[j];
            setPivot(j, own + shift, shift / 16);
        }
    }

    private void setPivot(int index, double value, double floor) {
        matrix.setDiagonal(index, value);
        floors[index] = floor;
    }

    @Override
    public void solve(double[] vector) {
        System.arraycopy(vector, 0, extended, 0, vector.length);
        Arrays.fill(extended, vector.length, extended.length, 0);
        ldl.solve(extended);
        System.arraycopy(extended, 0, vector, 0, vector.length);
    }
}
