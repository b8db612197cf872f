package org.nsdp.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.nsdp.api.Conflict;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.trials.Amended;
import org.nsdp.core.internal.diagnosis.trials.Finding;
import org.nsdp.core.internal.diagnosis.trials.Solves;
import org.nsdp.core.internal.diagnosis.trials.Trials;

/**
 * One diagnosis. It minimises the sum of the violations of all members not yet in a conflict, which puts weight on
 * every separate conflict at once. The members with weight fall into groups that share no variable. Each group is
 * reduced to a conflict and set aside, until the rest is feasible. Last, a {@link Planner} mends them all at once.
 */
public final class Diagnoser {
    /** How far a start is moved, relative to each entry's size, to leave a bound or a point where slopes vanish. */
    private static final double NUDGE = 1e-2;

    /** How often the search goes on from a point at which a local conflict has dissolved. */
    private static final int MOST_REFUTATIONS = 5;

    private final Problem problem;
    private final Members members;
    private final Solves solves;
    private final Trials trials;
    private final List<Reduction.Reduced> found = new ArrayList<>();
    /** The members that are in no conflict so far. */
    private final BitSet pool = new BitSet();

    /** The points at which local conflicts have dissolved. */
    private final List<double[]> refutations = new ArrayList<>();

    private double[] start;

    /** Prepares a diagnosis from a point, with options that are known to be valid. */
    public Diagnoser(
            BiFunction<Problem, Options, Result> solver,
            Problem problem,
            Options options,
            double[] start,
            Consumer<Diagnosis> progress) {
        this.problem = problem;
        this.start = start;
        members = new Members(problem);
        solves = new Solves(solver, options, () -> progress.accept(soFar().build()));
        trials = new Trials(members, solves);
        Arrays.stream(members.all()).forEach(pool::set);
    }

    /** Returns the diagnosis. */
    public Diagnosis run() {
        try {
            start = usableStart();
        } catch (EvaluationException undefined) {
            return soFar().message(String.valueOf(undefined.getMessage())).build();
        }
        // Conflicts among the convex members come first: they are proven, and need no search.
        double[] from = start;
        if (!trials.isConvex(pool.stream().toArray())
                && exhaust(true, start) instanceof Finding.Feasible
                && found.isEmpty()) {
            from = solvedAsItStands();
        }
        Finding rest = exhaust(false, from);
        found.sort(Comparator.comparing(reduced -> reduced.set().get(0)));
        boolean cutShort = solves.stopped()
                && found.stream()
                        .flatMap(reduced -> reduced.conflict().members().stream())
                        .anyMatch(member -> Double.isNaN(member.relaxBy()));
        List<Conflict.Member> plan = List.of();
        if (rest instanceof Finding.Feasible feasible) {
            Sufficiency sufficiency = new Sufficiency(trials, feasible.at());
            found.replaceAll(sufficiency::measured);
            plan = found.isEmpty() ? plan : new Planner(trials, found, feasible.at(), start).plan();
        }
        Diagnosis.Builder diagnosis = soFar().plan(plan);
        if (rest instanceof Finding.Feasible feasible) {
            diagnosis
                    .point(feasible.at().x)
                    .constraints(Standing.constraints(problem, feasible.at().x, solves.tolerance()));
        }
        if (rest instanceof Finding.Undecided undecided) {
            diagnosis.message(undecided.reason());
        } else if (cutShort
                || !found.stream().allMatch(reduced -> reduced.conflict().isIrreducible())) {
            diagnosis.message(solves.stopped() ? solves.stop() : "no solve showed whether some members are needed");
        }
        return diagnosis.build();
    }

    private Diagnosis.Builder soFar() {
        return Diagnosis.builder(
                        problem, found.stream().map(Reduction.Reduced::conflict).toList())
                .effort(solves.count(), solves.subproblems(), solves.seconds());
    }

    /** Returns the start or, if a function fails there, a point beside it. That point also shows more of a callback's variables. */
    private double[] usableStart() {
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        SplittableRandom random = new SplittableRandom(0);
        double[] beside = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            double inside = Math.max(lower[i], Math.min(upper[i], start[i]));
            double push =
                    NUDGE * random.nextDouble(0.5, 1) * Math.min(Math.max(1, Math.abs(inside)), upper[i] - lower[i]);
            beside[i] = inside + (inside + push < upper[i] ? push : -push);
        }
        int[] all = pool.stream().toArray();
        try {
            trials.at(all, pool, beside);
        } catch (EvaluationException undefined) {
            return definedStart(all);
        }
        try {
            return trials.at(all, pool, start).x;
        } catch (EvaluationException undefined) {
            return beside;
        }
    }

    /** Returns the start or, if a function fails there, the first point of a solve, which looks for the domain. */
    private double[] definedStart(int[] all) {
        try {
            return trials.at(all, pool, start).x;
        } catch (EvaluationException undefined) {
            Result first = solves.solve(Amended.constraintsOf(members), start, any -> true);
            if (first.status() == Status.EVALUATION_ERROR) {
                throw new EvaluationException(first.message(), undefined);
            }
            return trials.at(all, pool, first.x()).x;
        }
    }

    /** Sets conflicts aside until the members that are left, or the convex ones among them, are not infeasible. */
    private Finding exhaust(boolean convexOnly, double[] first) {
        double[] from = first;
        while (true) {
            int[] set = pool.stream()
                    .filter(member -> !convexOnly || trials.isConvex(new int[] {member}))
                    .toArray();
            Finding finding = trials.test(set, pool, from, start, ViolationMeasure.SUM);
            if (finding instanceof Finding.Feasible || finding instanceof Finding.Undecided) {
                return finding;
            }
            int refuted = refutations.size();
            if ((finding instanceof Finding.Infeasible infeasible && splitOff(infeasible)) || setAside(finding)) {
                // The least sum tends to satisfy the innocent members already.
                from = finding instanceof Finding.Infeasible least ? least.at().x : from;
            } else if (refutations.size() > refuted && refuted < MOST_REFUTATIONS) {
                from = refutations.get(refutations.size() - 1);
            } else {
                return new Finding.Undecided(
                        "a conflict that was only local dissolved, and no feasible point was found");
            }
        }
    }

    /**
     * Returns where a solve of the problem as it stands first becomes feasible, or else ends. Its objective and units
     * may lead past a valley that would hold a search for feasibility alone, and no point that it finds may be missed.
     */
    private double[] solvedAsItStands() {
        Result result = solves.solve(problem, start, at -> at.violation() <= solves.tolerance());
        return result.x();
    }

    /** Sets aside a conflict from each group of members with weight, and returns whether there was any. */
    private boolean splitOff(Finding.Infeasible whole) {
        boolean any = false;
        int[] support = whole.weights().support();
        List<int[]> groups = trials.incidence.components(support);
        for (int[] group : groups) {
            Finding finding = Arrays.equals(group, whole.at().part.set)
                    ? whole
                    : trials.test(group, pool, whole.at().x, ViolationMeasure.MAX);
            any |= setAside(finding);
            if (solves.stopped()) {
                break;
            }
        }
        return any;
    }

    private boolean setAside(Finding finding) {
        Reduction.Ending ending = Reduction.of(trials, pool, start, finding).orElse(null);
        if (ending instanceof Reduction.Reduced conflict) {
            found.add(conflict);
            conflict.set().forEach(pool::clear);
        } else if (ending instanceof Reduction.Refuted refuted) {
            refutations.add(refuted.at().x);
        }
        return ending instanceof Reduction.Reduced;
    }
}
