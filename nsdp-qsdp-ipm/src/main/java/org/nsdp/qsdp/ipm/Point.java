package org.nsdp.qsdp.ipm;

/** An iterate of the embedding, scaled so that τ = 1; or a direction from one. */
final class Point {
    final double[] x;
    /** The slack, which is zero on the equalities. */
    final double[] s;

    final double[] y;
    /** The slack of the duality gap. It vanishes at a solution, and grows along a certificate. */
    double kappa;

    Point(ConicProblem problem) {
        x = new double[problem.size];
        s = new double[problem.layout.rows];
        y = new double[problem.layout.rows];
    }
}
