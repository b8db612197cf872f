package org.nsdp.core.internal.strategy;

import java.util.Optional;
import org.nsdp.api.Status;
import org.nsdp.core.internal.feasibility.Attempt;
import org.nsdp.core.internal.feasibility.FeasibleSearch;
import org.nsdp.core.internal.judge.Judge;
import org.nsdp.core.internal.judge.ShiftedProblem;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.state.Divergence;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.units.NaturalUnits;

/** The default preset. It decides what follows each descent, until an outcome stands. */
public final class Strategy {
    /** SQP steps give way to barrier steps if so many do not halve their error, and must finish those within so many. */
    private static final int PATIENCE = 10;

    private static final int FINISHING_STEPS = 4;

    /** Full steps that have taken over give back after so many. */
    private static final int TAKE_OVER_STEPS = 200;

    /** After a restoration, iterates may give back only this share of the violation that it saved. */
    private static final double RELAPSE = 0.3;

    /** The last descent may let the violation grow by this factor. */
    private static final double LAST_FUNNEL = 2;

    /** A run begins again from a better point, or in other units, so many times at most. */
    private static final int MOST_RESTARTS = 8;

    private final Run own;
    private final Point start;
    private final Methods methods;
    private final FeasibleSearch search;
    private final Probes probes;
    private int restarts;
    private boolean followedPath;
    private boolean minimisedViolation;

    private Strategy(Run own, Point start) {
        this.own = own;
        this.start = start;
        methods = Methods.of(own, start);
        search = new FeasibleSearch(own, start);
        probes = new Probes(start, methods, search);
    }

    /** Solves a run's problem, and returns the outcome in the user's own units. */
    public static Outcome solve(Run run, Point start, Multipliers multipliers) {
        run.incumbent().offer(start);
        Run own = run.withObjectiveUnit(start.objectiveUnit());
        Ending first = (Methods.allowOneCall(run.job()) ? new OneCall(own, start).answer() : Optional.<Ending>empty())
                .orElse(Ending.of(Ending.Reason.STALLED, "no step was taken", start, multipliers));
        Optional<Outcome> verdict = first.reason() == Ending.Reason.CONVERGED
                ? Judge.verdict(own, first.at(Judge.asWritten(own, first.point())))
                : Optional.empty();
        if (verdict.isPresent()) {
            return new Strategy(own, start).from(new State.Probe(own, verdict.get(), Ending.Bend.UP));
        }
        Units units = NaturalUnits.balancedAt(first.point());
        Strategy strategy = new Strategy(
                run.withObjectiveUnit(start.in(run.functions().in(units)).objectiveUnit()), start);
        Multipliers estimate = new Multipliers(
                units.over(first.multipliers().y()), first.multipliers().z());
        Descent descent = Descent.from(strategy.enter(units, first.point()), first.point())
                .withMultipliers(estimate);
        return strategy.from(strategy.by(
                strategy.methods.first(),
                descent.withNearby(run.job().options().warmStart().isPresent())));
    }

    private Outcome from(State first) {
        State state = first;
        while (true) {

            if (state instanceof State.Descend next) {
                state = descend(next.method(), next.descent());
            } else if (state instanceof State.FollowPath next) {
                state = followPath(next.run(), next.start(), next.nearby());
            } else if (state instanceof State.Finish next) {
                state = finish(next.run(), next.path());
            } else if (state instanceof State.Restore next) {
                state = restore(next.run(), next.method(), next.stuck());
            } else if (state instanceof State.MinimiseViolation next) {
                state = minimiseViolation(next.stuck().point());
            } else if (state instanceof State.Probe next) {
                state = probe(next.run(), next.minimum(), next.bend());
            } else if (state instanceof State.Diverged next) {
                state = diverged(next.last());
            } else if (state instanceof State.Done last) {
                return done(last.run(), last.outcome());
            }
        }
    }

    private Run enter(Units units, Point point) {
        Run run = own.in(units);
        run.incumbent().offer(run.adopt(point));
        return run;
    }

    private State by(NamedMethod method, Descent descent) {
        return methods.bilinear() && !method.minimisesViolation()
                ? new State.FollowPath(descent.run(), descent.start(), descent.nearby())
                : new State.Descend(method, descent);
    }

    /** Begins again near a point, in its own units. */
    private State afresh(Point point) {
        return by(
                methods.first(),
                Descent.from(enter(NaturalUnits.balancedAt(point), point), point)
                        .withNearby(true));
    }

