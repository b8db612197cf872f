package org.nsdp.core.internal.paper;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.PointKind;
import org.nsdp.core.internal.conditions.FirstPhase;
import org.nsdp.core.internal.conditions.Residuals;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.sqp.StoppingRule;
import org.nsdp.core.internal.sqp.step.Step;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/** The paper's rule, ‖d‖ < 1e-4, which is 100 times the default tolerance. The verdict that it implies is given only if its residual agrees. */
final class ShortStepStop implements StoppingRule {
    private final Run run;
    private final double tolerance;
    private @Nullable Step last;

    ShortStepStop(Run run) {
        this.run = run;
        tolerance = 100 * run.job().tolerance();
    }

    @Override
    public boolean isMet(Step step) {
        last = step;
        // With steep constraints a short step can still lower v by much.
        double violation = step.point().violation();
        boolean settled =
                run.isFeasible(step.point()) || violation - step.linearizedViolation() <= tolerance * violation;
        return Vectors.norm(step.d()) < tolerance && settled && verdict(step).isPresent();
    }

    /** Returns the verdict at the last iterate, if there is one. */
    Optional<Outcome> verdict() {
        return Optional.ofNullable(last).flatMap(this::verdict);
    }

    private Optional<Outcome> verdict(Step step) {
        double residual = residual(step);
        if (residual > Math.sqrt(tolerance)
                || Vectors.norm(step.d()) > Math.sqrt(tolerance)
                || run.job().shouldStop()) {
            return Optional.empty();
        }
        if (run.isFeasible(step.point())) {
            boolean regular =
                    Residuals.ofOptimality(step.point(), step.multipliers()).objectiveShare() > tolerance
                            || step.point().gradientSize() <= Math.sqrt(tolerance);
            return Optional.of(Outcome.optimal(
                    regular ? PointKind.KKT : PointKind.FRITZ_JOHN,
                    step.point(),
                    regular ? step.multipliers() : step.multipliers().times(step.rho()),
                    residual));
        }
        if (step.point().violation() < tolerance) {
            // The paper calls this feasible; one more step makes it so to the tolerance.
            return Optional.empty();
        }
        Multipliers conflict = Objects.requireNonNull(step.firstPhase()).multipliers();
        return Optional.of(Outcome.leastViolation(
                PointKind.KKT, step.point(), step.multipliers(), new FirstPhase(conflict, step.rho(), 0), residual));
    }

    /** Returns R_opt at a feasible point, and R_fea elsewhere, each relative to the size of its terms. */
    @Override
    public double residual(Step step) {
        Point point = step.point();
        if (run.isFeasible(point)) {
            Residuals optimality = Residuals.ofOptimality(point, step.multipliers());
            return (optimality.stationarity() + optimality.gap()) / (1 + optimality.gradient() + optimality.terms());
        }
        Multipliers conflict = Objects.requireNonNull(step.firstPhase()).multipliers();
        Residuals feasibility = Residuals.ofFeasibility(point, conflict);
        return feasibility.stationarity() / (point.violation() + feasibility.terms())
                + feasibility.gap() / point.violation();
    }
}
