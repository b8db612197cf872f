package org.nsdp.core.internal.restart;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Status;
import org.nsdp.core.internal.barrier.BarrierMethod;
import org.nsdp.core.internal.barrier.PathEnd;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.ShiftedProblem;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.termination.Divergence;
import org.nsdp.core.internal.termination.global.Certificates;
import org.nsdp.core.internal.termination.global.WeakVariables;

/** The default preset. It decides what follows each descent, until an outcome stands. Each state is one method, which returns the next. */
public final class Restarts {
    private enum State {
        /** A convex quadratic SDP goes to the subsolver whole. */
        ONE_CALL,
        /** Barrier steps look for a strictly feasible point, and follow the central path from there. */
        BARRIER,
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

    /** Barrier steps are tried once so many SQP steps have not converged; after a failed try, so many times more. */
    private static final int FIRST_PATIENCE = 10;

    private static final int MORE_PATIENCE = 4;

    /** At the end of the central path, SQP steps must converge within so many iterations. */
    private static final int FINISHING_STEPS = 4;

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
    /** The barrier method, while it is still to be tried. */
    private @Nullable BarrierMethod barrier;

    private int patience = FIRST_PATIENCE;
    private @Nullable Point unfinished;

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
                case BARRIER -> barrier();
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
            boolean mended = unfinished != null;
            keepProgress();
            Point best = own.incumbent().offer(outcome.point());
            boolean strayed = outcome.status() == Status.STALLED
                    && !mended
                    && own.isFeasible(best)
                    && !own.isFeasible(outcome.point());
            String message =
                    strayed ? "steps from this feasible point lead only to infeasible ones" : outcome.message();
            outcome = Outcome.without(outcome.status(), message, best);
        }
        return outcome.in(own.functions());
    }

    /** SQP iterates are slightly infeasible until they converge, so the best feasible point may be a very old one. */
    private void keepProgress() {
        if (unfinished != null && !own.job().shouldStop()) {
            Descent.restored(run, unfinished.x()).filter(run::isFeasible).ifPresent(run.incumbent()::offer);
        }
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
        Point from = run.incumbent().best();
        barrier = BarrierMethod.of(run, from).orElse(null);
        if (barrier == null || !goesFirst(barrier)) {
            return descend(new Descent(run, from).from(estimate));
        }
        InteriorStarts starts = new InteriorStarts(run, barrier, from, restoration.allowance());
        Optional<Point> interior = starts.first();
        return interior.isPresent()
                ? followPath(barrier, interior.get(), starts)
                : descend(new Descent(run, from).from(estimate));
    }

    /** SQP steps make more of a warm start, and of a problem that is nonlinear throughout. */
    private boolean goesFirst(BarrierMethod method) {
        return own.job().isSet(MethodParameters.BARRIER)
                || (method.isMostlyAffine() && own.job().options().warmStart().isEmpty());
    }

    private State barrier() {
        BarrierMethod method = Objects.requireNonNull(barrier);
        Point from = outcome.point();
        patience *= MORE_PATIENCE;
        return method.interiorPoint(run, from, true)
                .map(interior -> followPath(method, interior, null))
                .orElseGet(() -> descend(new Descent(run, from)));
    }

    private State followPath(BarrierMethod method, Point interior, @Nullable InteriorStarts others) {
        barrier = null;
        nearSaddle = false;
        PathEnd end = method.follow(run, interior, others == null);
        if (others != null && end.outcome().isVerdict() && method.movesNonlinear(start, interior)) {
            end = others.bestOf(end);
        }
        Point last = run.functions().adopt(end.outcome().point());
        Point best = run.incumbent().best();
        unfinished = run.isFeasible(last) ? null : last;
        boolean outdone = run.isFeasible(best)
                && best.objective() < last.objective() - InteriorStarts.OTHER_MINIMUM * run.valueUnit(last);
        if (outdone && end.outcome().isVerdict()) {
            // A side path that was cut short may need barrier steps again.
            barrier = others == null ? null : method;
            return descend(new Descent(run, best));
        }
        Descent sequel = new Descent(run, last).from(end.multipliers());
        return switch (end.sequel()) {
            case NOTHING -> {
                run.record(run.iterate(last)
                        .barrierStep(true)
                        .residual(end.outcome().residual()));
                yield settle(end.outcome());
            }
            case FINISH -> {
                State next = after(sequel.interruptedAfter(FINISHING_STEPS).whileItPays(divergence), sequel);
                yield outcome.status() == Status.STALLED ? settle(end.outcome()) : next;
            }
            case TAKE_OVER -> descend(sequel);
        };
    }

    private State settle(Outcome end) {
        outcome = Certificates.checked(run, end);
        return switch (outcome.status()) {
            case OPTIMAL -> State.PROBE;
            case UNBOUNDED -> State.RUNAWAY;
            default -> State.DONE;
        };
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
        if (barrier != null) {
            descent.interruptedAfter(patience);
        }
        State next = after(descent.whileItPays(divergence), descent);
        return descent.wasInterrupted() ? State.BARRIER : next;
    }

    private State after(Outcome end, Descent descent) {
        outcome = Certificates.checked(run, end);
        nearSaddle = descent.endedNearSaddle();
        unfinished = descent.unfinished().orElse(null);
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
