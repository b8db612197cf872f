package org.nsdp.core.internal.units;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** How large the constraints and the variables are by nature, as far as one point's derivatives can tell. */
final class Magnitudes {
    /** A function whose tangent has a constant below this share of its size is homogeneous. */
    private static final double HOMOGENEOUS = 1e-12;

    private final Point point;
    private final Cones cones;

    Magnitudes(Point point) {
        this.point = point;
        cones = point.cones();
    }

    /**
     * Returns the least move of each variable by which some function changes by its own size, or ∞ if nothing tells.
     * A homogeneous function, such as x − y, is as small as the start happens to be, which may be noise. So it takes
     * its size from the variables that the other functions have measured.
     */
    double[] ofVariables() {
        double[] x = point.x();
        double[] sizes = ofConstraints(x);
        double[] constants = largestOfEachPart(point.linearized(Vectors.times(-1, x)));
        Arrays.setAll(sizes, part -> constants[part] > HOMOGENEOUS * sizes[part] ? sizes[part] : 0);
        double objective = ofObjective(x);
        double constant = Math.abs(point.objective() - Vectors.dot(point.gradient(), x));
        double[] reach = reach(constant > HOMOGENEOUS * objective ? objective : 0, sizes);
        if (!Arrays.stream(reach).allMatch(Double::isFinite)) {
            double[] measured = Arrays.stream(reach)
                    .map(each -> Double.isFinite(each) ? each : 0)
                    .toArray();
            double[] further = reach(ofObjective(measured), ofConstraints(measured));
            Arrays.setAll(reach, i -> Double.isFinite(reach[i]) ? reach[i] : further[i]);
        }
        for (int i = 0; i < x.length; i++) {
            reach[i] = nearer(
                    reach[i], point.functions().upper()[i] - point.functions().lower()[i]);
            reach[i] = Double.isFinite(reach[i]) ? reach[i] : nearer(reach[i], Math.abs(x[i]));
        }
        return reach;
    }

    /** Returns the largest value or term of each part, which is a scalar row or a block, for variables of given sizes. */
    double[] ofConstraints(double[] variables) {
        double[] sizes = largestOfEachPart(point.constraints());
        DMatrixSparseCSC jacobian = point.jacobian();
        for (int i = 0; i < variables.length; i++) {
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                int part = part(jacobian.nz_rows[k]);
                sizes[part] = Math.max(sizes[part], Math.abs(jacobian.nz_values[k] * variables[i]));
            }
        }
        return sizes;
    }

    /** Returns a vector in which every row has the number of its part. */
    double[] byRow(double[] byPart) {
        double[] byRow = new double[cones.rows()];
        for (int part = 0; part < byPart.length; part++) {
            Arrays.fill(byRow, firstRow(part), firstRow(part + 1), byPart[part]);
        }
        return byRow;
    }

    private double ofObjective(double[] variables) {
        return Math.max(Math.abs(point.objective()), Vectors.maxAbs(Vectors.times(variables, point.gradient())));
    }

    private double[] reach(double objective, double[] sizes) {
        DMatrixSparseCSC jacobian = point.jacobian();
        double[] reach = Vectors.filled(jacobian.numCols, Double.POSITIVE_INFINITY);
        for (int i = 0; i < reach.length; i++) {
            reach[i] = nearer(reach[i], objective / Math.abs(point.gradient()[i]));
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                reach[i] = nearer(reach[i], sizes[part(jacobian.nz_rows[k])] / Math.abs(jacobian.nz_values[k]));
            }
        }
        if (point.functions().problem().hasHessian()) {
            double[] weights =
                    Arrays.stream(sizes).map(size -> size > 0 ? 1 / size : 0).toArray();
            DMatrixSparseCSC bend =
                    point.functions().hessian(point.x(), objective > 0 ? 1 / objective : 0, byRow(weights));
            Arrays.setAll(reach, i -> nearer(reach[i], 1 / Math.sqrt(Math.abs(bend.get(i, i)))));
        }
        return reach;
    }

    /** A distance of 0 comes from a function of size 0, and says nothing. */
    private static double nearer(double known, double distance) {
        return distance > 0 ? Math.min(known, distance) : known;
    }

    private double[] largestOfEachPart(double[] rows) {
        double[] largest = new double[cones.scalarRows() + cones.blocks()];
        Arrays.setAll(largest, part -> Vectors.maxAbs(rows, firstRow(part), firstRow(part + 1)));
        return largest;
    }

    private int part(int row) {
        return row < cones.scalarRows() ? row : cones.scalarRows() + cones.blockOf(row);
    }

    private int firstRow(int part) {
        return part < cones.scalarRows() ? part : cones.offset(part - cones.scalarRows());
    }
}
