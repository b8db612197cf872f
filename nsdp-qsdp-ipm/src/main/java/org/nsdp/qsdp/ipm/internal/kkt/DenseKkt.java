package org.nsdp.qsdp.ipm.internal.kkt;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.Parallel;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.Block;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Footprint;

/**
 * Factors the Newton system densely: M = U'U, and then the equalities' own Schur complement. Each equality row e is
 * also added to M as γee', which changes no solution and makes M definite whenever the system is regular.
 *
 * <p>Near a solution, forming C'H⁻¹C rounds Q away. After {@link #escalate}, the scaled rows enter U by orthogonal
 * transformations instead, which has the effect of twice the digits.
 */
final class DenseKkt implements KktSystem {
    private static final double REGULARISATION = 1e-15;
    private static final double ORTHOGONAL_REGULARISATION = 1e-28;
    private static final double EQUALITY_REGULARISATION = 1e-22;
    private static final double EMPTY_COLUMN = 1e-14;
    private static final double MOST_ORTHOGONAL_FLOPS = 2e9;
    private static final double CHEAP_FLOPS = 5e7;
    private static final int PANEL = 64;
    private static final int LEAST_PARALLEL_ORDER = 400;

    private final ConicProblem problem;
    private final ProductCone cone;
    private final Equilibration scales;
    private final DenseKernels kernels;
    private final DMatrixSparseCSC rows;
    private final EqualitySlacks slacks;

    /** The order of M: the variables but for the slacks. */
    private final int size;

    /** Where each scalar row's entries in M end. */
    private final int[] rowEnds;

    private final int equalities;
    private final double[] u;
    /** U⁻ᵀE'. */
    private final double[] coupling;

    private final double[] equalityFactor;
    private final double[] augmentation;
    /** The diagonal of M as last formed. */
    private final double[] diagonal;

    private final double[] floors;
    private final double[][] tails;
    private final double[] panel;
    private final RowAbsorber absorber;
    private final double orthogonalFlops;
    private boolean orthogonal;
    private double regularisation;

    DenseKkt(ConicProblem problem, ProductCone cone, Equilibration scales) {
        this.problem = problem;
        this.cone = cone;
        this.scales = scales;
        kernels = cone.scratch.kernels;
        rows = problem.scalarRows;
        slacks = new EqualitySlacks(problem);
        size = slacks.first;
        rowEnds = Arrays.copyOfRange(rows.col_idx, 1, rows.numCols + 1);
        for (int row = 0; row < rowEnds.length; row++) {
            while (rowEnds[row] > rows.col_idx[row] && rows.nz_rows[rowEnds[row] - 1] >= size) {
                rowEnds[row]--;
            }
        }
        equalities = problem.layout.equalities;
        ProblemTooLargeException.requireMemory(
                "the Schur complement of order " + (size + equalities),
                problem.bytes + Footprint.matrix(size, size + equalities) + Footprint.matrix(equalities, equalities));
        u = new double[Math.multiplyExact(size, size)];
        coupling = new double[Math.multiplyExact(size, equalities)];
        equalityFactor = new double[Math.multiplyExact(equalities, equalities)];
        augmentation = new double[equalities];
        diagonal = new double[problem.size];
        floors = new double[Math.max(size, equalities)];
        tails = new double[2][equalities];
        panel = new double[Math.min(PANEL, problem.layout.firstBound) * size];
        absorber = new RowAbsorber(Math.max(size, equalities));
        double rowCount = problem.layout.firstBound;
        for (Block block : cone.blocks) {
            rowCount += block instanceof Block.Factored ? block.columns().shape.entries() : 0;
        }
        orthogonalFlops = 2 * rowCount * size * size;
    }

    @Override
    public void reset() {
        orthogonal = false;
        regularisation = REGULARISATION;
    }

    @Override
    public boolean escalate(boolean urgent) {
        if (orthogonal || orthogonalFlops == 0 || orthogonalFlops > (urgent ? MOST_ORTHOGONAL_FLOPS : CHEAP_FLOPS)) {
            return false;
        }
        orthogonal = true;
        return true;
    }

    @Override
    public void factor() {
        if (orthogonal) {
            factorOrthogonally();
        } else {
            // A dropped pivot freezes a variable that may well be needed, so more regularisation comes first.
            while (factorByCholesky(regularisation) > 0 && regularisation < MOST_REGULARISATION) {
                regularisation *= 5;
            }
        }
        factorEqualities(orthogonal);
    }

    @Override
    public void factorDamped() {
        factorByCholesky(DAMPING);
        factorEqualities(false);
    }

    /** Returns the number of pivots dropped. */
    private int factorByCholesky(double share) {
        assembleQuadraticAndBounds();
        addRows(equalities, problem.layout.firstBound, cone.scalars.weights);
        for (Block block : cone.blocks) {
            block.addSchur(u, size, block.columns().variables);
        }
        readDiagonal();
        chooseAugmentation();
        addRows(0, equalities, augmentation);
        readDiagonal();
        return regulariseAndFactor(share);
    }

