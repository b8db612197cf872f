package org.nsdp.core.internal.barrier.path;

import java.util.Optional;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.problem.Point;

/** Steps that follow the central path, on which SY = μI, as μ falls. */
public interface Path {
    /**
     * A step that was taken.
     *
     * @param norm the Euclidean norm of the whole step
     * @param length the share of it that was taken
     */
    record Move(double norm, double length) {}

    Point point();

    /** Returns the multipliers, in the rows of the {@link ConicForm}. */
    double[] multipliers();

    /** Returns what is left to gain, by the path's own estimate. On the path that is μ times the barrier's degree. */
    double gap();

    /** Takes a step, and lowers μ when that is due. Returns nothing once the path can go no further. */
    Optional<Move> advance();

    /** Returns whether the latest step met no negative curvature below minus this, in the variables' scale. */
    boolean bendsUp(double curvature);
}
