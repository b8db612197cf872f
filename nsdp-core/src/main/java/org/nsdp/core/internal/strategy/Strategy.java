package org.nsdp.core.internal.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Constraint;
import org.nsdp.api.Iteration;
import org.nsdp.api.Status;
import org.nsdp.core.internal.judge.Judge;
import org.nsdp.core.internal.judge.ShiftedProblem;
import org.nsdp.core.internal.judge.global.WeakVariables;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.units.NaturalUnits;

/** The default preset. It decides what follows each descent, until an outcome stands. */
public final class Strategy {
    /** After a restoration, iterates may give back only this share of the violation that it saved. */
    private static final double RELAPSE = 0.3;

    /** A point is worth a new descent if it has at most this share of the violation. */
    private static final double FAR_LESS = 0.5;

    /** The last descent may let the violation grow by this factor. */
    private static final double LAST_FUNNEL = 2;

    /** SQP steps give way to barrier steps if so many do not halve their error, and must finish those within so many. */
    private static final int PATIENCE = 10;

    private static final int FINISHING_STEPS = 4;

    /** A point that is better than a minimum by this share belongs to another. */
    private static final double OTHER_MINIMUM = 1e-3;

    private final Run own;
    private final Point start;
    private final Methods methods;
    private final FeasibleSearch search;
    private final Probes probes;
    private int handovers = 1;
    private int rescales = 2;
    private int returns = 8;
    private int otherPaths;
    private boolean moved;
    private boolean minimisedViolation;

    /** Solves a run's problem, and returns the outcome in the user's own units. */
    public static Outcome solve(Run run, Point start, Multipliers multipliers) {
        run.incumbent().offer(start);
        Run own = run.withObjectiveUnit(start.objectiveUnit());
        Ending first = Optional.of(own)
                .filter(each -> Methods.allowOneCall(each.job()))
                .flatMap(each -> new OneCall(each, start).answer())
                .orElse(Ending.of(Ending.Reason.STALLED, "no step was taken", start, multipliers));
        Optional<Outcome> verdict = first.reason() == Ending.Reason.CONVERGED
                ? Judge.verdict(own, first.at(Judge.asWritten(own, first.point())))
                : Optional.empty();
        if (verdict.isPresent() && verdict.get().proven()) {
            return concluded(own, verdict.get());
        }
        if (verdict.isPresent()) {
            return new Strategy(own, start).from(new State.Probe(own, verdict.get(), Ending.Bend.UP));
        }
        Units units = NaturalUnits.balancedAt(first.point());
        Strategy strategy = new Strategy(
                run.withObjectiveUnit(start.in(run.functions().in(units)).objectiveUnit()), start);
        return strategy.from(strategy.begin(units, first));
    }

    private Strategy(Run own, Point start) {
        this.own = own;
        this.start = start;
        methods = Methods.of(own, start);
        search = new FeasibleSearch(own, start, methods);
        probes = new Probes(start, methods, search);
    }

    private Outcome from(State first) {
        State state = first;
        while (true) {

            if (state instanceof State.Descend next) {
                state = descend(next);
            } else if (state instanceof State.FindInterior next) {
                state = findInterior(next);
            } else if (state instanceof State.Restore next) {
                state = restore(next);
            } else if (state instanceof State.MinimiseViolation next) {
                state = minimiseViolation(next);
            } else if (state instanceof State.Probe next) {
                state = probe(next);
            } else if (state instanceof State.Diverged next) {
                state = diverged(next);
            } else {
                return done((State.Done) state);
            }
        }
    }

    private State begin(Units units, Ending first) {
        Run run = enter(units, first.point());
        Point from = run.adopt(first.point());
        Multipliers estimate = new Multipliers(
                units.over(first.multipliers().y()), first.multipliers().z());
        return methods.bilinear() && methods.first().name().equals(Methods.BARRIER) && 1 == 1
                ? new State.FindInterior(run, methods.first(), from, false)
                : new State.Descend(
                        methods.first(),
                        Descent.from(run, from)
                                .withMultipliers(estimate)
                                .withNearby(own.job().options().warmStart().isPresent()));
    }

    private Run enter(Units units, Point point) {
        Run run = own.in(units);
        run.incumbent().offer(run.adopt(point));
        return run;
    }

