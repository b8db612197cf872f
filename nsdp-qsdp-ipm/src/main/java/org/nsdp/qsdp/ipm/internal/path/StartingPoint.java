package org.nsdp.qsdp.ipm.internal.path;

import java.util.Arrays;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.Cone;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/**
 * Chooses a perfectly centred start near x = 0, which is where a step of the outer method ends up. It lies strictly
 * within the bounds, and a constraint with room to spare starts with no residual, so that loose ones do no harm.
 */
final class StartingPoint {

    private final ConicProblem problem;
    private final Layout layout;
    private final Equilibration scales;
    private final double[] margins;
    private final double[] gradient;

    StartingPoint(ConicProblem problem, Equilibration scales) {
        this.problem = problem;
        this.scales = scales;
        layout = problem.layout;
        margins = new double[layout.rows];
        gradient = new double[problem.size];
    }

    /** Sets the point and the cone's scaling, and returns false if the data allow none. */
    boolean place(Point point, Cone cone, Strategy strategy) {
        chooseScales(point, strategy);
        measureMargins(point);
        shiftSlacks(point.s);
        Arrays.fill(point.y, 0);
        point.kappa = scales.primalScale * scales.dualScale;
        return cone.start(point, point.kappa);
    }

    /** Sets the sizes of the starting slacks and multipliers, and x. */
    void chooseScales(Point point, Strategy strategy) {

        double generosity = strategy == Strategy.DIRECT ? layout.largestOrder() : 1;
        enterBounds(point.x, 0);
        measureMargins(point);
        double violation = 0;
        for (int row = 0; row < layout.rows; row++) {
            violation = Math.max(violation, row < layout.equalities ? Math.abs(margins[row]) : -margins[row]);
        }
        scales.primalScale = generosity * Math.max(1, violation);
        enterBounds(point.x, scales.primalScale);
        scales.dualScale = gradientSize(point.x) * generosity;
    }

    private void enterBounds(double[] x, double depth) {
        for (int j = 0; j < x.length; j++) {
            double lower = problem.lower[j];
            double upper = problem.upper[j];
            double room = Math.min(depth * scales.columnUnits[j], (upper - lower) / 2);
            x[j] = Math.max(lower + room, Math.min(upper - room, 0));
        }
    }

    /** Sets s = −b − Ax, and each diagonal row's margin to its Gershgorin bound in row units. */
    private void measureMargins(Point point) {
        Vectors.set(-1, problem.constants, point.s);
        Vectors.addProduct(-1, problem.coefficients, point.x, point.s);
        int[] first = layout.firstDiagonal;
        int[] second = layout.secondDiagonal;
        for (int row = 0; row < layout.rows; row++) {
            margins[row] = first[row] == second[row] ? point.s[row] / scales.rowUnits[row] : 0;
        }
        for (int row = layout.scalarEnd; row < layout.rows; row++) {
            if (first[row] != second[row]) {
                double radius = Math.abs(point.s[row]) * Vectors.ROOT_HALF / scales.rowUnits[row];
                margins[first[row]] -= radius;
                margins[second[row]] -= radius;
            }
        }
    }

    private void shiftSlacks(double[] s) {
        Arrays.fill(s, 0, layout.equalities, 0);
        for (int row = layout.equalities; row < layout.rows; row++) {
            boolean bound = row >= layout.firstBound && row < layout.scalarEnd;
            double least = Math.max(scales.primalScale, -1e-6 * margins[row]);
            if (layout.firstDiagonal[row] == layout.secondDiagonal[row]
                    && margins[row] < least
                    && !(bound && s[row] > 0)) {
                s[row] += (least - margins[row]) * scales.rowUnits[row];
            }
        }
    }

    private double gradientSize(double[] x) {
        Vectors.set(1, problem.linear, gradient);
        problem.curvature.addProduct(1, x, gradient);
        problem.clearFixed(gradient);
        double size = 0;
        for (int j = 0; j < gradient.length; j++) {
            size = Math.max(size, Math.abs(gradient[j]) * scales.columnUnits[j]);
        }
        return size > 0 ? Math.max(size, 1e-30) : 1;
    }
}
