package org.nsdp.qsdp.ipm.internal.barrier;

import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.problem.Costs;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.internal.NewtonMatrix;

/** The Newton matrix from the subsolver's Schur complements, factored densely or sparsely by cost. */
public final class IpmNewtonMatrix implements NewtonMatrix {
    /** A smaller matrix is not worth an ordering. */
    private static final int ALWAYS_DENSE = 100;

    /** With more terms than this share of its square, no ordering makes a matrix sparse. */
    private static final double MOST_TERMS = 0.25;

    private final KktSystem.Choice choice;
    private final DenseKernels kernels = new DenseKernels();
    private @Nullable Terms terms;
    private @Nullable Factor factor;
    private boolean interior;

    public IpmNewtonMatrix(KktSystem.Choice choice) {
        this.choice = choice;
    }

    @Override
    public void load(
            DMatrixSparseCSC hessian,
            Cones cones,
            DMatrixSparseCSC jacobian,
            double[] slack,
            double[] multipliers,
            int threads) {
        kernels.setThreads(threads);
        int[] orders = IntStream.range(0, cones.blocks()).map(cones::order).toArray();
        Qsdp linear = Qsdp.builder(new double[jacobian.numCols])
                .constraints(Cones.of(0, cones.scalarRows(), orders), jacobian, Vectors.times(-1, slack))
                .build();
        if (terms == null || factor == null || !terms.fits(linear, hessian)) {
            // The old workspace is freed first.
            factor = null;
            terms = new Terms(linear, hessian, kernels);
            factor = choose(terms);
        }
        interior = terms.load(linear, hessian, multipliers);
        factor.reload();
    }

    private Factor choose(Terms parts) {
        boolean forced = choice == KktSystem.Choice.SPARSE;
        if (forced
                || (choice == KktSystem.Choice.AUTO
                        && parts.size > ALWAYS_DENSE
                        && SparseFactor.countTerms(parts) < MOST_TERMS * parts.size * parts.size)) {
            SparseFactor sparse = new SparseFactor(parts);
            if (forced || sparse.cost() < Costs.ofDenseFactor(parts.size)) {
                ProblemTooLargeException.requireMemory(
                        "the sparse factor of the Newton matrix", parts.bytes + sparse.bytes());
                return sparse;
            }
        }
        return new DenseFactor(parts);
    }

    @Override
    public double cost() {
        return loaded().cost();
    }

    @Override
    public boolean factor(double[] diagonal, double ridge) {
        return interior && loaded().factor(diagonal, ridge);
    }

    @Override
    public double[] solve(double[] rightHandSide) {
        double[] solution = rightHandSide.clone();
        loaded().solve(solution);
        return solution;
    }

    private Factor loaded() {
        return Objects.requireNonNull(factor, "nothing has been loaded");
    }
}