    private State descend(NamedMethod method, Descent descent) {
        Run run = descent.run();
        if (run.stepsLeft() < 0) {
            return new State.Done(run, Outcome.atLimit(own.job(), descent.start()));
        }
        followedPath |= !method.minimisesViolation();
        boolean mayYield = !followedPath && methods.other().isPresent() && descent.aim() == Descent.Aim.MINIMUM;
        return after(
                run, method, method.descend(mayYield ? descent.withPatience(PATIENCE) : insideBlocks(method, descent)));
    }

    /** Barrier steps keep a nonconvex block that holds, but jam on one that does not. So the search goes first. */
    private Descent insideBlocks(NamedMethod method, Descent descent) {
        Point from = descent.start();
        if (!method.name().equals(Methods.BARRIER)
                || descent.nearby()
                || restarts > 0
                || from.isInsideBlocks()
                || descent.run().problem().isConvex()) {
            return descent;
        }
        Point end = new Attempt(descent.run(), method, true).from(from);
        return end.isInsideBlocks() ? descent.withStart(end) : descent;
    }

    private State followPath(Run run, Point from, boolean nearby) {
        NamedMethod barrier = methods.other().orElseThrow();
        Optional<Ending> end =
                run.stepsLeft() < 0 ? Optional.empty() : new Paths(run, methods, search).from(from, nearby);
        followedPath |= end.isPresent() || nearby;
        return end.map(path -> after(run, barrier, path))
                .orElseGet(() -> new State.Descend(methods.sqp().orElse(barrier), Descent.from(run, from)));
    }

    private State finish(Run run, Ending path) {
        Descent descent = Descent.from(run, path.point())
                .withMultipliers(path.multipliers())
                .withPatience(FINISHING_STEPS);
        NamedMethod sqp = methods.sqp().orElseThrow();
        Ending ending = sqp.descend(descent);
        boolean misjudged = ending.point().objective()
                        < path.point().objective() - Paths.OTHER_MINIMUM * run.valueUnit(path.point())
                && run.isFeasible(ending.point());
        return judged(run, sqp, ending)
                .orElse(
                        misjudged
                                ? new State.Descend(
                                        sqp, Descent.from(run, ending.point()).withMultipliers(ending.multipliers()))
                                : new State.Done(run, Outcome.without(Status.STALLED, path.message(), ending.point())));
    }

    /** Returns what follows a verdict, a divergence or a limit. */
    private Optional<State> judged(Run run, NamedMethod method, Ending ending) {

        Point point = Judge.asWritten(run, ending.point());
        Optional<Outcome> verdict = Judge.verdict(run, ending.at(point));
        if (verdict.isPresent()) {
            return verdict.map(outcome -> outcome.status() == Status.OPTIMAL
                    ? new State.Probe(run, outcome, ending.bend())
                    : new State.Restore(run, method, outcome));
        }
        // A run can diverge over several descents, each of which rounding stops.
        if (ending.reason() == Ending.Reason.DIVERGED
                || (restarts > 0 && !minimisedViolation && new Divergence(start).isShownBy(point))) {
            return Optional.of(new State.Diverged(point));
        }
        if (ending.reason() == Ending.Reason.STOPPED
                || run.stepsLeft() < 0
                || own.job().shouldStop()) {
            return Optional.of(new State.Done(run, Outcome.atLimit(own.job(), point)));
        }
        return point.objective() < run.tolerance().clearlyBelow(ending.point())
                ? Optional.of(afresh(point))
                : Optional.empty();
    }

    private State after(Run run, NamedMethod method, Ending ending) {
        return judged(run, method, ending).orElseGet(() -> withoutVerdict(run, method, ending));
    }

    private State withoutVerdict(Run run, NamedMethod method, Ending ending) {
        Point point = ending.point();
        Outcome stall = Outcome.without(Status.STALLED, ending.message(), point);
        boolean bySqp = method.minimisesViolation();
        boolean slow = ending.reason() == Ending.Reason.SLOW;
        if (!run.isFeasible(point) && !(bySqp && slow)) {
            return new State.Restore(run, method, stall);
        }
        if (bySqp && !followedPath && methods.other().isPresent()) {
            int last = run.history().size() + TAKE_OVER_STEPS;
            return by(
                    methods.other().get(),
                    Descent.from(run, point)
                            .withNearby(true)
                            .until(any -> run.history().size() > last));
        }
        // Full steps can crawl along the boundary on which SQP has left them, and then SQP goes on.
        boolean tookOver = methods.first().minimisesViolation() && !methods.bilinear();
        if (!bySqp && (!slow || tookOver) && methods.sqp().isPresent()) {
            return ending.reason() == Ending.Reason.NEAR
                    ? new State.Finish(run, ending)
                    : new State.Descend(
                            methods.sqp().get(), Descent.from(run, point).withMultipliers(ending.multipliers()));
        }
        return !slow && mayRescale(run) ? afresh(own.incumbent().best()) : new State.Done(run, stall);
    }

