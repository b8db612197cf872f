package org.nsdp.spi;

import org.nsdp.api.EvaluationException;
import org.nsdp.api.Problem;

/**
 * What a {@link Method} gets for one descent. Points and multipliers are those of {@link #problem()}, whose Lagrangian
 * is {@code f + y'c}, with the signs of {@link QsdpSolution#multipliers()}. The solver implements this interface, which
 * may gain methods.
 */
public interface MethodContext {
    /**
     * Returns the problem, scaled so that its variables, objective and constraints are of moderate size. Its start is
     * this descent's, and meets the bounds and hard constraints. Its evaluator takes the nearest point within the
     * bounds, and throws {@link EvaluationException} where a value is not finite. Iterates may leave the hard
     * constraints, but such a point is never the solve's answer.
     */
    Problem problem();

    /** Returns an estimate of y at the start, which is 0 if there is none. */
    double[] multipliers();

    /** Returns the tolerance on {@link #residual}. */
    double tolerance();

    /**
     * Returns the residual by which the solver would judge a point as an optimum, feasibility included. The bounds need
     * no multipliers. It is infinite where a function fails.
     */
    double residual(double[] x, double[] multipliers);

    /**
     * Records an iterate from which a step is about to be taken, the start first. Returns false if the descent is to end
     * at this iterate. A method that goes on calling the solver long after that is unwound by an {@link Error}.
     */
    boolean report(double[] x, double[] multipliers);

    /** Returns the tolerance, the threads and the stop signal. Poll that during a long step. */
    QsdpControl control();

    /** Returns a fresh instance of the subsolver that the user chose. */
    QsdpSolver newQsdpSolver();

    /** Returns a fresh instance of the Hessian strategy that the user chose. */
    HessianStrategy newHessianStrategy();

    /** Returns a fresh instance of the merit function that the user chose. */
    MeritFunction newMeritFunction();

    /** Returns a fresh instance of the line search that the user chose. */
    LineSearch newLineSearch();

    /** Returns a fresh instance of the penalty rule that the user chose. */
    PenaltyRule newPenaltyRule();
}
