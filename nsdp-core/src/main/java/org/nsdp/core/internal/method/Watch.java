package org.nsdp.core.internal.method;

import java.util.Optional;
import org.nsdp.core.internal.conditions.Residuals;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Divergence;
import org.nsdp.core.internal.state.Run;

/** Sees the iterates of any method, and ends the descent at its goal, at a limit, or where going on is pointless. */
public final class Watch {
    private final Descent descent;
    private final Run run;
    private final Divergence divergence;
    private final SlowGain slowGain;
    private double lastSeconds;

    public Watch(Descent descent) {
        this.descent = descent;
        run = descent.run();
        divergence = new Divergence(descent.start());
        slowGain = new SlowGain(run);
        lastSeconds = run.job().seconds();
    }

    /**
     * Returns the ending, if the descent ends at this iterate.
     *
     * @param consistent whether the iterate is feasible or on its way there, so that its objective means something
     */
    public Optional<Ending> see(Point point, Multipliers multipliers, boolean consistent) {
        run.incumbent().offer(point);
        run.incumbent()
                .estimate(
                        point.objective(),
                        Residuals.ofOptimality(point, multipliers).error());
        double stepSeconds = run.job().seconds() - lastSeconds;
        lastSeconds += stepSeconds;
        if (descent.goal().test(point)) {
            return Optional.of(Ending.of(Ending.Reason.CONVERGED, "the goal is met", point, multipliers));
        }
        if (divergence.isShownBy(point)) {
            return Optional.of(Ending.of(Ending.Reason.DIVERGED, "the iterates diverge", point, multipliers));
        }
        // The end of a time limit is left for making the last iterate feasible.
        boolean finishes = consistent
                && descent.aim() != Descent.Aim.FEASIBLE_POINT
                && run.incumbent().wouldGainBy(point)
                && run.job().isTimeToFinish(stepSeconds);
        if (finishes || run.isOver()) {
            return Optional.of(Ending.of(Ending.Reason.STOPPED, "", point, multipliers));
        }
        return consistent && slowGain.isSlowAt(point)
                ? Optional.of(Ending.of(
                        Ending.Reason.SLOW, describe("the objective has almost stopped improving"), point, multipliers))
                : Optional.empty();
    }

    /** Returns a reason for ending, with what the last iterations gained. */
    public String describe(String reason) {
        return slowGain.describe(reason);
    }
}