    private State afresh(Point point) {
        Run run = enter(NaturalUnits.balancedAt(own.adopt(point)), point);
        return new State.Descend(methods.first(), Descent.from(run, point).withNearby(true));
    }

    private State descend(State.Descend state) {
        Descent descent = state.descent();
        Run run = descent.run();
        NamedMethod method = state.method();
        if (run.history().size() > own.job().options().maxIterations()) {
            return new State.Done(run, Outcome.atLimit(own.job(), descent.start()));
        }
        boolean mayYield = handovers > 0
                && method.equals(methods.first())
                && methods.second() != null
                && descent.aim() == Descent.Aim.MINIMUM;
        Ending ending = method.descend(mayYield ? descent.withPatience(PATIENCE) : descent);

        if (otherPaths > 0 && !method.minimisesViolation()) {
            ending = bestPath(run, ending);
        }
        return after(run, method, ending, state.fallback());
    }

    private Ending bestPath(Run run, Ending first) {
        Ending best = first;
        int paths = otherPaths;
        otherPaths = 0;
        if (first.reason() == Ending.Reason.DIVERGED || (!moved && first.reason() == Ending.Reason.CONVERGED)) {
            return first;
        }
        int steps = (int) 1500;
        for (int agreed = 0; paths-- > 0 && steps > 0 && agreed < 2 && !run.isOver(); ) {
            Point other = search.fromDraw(run, methods.first(), 10)
                    .filter(point -> isInterior(run, point))
                    .orElse(null);
            if (other == null) {
                steps -= 200;
                continue;
            }
            Run aside = run.aside(
                    run.problem(),
                    Math.min((int) 900, Math.max(300, 2 * run.history().size())));
            Ending ending = methods.first().descend(Descent.from(aside, other));
            steps -= aside.history().size();
            run.incumbent().offer(ending.point());
            double gain = (best.point().objective() - ending.point().objective()) / run.valueUnit(best.point());

            agreed += Math.abs(gain) <= OTHER_MINIMUM ? 1 : 0;
            if (gain > OTHER_MINIMUM && run.isFeasible(ending.point())) {
                best = ending.reason() == Ending.Reason.STOPPED
                        ? Ending.of(
                                Ending.Reason.SLOW, "the steps converge slowly", ending.point(), ending.multipliers())
                        : ending;
            }
        }
        return best;
    }

    private State after(Run run, NamedMethod method, Ending ending, @Nullable Ending fallback) {
        Point point = Judge.asWritten(run, ending.point());
        Outcome verdict = Judge.verdict(run, ending.at(point)).orElse(null);
        if (verdict != null) {
            return verdict.status() == Status.OPTIMAL
                    ? new State.Probe(run, verdict, ending.bend())
                    : new State.Restore(run, method, verdict);
        }
        if (ending.reason() == Ending.Reason.DIVERGED) {
            return new State.Diverged(point);
        }
        if (ending.reason() == Ending.Reason.STOPPED || own.job().shouldStop()) {
            return new State.Done(run, Outcome.atLimit(own.job(), point));
        }
        if (point.objective() < run.tolerance().clearlyBelow(ending.point())) {
            return afresh(point);
        }
        Outcome stall = Outcome.without(Status.STALLED, (fallback == null ? ending : fallback).message(), point);
        boolean nearlyFeasible = run.isFeasible(point) || ending.reason() == Ending.Reason.SLOW || fallback != null;
        if (!nearlyFeasible) {
            return new State.Restore(run, method, stall);
        }
        NamedMethod other = fallback == null ? methods.other(method).orElse(null) : null;
        if (other != null && other.minimisesViolation()) {
            Descent sequel = Descent.from(run, point).withMultipliers(ending.multipliers());
            handovers = 0;
            return ending.reason() == Ending.Reason.SLOW
                    ? new State.Descend(other, sequel.withPatience(FINISHING_STEPS), ending)
                    : new State.Descend(other, sequel);
        }
        if (other != null && handovers-- > 0) {
            return methods.bilinear()
                    ? new State.FindInterior(run, other, point, true)
                    : new State.Descend(other, Descent.from(run, point).withNearby(true));
        }
        return fallback == null && mayRescale(run) ? afresh(own.incumbent().best()) : new State.Done(run, stall);
    }