    private State restore(Run run, NamedMethod method, Outcome outcome) {
        Point stuck = outcome.point();
        Optional<Point> better = outcome.proven()
                ? Optional.empty()
                : new Restoration(run, search, probes).from(outcome, method, !minimisedViolation);
        if (better.isPresent() && restarts++ < MOST_RESTARTS) {
            double width = better.get().violation()
                    + RELAPSE * (stuck.violation() - better.get().violation());
            Descent descent = Descent.from(run, better.get()).below(width);
            boolean bySqp = followedPath ? method.minimisesViolation() : !run.isFeasible(better.get());
            return by(bySqp ? methods.sqp().orElse(method) : methods.first(), descent);
        }
        if (own.job().shouldStop() && !outcome.proven()) {
            return new State.Done(run, Outcome.atLimit(own.job(), stuck));
        }
        boolean stands = outcome.status() == Status.LEAST_VIOLATION
                && run.functions().units().areProportional()
                && !Judge.isRefuted(own, stuck);
        if (stands) {
            return new State.Done(run, outcome);
        }
        String message = outcome.isVerdict()
                ? "the iterates return to a stationary point of the violation, although this point has less"
                : outcome.message();
        return minimisedViolation && !mayRescale(run)
                ? new State.Done(run, Outcome.without(Status.STALLED, message, stuck))
                : new State.MinimiseViolation(outcome);
    }

    private State minimiseViolation(Point last) {
        minimisedViolation = true;
        Point best = own.adopt(own.incumbent().offer(last));
        Run run = enter(unitsAt(best), best);
        Descent descent = Descent.from(run, best);
        NamedMethod method = methods.robust(run.problem());
        if (!own.isFeasible(best) && !method.minimisesViolation()) {
            Ending ending = PenaltyPath.follow(run, method, descent.start());
            if (run.isFeasible(ending.point())) {
                return new State.Descend(
                        method, Descent.from(run, ending.point()).withNearby(true));
            }
            if (methods.sqp().isEmpty() || Judge.verdict(run, ending).isPresent()) {
                return after(run, method, ending);
            }
            descent = Descent.from(run, ending.point()).withMultipliers(ending.multipliers());
        }
        double width = own.isFeasible(best)
                ? RELAPSE * run.adopt(last).violation()
                : LAST_FUNNEL * descent.start().violation();
        return new State.Descend(
                methods.sqp().orElse(method),
                descent.withAim(Descent.Aim.LEAST_VIOLATION).below(width));
    }

    private Units unitsAt(Point point) {
        return own.isFeasible(point) ? NaturalUnits.balancedAt(point) : NaturalUnits.proportionalAt(point);
    }

    /** Returns whether the best point calls for other units than the last descent had, and counts the restart. */
    private boolean mayRescale(Run run) {
        Point best = own.adopt(own.incumbent().best());
        return NaturalUnits.areFar(unitsAt(best), run.functions().units(), best.constraints().length)
                && restarts++ < MOST_RESTARTS;
    }

    private State probe(Run run, Outcome minimum, Ending.Bend bend) {
        Optional<Point> better = minimum.proven() ? Optional.empty() : probes.below(run, minimum, bend);
        return better.map(this::afresh).orElse(new State.Done(run, minimum));
    }

    private State diverged(Point last) {
        Outcome outcome = new Runaway(own, start, probes)
                .examined(last, (run, point) -> solve(run, point, Multipliers.zero(run.problem())));
        return outcome.status() == Status.UNBOUNDED || minimisedViolation
                ? new State.Done(own, outcome)
                : new State.MinimiseViolation(outcome);
    }

    /** Iterates are slightly infeasible until they converge, so the best feasible point may be a very old one. */
    private Outcome done(Run run, Outcome last) {
        Outcome outcome = last;
        if (!last.isVerdict() && last.status() != Status.UNBOUNDED) {
            boolean hopeless = last.status() == Status.STALLED
                    && !own.isFeasible(own.incumbent().best());
            if (run.incumbent().wouldGainBy(last.point())
                    && !hopeless
                    && !own.job().shouldStop()) {
                probes.restored(run, run.adopt(last.point()));
            }
            outcome = Outcome.without(
                    last.status(), last.message(), own.incumbent().offer(last.point()));
        }
        run.endAt(outcome.point(), outcome.residual());
        return ShiftedProblem.classified(run, outcome).in(own.functions());
    }
}
