package org.nsdp.qsdp.ipm.internal.kkt;

import java.util.Optional;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Costs;

/**
 * The reduced Newton system, in which E is the equality rows of A and C the others:
 *
 * <pre>
 * [ Q + C'H⁻¹C   E' ] [ dx ]
 * [ E            0  ] [ dy ]
 * </pre>
 *
 * <p>What is factored is a regularised matrix, so a solve is only a step of iterative refinement.
 */
public interface KktSystem {
    /** The share of its own size that {@link #factorDamped} adds to each diagonal entry. */
    double DAMPING = 1e-11;

    /** The largest share of its own size that is added to a diagonal entry to avoid dropping a pivot. */
    double MOST_REGULARISATION = 1e-10;

    /** The user's choice of factorisation. */
    enum Choice {
        AUTO,
        DENSE,
        SPARSE
    }

    /** Returns the system, or nothing if the {@link Costs} of its factorisation would exceed a budget. */
    static Optional<KktSystem> choose(
            ConicProblem problem, ProductCone cone, Equilibration scales, Choice choice, double budget) {
        SparseKkt sparse =
                choice == Choice.DENSE ? null : SparseKkt.ifWorthwhile(problem, cone, scales, choice == Choice.SPARSE);
        double cost = sparse != null ? sparse.cost() : Costs.ofDenseFactor(problem.size + problem.layout.equalities);
        if (cost > budget) {
            return Optional.empty();
        }
        return Optional.of(sparse != null ? sparse : new DenseKkt(problem, cone, scales));
    }

    /** Returns to the cheapest way of factoring, for a new problem. */
    void reset();

    /** Factors the matrix at the cone's current scaling. */
    void factor();

    /** Factors with so much regularisation that a solve moves only along the stiffest directions. */
    void factorDamped();

    /**
     * Changes to a way of factoring that may be more accurate, and returns false if there is none.
     *
     * @param urgent whether the iteration is failing, which justifies a much slower way
     */
    boolean escalate(boolean urgent);

    /** Overwrites the right-hand side, which lists the variables and then the equalities, with the solution. */
    void solve(double[] vector);

    /** Solves for two right-hand sides, perhaps at once. */
    default void solve(double[] first, double[] second) {
        solve(first);
        solve(second);
    }
}