    private void factorOrthogonally() {
        // Q may be indefinite by rounding, and a variable whose pivot is dropped would be lost to the rows that follow.
        double share = REGULARISATION;
        assembleUnfactored();
        while (regulariseAndFactor(share) > 0 && share < MOST_REGULARISATION) {
            share *= 30;
            assembleUnfactored();
        }
        absorber.begin(u, size);
        absorbRows(0, equalities, augmentation);
        absorbRows(equalities, problem.layout.firstBound, cone.scalars.weights);
        for (Block block : cone.blocks) {
            if (block instanceof Block.Factored factored) {
                absorbBlock(factored);
            }
        }
        absorber.flush();
    }

    /** Assembles the terms of M that have no square root at hand, and the diagonal of them all. */
    private void assembleUnfactored() {
        assembleQuadraticAndBounds();
        for (Block block : cone.blocks) {
            if (!(block instanceof Block.Factored)) {
                block.addSchur(u, size, block.columns().variables);
            }
        }
        readDiagonal();
        addRowsToDiagonal(equalities, problem.layout.firstBound, cone.scalars.weights);
        for (Block block : cone.blocks) {
            if (block instanceof Block.Factored factored) {
                addBlockToDiagonal(factored);
            }
        }
        chooseAugmentation();
        addRowsToDiagonal(0, equalities, augmentation);
    }

    private void assembleQuadraticAndBounds() {
        if (size < LEAST_PARALLEL_ORDER) {
            copyQuadratic(0, size);
        } else {
            Parallel.inStrips(kernels.threads(), size, PANEL, this::copyQuadratic);
        }
        for (int row = problem.layout.firstBound; row < problem.layout.scalarEnd; row++) {
            if (rowEnds[row] > rows.col_idx[row]) {
                u[rows.nz_rows[rows.col_idx[row]] * (size + 1)] += cone.scalars.weights[row];
            }
        }
        for (int j : problem.layout.fixed) {
            u[j * (size + 1)] = ConicProblem.FIXED;
        }
    }

    private void copyQuadratic(int from, int to) {
        for (int j = from; j < to; j++) {
            problem.curvature.copyUpperRow(j, size, u);
        }
    }

    private void readDiagonal() {
        for (int j = 0; j < size; j++) {
            diagonal[j] = u[j * (size + 1)];
        }
    }

    /** Adds weight · aa' for scalar rows a: short ones entry by entry, long ones a panel at a time. */
    private void addRows(int from, int to, double[] weights) {
        int held = 0;
        for (int row = from; row < to; row++) {
            int start = rows.col_idx[row];
            int end = rowEnds[row];
            if (size < 32 || to - from < 4 || 4 * (end - start) < size) {
                for (int k = start; k < end; k++) {
                    double factor = weights[row] * rows.nz_values[k];
                    for (int l = k, at = rows.nz_rows[k] * size; l < end; l++) {
                        u[at + rows.nz_rows[l]] += factor * rows.nz_values[l];
                    }
                }
            } else {
                Arrays.fill(panel, held * size, (held + 1) * size, 0);
                double root = Math.sqrt(weights[row]);
                for (int k = start; k < end; k++) {
                    panel[held * size + rows.nz_rows[k]] = root * rows.nz_values[k];
                }
                held++;
            }
            if (held == PANEL || (held > 0 && row == to - 1)) {
                kernels.addGram(held, size, panel, u);
                held = 0;
            }
        }
    }

    private void addRowsToDiagonal(int from, int to, double[] weights) {
        for (int row = from; row < to; row++) {
            for (int k = rows.col_idx[row]; k < rowEnds[row]; k++) {
                diagonal[rows.nz_rows[k]] += weights[row] * rows.nz_values[k] * rows.nz_values[k];
            }
        }
    }

    private void addBlockToDiagonal(Block.Factored block) {
        BlockColumns columns = block.columns();
        double[] scaled = cone.scratch.columns(columns);
        block.scaleColumns(scaled);
        int entries = columns.shape.entries();
        for (int v = 0; v < columns.count(); v++) {
            diagonal[columns.variables[v]] += Vectors.fastDot(scaled, v * entries, scaled, v * entries, entries);
        }
    }

    private void absorbRows(int from, int to, double[] weights) {
        for (int row = from; row < to; row++) {
            double root = Math.sqrt(weights[row]);
            for (int k = rows.col_idx[row]; k < rowEnds[row]; k++) {
                absorber.set(rows.nz_rows[k], root * rows.nz_values[k]);
            }
            absorber.endRow();
        }
    }

    private void absorbBlock(Block.Factored block) {
        BlockColumns columns = block.columns();
        double[] scaled = cone.scratch.columns(columns);
        block.scaleColumns(scaled);
        int entries = columns.shape.entries();
        for (int e = 0; e < entries; e++) {
            for (int v = 0; v < columns.count(); v++) {
                absorber.set(columns.variables[v], scaled[v * entries + e]);
            }
            absorber.endRow();
        }
    }

