package org.nsdp.spi.sdp;

import java.io.IOException;
import java.util.Arrays;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/**
 * A {@link Qsdp} restated for a solver of linear semidefinite programs, and the way back from that solver's answer.
 *
 * <pre>
 * minimise c'u   subject to   b + Au ≤ 0 in rows, and ⪯ 0 in blocks
 * </pre>
 *
 * <p>The vector u is x followed by one variable t for each column l of a factor of Q = LL'. The block
 * [2t, l'x; l'x, 1] ⪰ 0 makes t at least ½(l'x)², and t takes that term's place in the objective. An equality becomes
 * two inequalities with a band of ±1e-9 between them, and a bound becomes one. Each row and block is scaled to a largest coefficient of 1.
 *
 * <p>A duality gap ε in the linear program leaves an error of up to √ε in x and in the multipliers.
 */
public final class LinearSdp {
    private final Qsdp original;
    private final Lift lift;

    private LinearSdp(Qsdp original) {
        this.original = original;
        lift = new Lift(original);
    }

    /** Restates a problem. */
    public static LinearSdp of(Qsdp problem) {
        return new LinearSdp(problem);
    }

    /** Returns the linear program. It has no quadratic term, no equalities and no bounds. */
    public Qsdp problem() {
        return lift.problem();
    }

    /**
     * Writes the linear program as a sparse SDPA file, whose variables are u. The rows, if there are any, are its first
     * block, which is diagonal.
     */
    public void writeSdpa(Appendable out) throws IOException {
        SdpaFormat.write(problem(), out);
    }

    /**
     * Stores one entry of the dual matrix of the SDPA file, which SDPA calls Y and CSDP calls X, among the multipliers
     * for {@link #solution}. The block, row and column count from 1, as in the file, and either triangle will do.
     *
     * @param multipliers an array with one place for each row of {@link #problem()}'s cones
     * @throws IllegalArgumentException if the file has no such entry
     */
    public void putSdpaMultiplier(double[] multipliers, int block, int row, int column, double value) {
        SdpaFormat.put(problem().cones(), multipliers, block, row, column, value);
    }

    /**
     * Returns the answer to the original problem, given the answer to the linear one. {@code SOLVED} and
     * {@code INACCURATE} are decided anew, by the original problem's residuals.
     *
     * @param u the point, or under {@code UNBOUNDED} the ray
     * @param multipliers packed like {@link #problem()}'s constraints; under {@code INFEASIBLE} the certificate
     * @param tolerance what the residuals must meet for {@code SOLVED}
     * @throws IllegalArgumentException if an array has the wrong length
     */
    public QsdpSolution solution(QsdpStatus status, double[] u, double[] multipliers, double tolerance) {
        if (u.length != problem().size()
                || multipliers.length != problem().cones().rows()) {
            throw new IllegalArgumentException("the linear program has "
                    + problem().size() + " variables and " + problem().cones().rows() + " multipliers, not " + u.length
                    + " and " + multipliers.length);
        }
        double[] x = Arrays.copyOf(u, original.size());
        double[] y = lift.multipliers(multipliers);
        double[] z = lift.boundMultipliers(multipliers);
        if (status != QsdpStatus.SOLVED && status != QsdpStatus.INACCURATE) {
            return QsdpSolution.of(status, x, y, z);
        }
        boolean solved = OptimalityError.isWithin(tolerance, original, x, y, z);
        return QsdpSolution.of(solved ? QsdpStatus.SOLVED : QsdpStatus.INACCURATE, x, y, z);
    }
}
