package org.nsdp.cli.internal.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.api.internal.Text;

/**
 * A rough estimate of one step. The k variables of a block make a dense part of the Newton matrix, which takes k² of
 * memory and k³ of time, so a matrix variable of order n costs n⁴ and n⁶. It needs one Jacobian at most, and no Hessian.
 *
 * @param coupled the most variables in one dense part
 */
public record StepCost(double bytes, double seconds, int coupled) {
    /** A step is worth a word from this much on. */
    private static final double MANY_BYTES = 200e6;

    private static final double MANY_SECONDS = 1;

    /** The matrix and its factor; and the dense matrices that a block keeps. */
    private static final double BYTES_PER_PAIR = 2 * Double.BYTES;

    private static final double BYTES_PER_BLOCK_ENTRY = 12 * Double.BYTES;

    /** One core with OpenBLAS. */
    private static final double SECONDS_PER_FLOP = 2.5e-11;

    private static final double SECONDS_PER_PAIR = 2e-8;
    private static final double FLOPS_PER_ORDER_CUBED = 5;

    /** The solver splits a block whose entries lie within this share of its order from the diagonal. */
    private static final double NARROW_BAND = 0.05;

    /** Smaller blocks add little rank to the Newton matrix, however many variables they have. */
    private static final int LEAST_ORDER = 10;

    /** Returns the estimate, if it is large. */
    public static Optional<StepCost> ifLarge(Problem problem) {
        Cones cones = problem.cones();
        int[] variables = new int[cones.blocks()];
        Arrays.setAll(variables, block -> cones.order(block) < LEAST_ORDER ? 0 : problem.size());
        if (!of(problem, variables).isLarge()) {
            return Optional.empty();
        }
        try {
            if (Arrays.stream(variables).anyMatch(count -> count > 0)) {
                variables = denseVariables(problem);
            }
        } catch (EvaluationException outsideDomain) {
            // With no pattern to be had, every block counts as full.
        }
        return Optional.of(of(problem, variables)).filter(StepCost::isLarge);
    }

    /** Returns how many variables each block has, or 0 for one that is small or splits. */
    private static int[] denseVariables(Problem problem) {
        Cones cones = problem.cones();
        Evaluator evaluator = problem.newEvaluator();
        double[] values = evaluator.constraints(problem.start());
        DMatrixSparseCSC jacobian = evaluator.jacobian(problem.start());
        int[] counts = new int[cones.blocks()];
        int[] bands = new int[cones.blocks()];
        for (int column = 0; column < jacobian.numCols; column++) {
            int block = -1;
            for (int k = jacobian.col_idx[column]; k < jacobian.col_idx[column + 1]; k++) {
                int row = jacobian.nz_rows[k];
                if (row >= cones.offset(block + 1)) {
                    block = cones.blockOf(row);
                    counts[block]++;
                }
                if (block >= 0) {
                    bands[block] = Math.max(bands[block], distanceFromDiagonal(row - cones.offset(block)));
                }
            }
        }
        for (int block = 0; block < counts.length; block++) {
            int offset = cones.offset(block);
            int band = IntStream.range(offset, cones.offset(block + 1))
                    .filter(row -> values[row] != 0)
                    .map(row -> distanceFromDiagonal(row - offset))
                    .reduce(bands[block], Math::max);
            if (cones.order(block) < LEAST_ORDER || band < NARROW_BAND * cones.order(block)) {
                counts[block] = 0;
            }
        }
        return counts;
    }

    private static int distanceFromDiagonal(int packed) {
        int column = Cones.packedColumn(packed);
        return Cones.packedIndex(column, column) - packed;
    }

    private static StepCost of(Problem problem, int[] variables) {
        double pairs = 0;
        double cubes = 0;
        double entries = 0;
        double blockCubes = 0;
        for (int block = 0; block < variables.length; block++) {
            double order = variables[block] == 0 ? 0 : problem.cones().order(block);
            pairs += Math.pow(variables[block], 2);
            cubes += Math.pow(variables[block], 3);
            entries += order * order;
            blockCubes += order * order * order;
        }
        int coupled = Arrays.stream(variables).reduce(inObjective(problem), Math::max);
        double size = problem.size();
        double stored = Math.min(size * size, Math.max(pairs, Math.pow(coupled, 2)));
        double factored = Math.min(size * size * size, Math.max(cubes, Math.pow(coupled, 3)));
        return new StepCost(
                BYTES_PER_PAIR * stored + BYTES_PER_BLOCK_ENTRY * entries,
                SECONDS_PER_PAIR * Math.max(pairs, stored)
                        + SECONDS_PER_FLOP * (factored / 3 + FLOPS_PER_ORDER_CUBED * blockCubes),
                coupled);
    }

    /** A function of a whole matrix, such as logdet, couples all of its entries. */
    private static int inObjective(Problem problem) {
        return problem.objectiveDegree() != Problem.Degree.GENERAL
                ? 0
                : problem.variables().stream()
                        .filter(variable -> variable.shape() == Variable.Shape.SYMMETRIC)
                        .mapToInt(Variable::size)
                        .reduce(0, Math::max);
    }

    private boolean isLarge() {
        return bytes >= MANY_BYTES || seconds >= MANY_SECONDS;
    }

    /** Returns the estimate in words. */
    public String describe() {
        double heap = (double) Runtime.getRuntime().maxMemory();
        return "a step may take about " + duration() + " and " + memory(bytes) + ", for a dense system in "
                + Text.count(coupled, "variable")
                + (bytes > heap ? "; Java may use only " + memory(heap) + " (see JAVA_OPTS=-Xmx)" : "");
    }

    private String duration() {
        return seconds < 100
                ? rough(seconds) + " s"
                : seconds < 6000 ? rough(seconds / 60) + " min" : rough(seconds / 3600) + " h";
    }

    private static String memory(double bytes) {
        return bytes < 1e9 ? rough(bytes / 1e6) + " MB" : rough(bytes / 1e9) + " GB";
    }

    private static String rough(double value) {
        return new BigDecimal(value)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }
}
