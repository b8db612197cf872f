package org.nsdp.spi;

/** How a {@link QsdpSolver} ended. */
public enum QsdpStatus {
    /** The residuals meet the tolerance. */
    SOLVED,
    /** The tolerance was not reached. The solution holds the best iterate. */
    INACCURATE,
    /** No point is feasible. The multipliers are a certificate: A'y + z = 0, and b'y exceeds the most that z'x can be. */
    INFEASIBLE,
    /** The objective falls without limit along x, a direction with Qx = 0 and q'x &lt; 0 that no constraint ends. */
    UNBOUNDED,
    /** {@link QsdpControl#shouldStop()} held. The solution holds the best iterate. */
    STOPPED
}
