package org.nsdp.qsdp.ojalgo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/**
 * Decides why a problem was not solved. Where x diverges, rounding hides whether any point is feasible, so two
 * bounded problems settle it: one finds a feasible point, and one a ray.
 */
final class Diagnosis {
    private final Qsdp given;
    private final ScaledProblem problem;
    private final QsdpControl control;
    private final int mostSteps;

    Diagnosis(Qsdp given, ScaledProblem problem, QsdpControl control, int mostSteps) {
        this.given = given;
        this.problem = problem;
        this.control = control;
        this.mostSteps = mostSteps;
    }

    /**
     * Returns a certificate, if there is one.
     *
     * @param ray the ray that the iterates followed, if they showed one
     */
    Optional<QsdpSolution> certificate(Optional<QsdpSolution> ray) {
        MultiplierMethod feasibility = method(
                Qsdp.builder(new double[given.size()])
                        .constraints(given.cones(), given.coefficients(), given.constants())
                        .bounds(given.lower(), given.upper())
                        .build(),
                1e-9);
        QsdpSolution point = feasibility.solve();
        if (point.status() == QsdpStatus.INFEASIBLE) {
            return Optional.of(point);
        }
        return feasibility.best().primal < 1e-8 ? ray.or(this::steepestRay) : Optional.empty();
    }

    /** Projects −q on the recession cone: minimises q'd + ½‖d‖² with Qd = 0 and Ad in the cones. */
    private Optional<QsdpSolution> steepestRay() {
        Cones cones = given.cones();
        int[] orders = IntStream.range(0, cones.blocks()).map(cones::order).toArray();
        Cones extended = Cones.of(given.size() + cones.equalities(), cones.inequalities(), orders);
        Qsdp recession = Qsdp.builder(
                        Vectors.scaled(1 / (Vectors.norm(given.linear()) + Double.MIN_NORMAL), given.linear()))
                .quadratic(Curvature.scaledIdentity(given.size(), 1).matrix())
                .constraints(extended, stack(given.quadratic(), given.coefficients()), new double[extended.rows()])
                .bounds(homogeneous(given.lower()), homogeneous(given.upper()))
                .build();
        double[] ray = method(recession, 1e-15).solve().x();
        Arrays.setAll(ray, i -> ray[i] / problem.columnScales[i]);
        return Certificates.ofUnboundedness(problem, ray).map(found -> problem.unscale(QsdpStatus.UNBOUNDED, found));
    }

    private MultiplierMethod method(Qsdp auxiliary, double tolerance) {
        ScaledProblem scaled = new ScaledProblem(auxiliary);
        Residuals start = new Residuals(scaled, new Iterate(new double[scaled.size], new double[scaled.rows]));
        return new MultiplierMethod(scaled, control.withTolerance(tolerance), mostSteps, start);
    }

    private static double[] homogeneous(double[] bounds) {
        return Arrays.stream(bounds)
                .map(bound -> Double.isFinite(bound) ? 0 : bound)
                .toArray();
    }

    private static DMatrixSparseCSC stack(DMatrixSparseCSC top, DMatrixSparseCSC bottom) {
        int size = top.numCols;
        DMatrixSparseCSC both =
                new DMatrixSparseCSC(top.numRows + bottom.numRows, size, top.col_idx[size] + bottom.col_idx[size]);
        for (int column = 0; column < size; column++) {
            int firstRow = 0;
            for (DMatrixSparseCSC part : List.of(top, bottom)) {
                for (int k = part.col_idx[column]; k < part.col_idx[column + 1]; k++) {
                    both.nz_rows[both.nz_length] = firstRow + part.nz_rows[k];
                    both.nz_values[both.nz_length++] = part.nz_values[k];
                }
                firstRow += part.numRows;
            }
            both.col_idx[column + 1] = both.nz_length;
        }
        both.indicesSorted = true;
        return both;
    }
}
