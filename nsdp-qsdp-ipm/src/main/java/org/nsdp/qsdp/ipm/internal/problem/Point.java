package org.nsdp.qsdp.ipm.internal.problem;

/** An iterate of the embedding, scaled so that τ = 1; or a direction from one. */
public final class Point {
    public final double[] x;
    /** The slack, which is zero on the equalities. */
    public final double[] s;

    public final double[] y;
    /** The slack of the duality gap. It vanishes at a solution, and grows along a certificate. */
    public double kappa;

    public Point(ConicProblem problem) {
        x = new double[problem.size];
        s = new double[problem.layout.rows];
        y = new double[problem.layout.rows];
    }
}
