package org.nsdp.qsdp.ojalgo;

import org.nsdp.api.Cones;
import org.nsdp.spi.QsdpControl;

/** How far an iterate is from optimal, in the caller's scaling and by the measures of {@link QsdpControl}. */
final class Residuals {
    final Iterate iterate;
    final double primal;
    final double dual;
    final double gap;
    private final ScaledProblem problem;

    /** Judges the iterate once it is moved inside the bounds. */
    Residuals(ScaledProblem problem, Iterate given) {
        this.problem = problem;
        double[] x = problem.clamp(given.x());
        iterate = new Iterate(x, given.y());
        double[] product = Vectors.times(problem.coefficients, x);
        double[] values = Vectors.plus(problem.constants, 1, product);
        primal = violation(values, product);
        double[] curved = Vectors.times(problem.quadratic, x);
        double[] forces = Vectors.times(problem.transposed, given.y());
        double dualTerms = 1 + Math.max(dualNorm(problem.linear), Math.max(dualNorm(curved), dualNorm(forces)));
        double[] stationarity = Vectors.plus(Vectors.plus(problem.linear, 1, curved), 1, forces);
        dual = dualNorm(stationarity) / dualTerms;
        double objective = Vectors.dot(x, Vectors.plus(problem.linear, 0.5, curved));
        gap = (Math.abs(Vectors.dot(given.y(), values)) + Math.abs(Vectors.dot(x, stationarity)))
                / (problem.objectiveScale + Math.abs(objective));
    }

    /** Returns the worst of the three. */
    double error() {
        return Math.max(primal, Math.max(dual, gap));
    }

    private double dualNorm(double[] force) {
        double largest = 0;
        for (int i = 0; i < force.length; i++) {
            largest = Math.max(largest, Math.abs(force[i]) / problem.columnScales[i]);
        }
        return largest / problem.objectiveScale;
    }

    /** Each row and each block is judged against its own terms. */
    private double violation(double[] values, double[] product) {
        Cones cones = problem.cones;
        double worst = 0;
        for (int row : problem.scalarRows) {
            double excess = row < cones.equalities() ? Math.abs(values[row]) : values[row];
            worst = Math.max(worst, excess / terms(product, row, row + 1));
        }
        for (int block = 0; block < cones.blocks(); block++) {
            double excess = new BlockProjection(values, cones.offset(block), cones.order(block)).largestEigenvalue();
            worst = Math.max(worst, excess / terms(product, cones.offset(block), cones.offset(block + 1)));
        }
        return worst;
    }

    private double terms(double[] product, int from, int to) {
        return problem.rowScales[from]
                + Math.max(Vectors.norm(problem.constants, from, to), Vectors.norm(product, from, to));
    }
}
