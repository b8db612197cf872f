package org.nsdp.core.internal.restart;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.ShiftedProblem;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.termination.Certificates;
import org.nsdp.core.internal.termination.Divergence;
import org.nsdp.core.internal.termination.WeakVariables;

/** The default preset. It decides what follows each descent, until an outcome stands. Each state is one method, which returns the next. */
public final class Restarts {
    private enum State {
        /** A convex quadratic SDP goes to the subsolver whole. */
        ONE_CALL,
        /** A descent ended at a stationary point, which may be a saddle or an effect of the units. */
        PROBE,
        /** A descent ran away. */
        RUNAWAY,
        /** A descent stalled at a feasible point. */
        RESCALE,
        /** A descent ended infeasible, with no proof that it had to. */
        RESTORE,
        /** Restoration has failed, so the user's own violation is minimised, with patience. */
        FINISH,
        DONE
    }

    /** After a restoration, iterates may give back only this share of the violation that it saved. */
    private static final double RELAPSE = 0.3;

    /** The last descent may let the violation grow by this factor. */
    private static final double LAST_FUNNEL = 2;

    /** A stall is tried again in fresh units so many times. */
    private static final int MOST_RESCALES = 2;

    private final Run own;
    private final Point start;
    private final Multipliers multipliers;
    private final Restoration restoration;
    private Run run;
    private Divergence divergence;
    private Outcome outcome;
    private boolean nearSaddle;
    private boolean finished;
    private int rescales;

    /** Solves a run's problem, and returns the outcome in the user's own units. */
    public static Outcome solve(Run run, Point start, Multipliers multipliers) {
        run.incumbent().offer(start);
        return new Restarts(run, start, multipliers).outcome();
    }

    private Restarts(Run own, Point start, Multipliers multipliers) {
        this.own = own;
        this.start = start;
        this.multipliers = multipliers;
        run = own;
        own.measureObjectiveAt(start);
        restoration = new Restoration(own, start);
        divergence = new Divergence(start);
        outcome = Outcome.without(Status.STALLED, "no step was taken", start);
    }

    private Outcome outcome() {
        State state = State.ONE_CALL;
        while (state != State.DONE) {
            state = switch (state) {
                case ONE_CALL -> oneCall();
                case PROBE -> probe();
                case RUNAWAY -> runaway();
                case RESCALE -> rescale();
                case RESTORE -> restore();
                case FINISH -> finish();
                case DONE -> state;
            };
        }
        if (outcome.status() == Status.LEAST_VIOLATION) {
            outcome = outcome.withKind(ShiftedProblem.kind(run, outcome.point(), outcome.conflict()));
        } else if (!outcome.isVerdict() && outcome.status() != Status.UNBOUNDED) {
            Point best = own.incumbent().offer(outcome.point());
            boolean strayed =
                    outcome.status() == Status.STALLED && own.isFeasible(best) && !own.isFeasible(outcome.point());
            String message =
                    strayed ? "steps from this feasible point lead only to infeasible ones" : outcome.message();
            outcome = Outcome.without(outcome.status(), message, best);
        }
        return outcome.in(own.functions());
    }

    private State oneCall() {
        OneCall.Answer answer = new OneCall(own, start).answer().orElse(new OneCall.Answer(start, multipliers, null));
        if (answer.verdict() != null) {
            outcome = Certificates.checked(own, answer.verdict());
            return outcome.status() == Status.OPTIMAL ? State.PROBE : State.DONE;
        }
        Units units = Units.balancedAt(answer.point());
        Point first = own.functions().in(units).adopt(start);
        own.measureObjectiveAt(first);
        divergence = new Divergence(first);
        enter(units, answer.point());
        Multipliers estimate = new Multipliers(
                units.over(answer.multipliers().y()), answer.multipliers().z());
        return descend(new Descent(run, run.incumbent().best()).from(estimate));
    }

    private State probe() {
        Optional<Point> better = outcome.proven()
                ? Optional.empty()
                : Probes.fullStep(run, outcome)
                        .or(() -> Probes.offSaddle(run, start, outcome, nearSaddle, restoration::maySearch));
        return better.map(this::descendAfresh).orElse(State.DONE);
    }

    private State runaway() {
        outcome = new Runaway(own, start, divergence).examined(outcome.point(), Restarts::solve);
        return outcome.status() == Status.UNBOUNDED || finished ? State.DONE : State.FINISH;
    }

    private State rescale() {
        return mayRescale() ? descendAfresh(outcome.point()) : State.DONE;
    }

    private State restore() {
        Point stuck = outcome.point();
        Optional<Point> better = outcome.proven() || finished ? Optional.empty() : restoration.from(run, outcome);
        if (better.isPresent()) {
            double saved = stuck.violation() - better.get().violation();
            return descend(new Descent(run, better.get()).below(better.get().violation() + RELAPSE * saved));
        }
        if (own.job().shouldStop() && !outcome.proven()) {
            outcome = own.job().stopped(stuck);
            return State.DONE;
        }
        boolean stands = outcome.status() == Status.LEAST_VIOLATION
                && run.functions().units().areProportional()
                && !isRefuted();
        if (finished && !stands && outcome.isVerdict()) {
            String message = "the iterates return to a stationary point of the violation, although this point has less";
            outcome = Outcome.without(Status.STALLED, message, stuck);
        }
        return stands || (finished && !mayRescale()) ? State.DONE : State.FINISH;
    }

    private State finish() {
        finished = true;
        Point stuck = own.functions().adopt(outcome.point());
        Point best = own.functions().adopt(own.incumbent().offer(stuck));
        boolean feasible = own.isFeasible(best);
        enter(unitsAt(best), best);
        Point from = run.incumbent().best();
        double width = feasible ? RELAPSE * run.functions().adopt(stuck).violation() : LAST_FUNNEL * from.violation();
        Descent descent = new Descent(run, from).below(width);
        return after(descent.toTheEnd(divergence), descent);
    }

    private Units unitsAt(Point point) {
        return own.isFeasible(point) ? Units.balancedAt(point) : Units.proportionalAt(point);
    }

    /** Returns whether the best point calls for other units than the last descent had, and counts the try. */
    private boolean mayRescale() {
        Point best = own.functions().adopt(own.incumbent().best());
        return unitsAt(best).areFarFrom(run.functions().units(), best.constraints().length)
                && rescales++ < MOST_RESCALES;
    }

    private State descendAfresh(Point point) {
        enter(Units.balancedAt(own.functions().adopt(point)), point);
        return descend(new Descent(run, run.incumbent().best()));
    }

    private void enter(Units units, Point point) {
        run = own.in(units);
        run.incumbent().offer(run.functions().adopt(point));
    }

    private State descend(Descent descent) {
        return after(descent.whileItPays(divergence), descent);
    }

    private State after(Outcome end, Descent descent) {
        outcome = Certificates.checked(run, end);
        nearSaddle = descent.endedNearSaddle();
        return switch (outcome.status()) {
            case OPTIMAL -> State.PROBE;
            case UNBOUNDED -> State.RUNAWAY;
            case LEAST_VIOLATION -> State.RESTORE;
            case STALLED -> run.isFeasible(outcome.point()) ? State.RESCALE : State.RESTORE;
            default -> State.DONE;
        };
    }

    /** A verdict of least violation is refuted by any point that the run saw with significantly less. */
    private boolean isRefuted() {
        Point best = own.incumbent().offer(outcome.point());
        double share = 1 - WeakVariables.SIGNIFICANT * own.job().tolerance();
        return own.isFeasible(best)
                || best.ownViolation() < share * outcome.point().ownViolation();
    }
}