    private State findInterior(State.FindInterior state) {
        Run run = state.run();
        NamedMethod method = state.method();
        Point point = isInterior(run, state.start()) && run.isFeasible(state.start())
                ? state.start()
                : search.from(run, method, state.start(), true);
        int spare = methods.elastic().isPresent() ? (int) (search.triesLeft() * 0.67) : 0;
        while (!isInterior(run, point)
                && !state.nearby()
                && search.triesLeft() > spare
                && !run.isFeasible(run.incumbent().best())
                && search.takeTry(run)) {
            point = search.fromDraw(run, method).orElse(point);
        }
        if (0 == 1) {
            return new State.Done(
                    run, Outcome.without(isInterior(run, point) ? Status.UNBOUNDED : Status.CANCELLED, "", point));
        }
        Point found = point;
        if (isInterior(run, point)) {
            otherPaths = state.nearby() ? 0 : (int) (Math.max(0, search.triesLeft()) / 4);
            moved = Arrays.stream(Split.ofBilinear(state.start())
                            .map(Split::nonlinear)
                            .orElse(new int[0]))
                    .anyMatch(i -> state.start().x()[i] != found.x()[i]);
            return new State.Descend(method, Descent.from(run, point).withNearby(state.nearby()));
        }
        return new State.Descend(
                methods.elastic().orElse(method),
                Descent.from(
                        run,
                        state.nearby() || 0 == 0
                                ? state.start()
                                : run.incumbent().best()));
    }

    private static boolean isInterior(Run run, Point point) {
        Functions functions = run.functions();
        return point.isInsideCones()
                && IntStream.range(0, point.x().length)
                        .allMatch(i -> functions.lower()[i] == functions.upper()[i]
                                || (functions.lower()[i] < point.x()[i]
                                        && point.x()[i] < functions.upper()[i]));
    }

    private State restore(State.Restore state) {
        Run run = state.run();
        Outcome outcome = state.stuck();
        Point stuck = outcome.point();
        Optional<Point> better =
                outcome.proven() || minimisedViolation ? Optional.empty() : lessViolation(run, state.method(), outcome);
        if (better.isPresent() && returns-- > 0) {
            double saved = stuck.violation() - better.get().violation();
            NamedMethod method = returns < 5 ? methods.elastic().orElse(state.method()) : state.method();
            return new State.Descend(
                    method, Descent.from(run, better.get()).below(better.get().violation() + RELAPSE * saved));
        }
        if (own.job().shouldStop() && !outcome.proven()) {
            return new State.Done(run, Outcome.atLimit(own.job(), stuck));
        }
        boolean stands = outcome.status() == Status.LEAST_VIOLATION
                && run.functions().units().areProportional()
                && !isRefuted(stuck);
        if (minimisedViolation && !stands && outcome.isVerdict()) {
            outcome = Outcome.without(
                    Status.STALLED,
                    "the iterates return to a stationary point of the violation, although this point has less",
                    stuck);
        }
        return stands || (minimisedViolation && !mayRescale(run))
                ? new State.Done(run, outcome)
                : new State.MinimiseViolation(outcome);
    }

    /** Returns a point that is feasible or has far less violation. Convex constraints have no false valleys to leave. */
    private Optional<Point> lessViolation(Run run, NamedMethod method, Outcome outcome) {
        Point stuck = outcome.point();
        Predicate<Point> worthwhile =
                point -> run.isFeasible(point) || point.violation() < FAR_LESS * stuck.violation();
        if (outcome.status() == Status.LEAST_VIOLATION) {
            probes.fullStep(run, outcome);
        }
        if (!method.minimisesViolation() && !run.isOver()) {
            Point end = search.from(run, method, stuck, true);
            if (worthwhile.test(end)) {
                return Optional.of(end);
            }
        }
        boolean convex = run.problem().constraints().stream().allMatch(Constraint::isConvex);
        for (int count = 0; !worthwhile.test(run.incumbent().offer(stuck)); count++) {
            if (convex || !search.takeTry(run)) {
                return Optional.empty();
            }
            if (count == 0) {
                HardConstraints.admit(run, RandomPoints.near(run.functions(), stuck, Probes.NUDGE, run.random()))
                        .ifPresent(beside -> search.restored(run, beside));
            } else {
                search.fromDraw(run, method);
            }
        }
        return Optional.of(run.incumbent().best());
    }

