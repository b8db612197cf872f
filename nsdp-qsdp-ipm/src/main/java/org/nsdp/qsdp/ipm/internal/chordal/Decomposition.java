package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.linalg.internal.sparse.Elimination;
import org.nsdp.qsdp.ipm.internal.problem.Costs;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.internal.Cliques;

/** Restates problems of one pattern with their sparse blocks split, and takes the solutions back. */
public final class Decomposition implements Cliques {
    /** A smaller block costs too little to be worth the digits that splitting loses. */
    private static final int LEAST_ORDER = 48;
    /** The share of a block's cost that its cliques may have. They tend to need more iterations. */
    private static final double MOST_SHARE = 0.7;
    /** The same in a sequence of problems, where small blocks start from the guess and large ones cannot. */
    private static final double MOST_SHARE_WITH_GUESS = 1.5;

    private static final double SPLIT_SHARE_OF_TOLERANCE = 0.25;

    private final SplitProblem split;
    private final List<Completion> completions;
    private final double factorBudget;

    private Decomposition(Qsdp problem, @Nullable CliqueTree[] trees, double factorBudget, DenseKernels kernels) {
        split = new SplitProblem(problem, trees);
        completions = split.blocks.stream()
                .map(block -> new Completion(block, kernels))
                .toList();
        this.factorBudget = factorBudget;
    }

    /** Analyses a problem, and returns nothing if no block gains from being split; or, if forced, can be. */
    public static Optional<Decomposition> of(Qsdp problem, boolean forced, DenseKernels kernels) {
        Cones cones = problem.cones();
        int leastOrder = forced ? 2 : LEAST_ORDER;
        if (IntStream.range(0, cones.blocks()).allMatch(block -> cones.order(block) < leastOrder)) {
            return Optional.empty();
        }
        BitSet used = BlockPattern.usedRows(problem);
        @Nullable CliqueTree[] trees = new CliqueTree[cones.blocks()];
        double budget = Costs.ofDenseFactor(problem.size() + cones.equalities());
        boolean any = false;
        for (int block = 0; block < trees.length; block++) {
            BlockPattern pattern = cones.order(block) < leastOrder
                    ? null
                    : BlockPattern.ifSparse(problem, block, used).orElse(null);
            if (pattern == null) {
                continue;
            }
            Elimination leastFill = new Elimination(pattern.aggregate);
            CliqueMerger merger =
                    CliqueMerger.of(pattern, leastFill, problem.guess().isPresent());
            CliqueTree tree = merger.tree();
            boolean guessed = problem.guess().isPresent() && !Layout.isLarge(tree.largestOrder(), 0);
            double share = guessed ? MOST_SHARE_WITH_GUESS : MOST_SHARE;
            double whole = Costs.ofBlock(pattern.order, pattern.coefficients.length, leastFill.entries());
            boolean wins = merger.cost() < share * (whole + Costs.ofDenseFactor(pattern.coefficients.length));
            if (tree.size() > 1 && (forced || wins)) {
                trees[block] = tree;
                budget += Math.max(1, share) * whole - merger.costOfBlocks();
                any = true;
            }
        }
        return any
                ? Optional.of(new Decomposition(problem, trees, forced ? Double.POSITIVE_INFINITY : budget, kernels))
                : Optional.empty();
    }

    /**
     * Returns the cost of a factorisation at which splitting gains nothing. Q and the other constraints can tie the
     * cliques together, which only the analysis of the whole Newton system shows.
     */
    @Override
    public double budget() {
        return factorBudget;
    }

    @Override
    public Cones cones() {
        return split.cones;
    }

    @Override
    public double[] values(double[] whole) {
        return split.owned(whole);
    }

    @Override
    public Optional<DMatrixSparseCSC> jacobian(DMatrixSparseCSC whole) {
        return split.hasPattern(whole) ? Optional.of(split.coefficients(whole)) : Optional.empty();
    }

    @Override
    public void gather(double[] values) {
        split.gather(values);
    }

    @Override
    public double[] partial(double[] multipliers) {
        return split.callersRows(multipliers);
    }

    @Override
    public double[] completed(double[] multipliers) {
        double[] whole = partial(multipliers);
        completions.forEach(completion -> completion.complete(multipliers, whole));
        return whole;
    }

    /** Returns the split problem, or nothing if the problem has another pattern. */
    public Optional<Qsdp> split(Qsdp problem) {
        return split.fits(problem) ? Optional.of(split.of(problem)) : Optional.empty();
    }

    /** Returns the control for the split problem. It leaves a part of the tolerance for the multipliers' completion. */
    public static QsdpControl tightened(QsdpControl control) {
        return control.withTolerance(SPLIT_SHARE_OF_TOLERANCE * control.tolerance());
    }

    /** Returns the solution of a problem from that of its split form. The tolerance is the caller's. */
    public QsdpSolution join(Qsdp problem, Qsdp restated, QsdpSolution solution, double tolerance) {
        QsdpStatus status = solution.status();
        if (status == QsdpStatus.SOLVED || status == QsdpStatus.INACCURATE) {
            split.remember(restated, solution.x());
        }
        double[] x = Arrays.copyOf(solution.x(), problem.size());
        if (status == QsdpStatus.UNBOUNDED) {
            Vectors.set(1 / Math.max(Double.MIN_NORMAL, Vectors.maxAbs(x)), x, x);
        }
        double[] multipliers = completed(solution.multipliers());
        if (status == QsdpStatus.SOLVED
                && !(errorAdded(restated, solution, multipliers) <= (1 - SPLIT_SHARE_OF_TOLERANCE) * tolerance)) {
            status = QsdpStatus.INACCURATE;
        }
        return QsdpSolution.of(status, x, multipliers, Arrays.copyOf(solution.boundMultipliers(), x.length))
                .withIterations(solution.iterations());
    }

    /** Returns what the completion has added to the relative dual residual and gap. */
    private double errorAdded(Qsdp restated, QsdpSolution solution, double[] completed) {
        double[] change = split.changeFrom(solution.multipliers(), completed);
        double[] x = solution.x();
        double[] reaction = new double[x.length];
        Vectors.addTransposedProduct(1, restated.coefficients(), change, reaction);
        double[] meanGradient = restated.linear().clone();
        Vectors.addProduct(0.5, restated.quadratic(), x, meanGradient);
        double gap = Vectors.fastDot(change, restated.constants()) + Vectors.fastDot(reaction, x);
        Arrays.fill(reaction, split.callerSize, x.length, 0);
        return Math.max(
                Vectors.maxAbs(reaction) / (1 + Vectors.maxAbs(meanGradient)),
                Math.abs(gap) / (1 + Math.abs(Vectors.fastDot(meanGradient, x))));
    }
}