    /** γ is as large as it can be without drowning any diagonal entry of M. */
    private void chooseAugmentation() {
        slacks.weigh(cone.scalars.weights, scales.leastShifts, diagonal);
        for (int row = 0; row < equalities; row++) {
            augmentation[row] =
                    scales.redundant[row] ? 0 : 1 / (scales.equalityPivot(row, diagonal) + slacks.compliance[row]);
        }
    }

    /** With the compliance D of its slacks, an equality is solved for (1 − γD)·dy. That factor is at least ½. */
    private double multiplierFactor(int row) {
        return 1 - augmentation[row] * slacks.compliance[row];
    }

    private double ownCompliance(int row) {
        return slacks.compliance[row] / multiplierFactor(row);
    }

    /** Returns the number of pivots dropped. */
    private int regulariseAndFactor(double share) {
        for (int j = 0; j < size; j++) {
            double own = u[j * (size + 1)];
            double shift = diagonal[j] > 0
                    ? share * own + ORTHOGONAL_REGULARISATION * diagonal[j] + scales.leastShifts[j]
                    : EMPTY_COLUMN * scales.curvature(j);
            u[j * (size + 1)] = own + shift;
            floors[j] = shift / 16;
        }
        return kernels.choleskyDropping(size, u, floors);
    }

    private void factorEqualities(boolean orthogonally) {
        if (equalities == 0) {
            return;
        }
        Arrays.fill(coupling, 0);
        for (int row = 0; row < equalities; row++) {
            for (int k = rows.col_idx[row]; k < rowEnds[row]; k++) {
                coupling[rows.nz_rows[k] * equalities + row] = rows.nz_values[k];
            }
        }
        kernels.solveUpperTransposed(size, u, equalities, coupling);
        Arrays.fill(equalityFactor, 0);
        if (orthogonally) {
            factorEqualitiesOrthogonally();
            return;
        }
        kernels.addGram(size, equalities, coupling, equalityFactor);
        for (int row = 0; row < equalities; row++) {
            double shift = scales.redundant[row]
                    ? ConicProblem.FIXED
                    : 10 * REGULARISATION * Math.max(equalityFactor[row * (equalities + 1)], 0.1 / augmentation[row]);
            equalityFactor[row * (equalities + 1)] += shift + ownCompliance(row);
            floors[row] = shift / 16;
        }
        kernels.choleskyDropping(equalities, equalityFactor, floors);
    }

    private void factorEqualitiesOrthogonally() {
        for (int row = 0; row < equalities; row++) {
            equalityFactor[row * (equalities + 1)] = Math.sqrt(
                    scales.redundant[row]
                            ? ConicProblem.FIXED
                            : EQUALITY_REGULARISATION / augmentation[row] + ownCompliance(row));
        }
        absorber.begin(equalityFactor, equalities);
        for (int j = 0; j < size; j++) {
            for (int row = 0; row < equalities; row++) {
                absorber.set(row, coupling[j * equalities + row]);
            }
            absorber.endRow();
        }
        absorber.flush();
    }

    @Override
    public void solve(double[] vector) {
        solveWith(tails[0], vector);
    }

    @Override
    public void solve(double[] first, double[] second) {
        if (size < LEAST_PARALLEL_ORDER) {
            KktSystem.super.solve(first, second);
        } else {
            Parallel.run(kernels.threads(), 2, (side, worker) -> solveWith(tails[side], side == 0 ? first : second));
        }
    }

    private void solveWith(double[] tail, double[] vector) {
        slacks.eliminate(vector);
        for (int row = 0; row < equalities; row++) {
            double factor = augmentation[row] * vector[problem.size + row];
            for (int k = rows.col_idx[row]; k < rowEnds[row]; k++) {
                vector[rows.nz_rows[k]] += factor * rows.nz_values[k];
            }
        }
        kernels.solveUpperTransposed(size, u, vector);
        if (equalities > 0) {
            solveEqualities(tail, vector);
        }
        kernels.solveUpper(size, u, vector);
        slacks.recover(vector);
    }

    private void solveEqualities(double[] tail, double[] vector) {
        for (int row = 0; row < equalities; row++) {
            tail[row] = -vector[problem.size + row];
        }
        for (int j = 0; j < size; j++) {
            for (int row = 0; row < equalities; row++) {
                tail[row] += coupling[j * equalities + row] * vector[j];
            }
        }
        kernels.solveUpperTransposed(equalities, equalityFactor, tail);
        kernels.solveUpper(equalities, equalityFactor, tail);
        for (int j = 0; j < size; j++) {
            vector[j] -= Vectors.fastDot(coupling, j * equalities, tail, 0, equalities);
        }
        for (int row = 0; row < equalities; row++) {
            vector[problem.size + row] = tail[row] / multiplierFactor(row);
        }
    }
}
