package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.nsdp.api.Constraint;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.PointKind;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Conflicts;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.problem.Point;

/** Decides where to go on from when a descent ends at a point that may not be the answer. */
final class Escapes {
    /** After an escape, iterates may give back only this share of the violation that it saved. */
    private static final double RELAPSE = 0.3;

    /** A descent is resumed, not begun anew, if no point has less than this share of its violation. */
    private static final double NEARLY_BEST = 0.999;

    private static final int FEWEST = 4;

    private final Run run;
    private final Searches searches;
    private final boolean affine;
    private int left;
    private int restartsAfterStall;

    Escapes(Run run, Point start) {
        this.run = run;
        searches = new Searches(run, start);
        affine = run.functions().problem().constraints().stream().allMatch(Constraint::isAffine);
        // A search costs about as much as a solve, so large problems and extra starts get few.
        int affordable = run.isOwnStart() ? Math.max(FEWEST, 600 / start.x().length) : FEWEST;
        int allowed = run.job().get(MethodParameters.ESCAPES);
        left = run.job().options().parameters().containsKey(MethodParameters.ESCAPES.key())
                ? allowed
                : Math.min(allowed, affordable);
    }

    /** Returns the next descent, if the outcome is in doubt and a better point is found. */
    Optional<Descent> from(Outcome outcome, boolean nearSaddle) {
        Point stuck = outcome.point();
        if (outcome.status() == Status.OPTIMAL && outcome.kind() == PointKind.KKT && left > 0) {
            left--;
            return searches.offSaddle(stuck, nearSaddle)
                    .filter(lower -> run.limitAt(stuck).isEmpty())
                    .map(lower -> new Descent(run, lower));
        }
        if (outcome.status() == Status.STALLED
                && run.isFeasible(stuck)
                && !affine
                && restartsAfterStall++ < 2
                && left > 0
                && run.limitAt(stuck).isEmpty()) {
            // Points at the edge of precision can be feasible and still a dead end.
            left--;
            return searches.afresh().filter(run::isFeasible).map(point -> new Descent(run, point));
        }
        while (left > 0 && !affine && isInDoubt(outcome) && run.limitAt(stuck).isEmpty()) {
            left--;
            if (!isFarBetter(run.remember(stuck), stuck)) {
                searches.forLessViolation(stuck).ifPresent(run::remember);
            }
            Point best = run.remember(stuck);
            if (isFarBetter(best, stuck)) {
                return Optional.of(new Descent(run, best)
                        .below(best.violation() + RELAPSE * (stuck.violation() - best.violation())));
            }
        }
        return Optional.empty();
    }

    private boolean isInDoubt(Outcome outcome) {
        return isUnfinished(outcome)
                || (outcome.status() == Status.LEAST_VIOLATION
                        && Conflicts.certainty(run.functions().problem(), outcome) == Infeasibility.LOCAL);
    }

    private boolean isUnfinished(Outcome outcome) {
        return outcome.status() == Status.STALLED && !run.isFeasible(outcome.point());
    }

    private boolean isFarBetter(Point point, Point stuck) {
        return run.isFeasible(point) || point.violation() < 0.5 * stuck.violation();
    }

    /** Returns the run's last word, once no escape is left: a verdict of least violation only at the best point seen. */
    Outcome settled(Outcome last, Descent descent) {
        Outcome outcome = last;
        if (isUnfinished(last)
                && run.remember(last.point()).violation()
                        >= NEARLY_BEST * last.point().violation()) {
            outcome = descent.resumedFrom(last.point())
                    .filter(resumed -> !isUnfinished(resumed))
                    .orElse(last);
        }
        if (isUnfinished(outcome) || isRefuted(outcome)) {
            Point best = run.remember(outcome.point());
            double room = Math.max(0, outcome.point().violation() - best.violation());
            outcome = new Descent(run, best)
                    .below(run.isFeasible(best) ? RELAPSE * room : 2 * best.violation())
                    .toTheEnd();
        }
        if (restartsAfterStall > 0 && outcome.isVerdict() && isOutdone(outcome.point())) {
            return Outcome.without(
                    Status.STALLED,
                    "no step improves on this point, which is better than the stationary point found",
                    run.remember(outcome.point()));
        }
        if (run.job().shouldStop() && isInDoubt(outcome)) {
            return run.job().stopped(run.remember(outcome.point()));
        }
        return isRefuted(outcome)
                ? Outcome.without(
                        Status.STALLED,
                        "the iterates return to a stationary point of the violation, although this point has less",
                        run.remember(outcome.point()))
                : outcome;
    }

    private boolean isOutdone(Point point) {
        return run.remember(point).objective() < point.objective() - 1e-3 * (1 + Math.abs(point.objective()));
    }

    private boolean isRefuted(Outcome outcome) {
        Point best = run.remember(outcome.point());
        return outcome.status() == Status.LEAST_VIOLATION
                && (run.isFeasible(best)
                        || best.violation()
                                < (1 - 10 * run.job().tolerance())
                                                * outcome.point().violation()
                                        - run.job().tolerance());
    }
}