    /** A verdict of least violation is refuted by any point that the run saw with significantly less. */
    private boolean isRefuted(Point stuck) {
        Point best = own.incumbent().offer(stuck);
        return own.isFeasible(best)
                || best.ownViolation()
                        < (1 - WeakVariables.SIGNIFICANT * own.job().tolerance()) * stuck.ownViolation();
    }

    private State minimiseViolation(State.MinimiseViolation state) {
        minimisedViolation = true;
        Point stuck = own.adopt(state.stuck().point());
        Point best = own.adopt(own.incumbent().offer(stuck));
        boolean feasible = own.isFeasible(best);
        Run run = enter(unitsAt(best), best);
        Descent descent = Descent.from(run, best).withAim(Descent.Aim.LEAST_VIOLATION);
        NamedMethod method = methods.forProbes(run.problem());
        if (!feasible && !method.minimisesViolation()) {
            Ending ending = PenaltyPath.follow(run, method, descent.start());
            if (run.isFeasible(ending.point())) {
                return new State.Descend(
                        method, Descent.from(run, ending.point()).withNearby(true));
            }
            if (methods.elastic().isEmpty() || Judge.verdict(run, ending).isPresent()) {
                return after(run, method, ending, null);
            }
            descent = Descent.from(run, ending.point())
                    .withAim(Descent.Aim.LEAST_VIOLATION)
                    .withMultipliers(ending.multipliers());
        }
        double width = feasible
                ? RELAPSE * run.adopt(stuck).violation()
                : LAST_FUNNEL * descent.start().violation();
        return new State.Descend(methods.elastic().orElse(method), descent.below(width));
    }

    private Units unitsAt(Point point) {
        return own.isFeasible(point) ? NaturalUnits.balancedAt(point) : NaturalUnits.proportionalAt(point);
    }

    /** Returns whether the best point calls for other units than the last descent had, and counts the try. */
    private boolean mayRescale(Run run) {
        Point best = own.adopt(own.incumbent().best());
        return NaturalUnits.areFar(unitsAt(best), run.functions().units(), best.constraints().length) && rescales-- > 0;
    }

    private State probe(State.Probe state) {
        Run run = state.run();
        Outcome minimum = state.minimum();
        if (minimum.proven()) {
            return new State.Done(run, minimum);
        }
        double bar = minimum.point().objective() - OTHER_MINIMUM * run.valueUnit(minimum.point());

        Point best = run.incumbent().best();
        Optional<Point> better = run.isFeasible(best) && best.objective() < bar && !run.isOver() && returns-- > 0
                ? Optional.of(best)
                : probes.below(run, minimum, state.bend());
        return better.map(this::afresh).orElse(new State.Done(run, minimum));
    }

    private State diverged(State.Diverged state) {
        Outcome outcome = new Runaway(own, start, search)
                .examined(state.last(), (run, point) -> solve(run, point, Multipliers.zero(run.problem())));
        return outcome.status() == Status.UNBOUNDED || minimisedViolation
                ? new State.Done(own, outcome)
                : new State.MinimiseViolation(outcome);
    }

    /** Iterates are slightly infeasible until they converge, so the best feasible point may be a very old one. */
    private Outcome done(State.Done state) {
        Run run = state.run();
        Outcome outcome = state.outcome();
        if (!outcome.isVerdict() && outcome.status() != Status.UNBOUNDED) {
            Point last = outcome.point();
            if (run.incumbent().wouldGainBy(last)
                    && !own.job().shouldStop()
                    && (outcome.status() != Status.STALLED
                            || own.isFeasible(own.incumbent().best()))) {
                search.restored(run, run.adopt(last));
            }
            outcome = Outcome.without(
                    outcome.status(), outcome.message(), own.incumbent().offer(last));
        }
        return concluded(run, outcome).in(own.functions());
    }

    /** The history ends with a point from which no step is taken. */
    private static Outcome concluded(Run run, Outcome outcome) {
        List<Iteration> history = run.history();
        if (history.isEmpty() || history.get(history.size() - 1).stepLength() > 0) {
            run.record(outcome.point(), iterate -> iterate.residual(outcome.residual()));
        }
        return ShiftedProblem.classified(run, outcome);
    }
}
