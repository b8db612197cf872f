package org.nsdp.core.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Iteration;
import org.nsdp.api.IterationListener;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.subproblem.Subproblems;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.QsdpControl;

/** One start on one thread: its problem, its subsolvers, its iterates, and the best point that it saw. */
public final class Run {
    private static final IterationListener DEAF = iteration -> IterationListener.Action.CONTINUE;

    private final Job job;
    private final Functions functions;
    private final Subproblems subproblems;
    private final QsdpControl control;
    private final IterationListener listener;
    private final int maxIterations;
    private final List<Iteration> history;
    private final SplittableRandom random;
    private final boolean ownStart;
    private final Incumbent incumbent;
    private double objectiveUnit = 1;

    private Run(
            Job job,
            Functions functions,
            IterationListener listener,
            int maxIterations,
            SplittableRandom random,
            boolean ownStart,
            @Nullable Run outer) {
        this.ownStart = ownStart;
        this.random = random;
        this.job = job;
        this.listener = listener;
        this.maxIterations = maxIterations;
        this.functions = functions;
        history = outer == null ? new ArrayList<>() : outer.history;
        incumbent = new Incumbent(job.tolerance(), outer == null ? null : outer.incumbent);
        int threads = job.options().starts() > 1 ? 1 : job.options().threads();
        control = QsdpControl.of(job.tolerance()).withThreads(threads).withStop(job::shouldStop);
        subproblems = new Subproblems(functions, job.components()::newQsdpSolver, control, job.effort());
    }

    /** Returns the run of a start. The listener hears start 0 only. */
    public static Run ofStart(Job job, Problem problem, int start) {
        return new Run(
                job,
                functionsOf(job, problem),
                start == 0 ? job.options().listener() : DEAF,
                job.options().maxIterations(),
                new SplittableRandom(new SplittableRandom(job.options().seed()).nextLong() + start),
                start == 0,
                null);
    }

    private static Functions functionsOf(Job job, Problem problem) {
        return new Functions(problem, job.options().violation(), job.effort());
    }

    /** Returns this run in other units. It adds to the same history, and offers its points to this incumbent too. */
    public Run in(Units units) {
        Run other = new Run(job, functions.in(units), listener, maxIterations, random, ownStart, this);
        other.objectiveUnit = objectiveUnit;
        return other;
    }

    /** Returns a run on a related problem, whose iterates are no part of this one's history. It has these units if they fit. */
    public Run aside(Problem problem, int mostIterations) {
        Functions related = functionsOf(job, problem);
        boolean fits = problem.size() == functions.problem().size()
                && problem.cones().equals(functions.problem().cones());
        Run aside = new Run(
                job,
                fits ? related.in(functions.units()) : related,
                DEAF,
                Math.min(maxIterations, mostIterations),
                random,
                false,
                null);
        aside.objectiveUnit = objectiveUnit;
        return aside;
    }

    public Job job() {
        return job;
    }

    public Functions functions() {
        return functions;
    }

    public Subproblems subproblems() {
        return subproblems;
    }

    /** Returns the threads and the stop signal for a subsolver. */
    public QsdpControl control() {
        return control;
    }

    /** Returns the random numbers of this start, which depend on the seed and its number alone. */
    public SplittableRandom random() {
        return random;
    }

    /** Returns whether this is the run from the user's own start, which gets the most effort. */
    public boolean isOwnStart() {
        return ownStart;
    }

    public List<Iteration> history() {
        return history;
    }

    /** Returns whether a point meets the user's constraints to the tolerance. */
    public boolean isFeasible(Point point) {
        return point.isFeasible(job.tolerance());
    }

    public Incumbent incumbent() {
        return incumbent;
    }

    /** Takes the objective's unit from a start, so that a small objective does not pass for stationary. */
    public void measureObjectiveAt(Point start) {
        objectiveUnit = start.objectiveUnit();
    }

    /** Returns what stands in for the objective and its gradient where they vanish. */
    public double objectiveUnit() {
        return objectiveUnit;
    }

    /** Returns the size against which an error in the objective is measured at a point. */
    public double valueUnit(Point point) {
        return Math.max(objectiveUnit, Math.abs(point.objective()));
    }

    /** Returns the early end at an iterate that is not yet recorded, if the job has stopped or no step is left. */
    public Optional<Outcome> limitAt(Point point) {
        if (job.shouldStop()) {
            return Optional.of(job.stopped(incumbent.offer(point)));
        }
        return history.size() < maxIterations
                ? Optional.empty()
                : Optional.of(Outcome.without(
                        Status.ITERATION_LIMIT,
                        "the limit of " + maxIterations + " iterations was reached",
                        incumbent.offer(point)));
    }

    /** Begins the record of the next iterate. */
    public Iteration.Builder iterate(Point point) {
        double sign = functions.problem().maximizes() ? -1 : 1;
        return Iteration.builder(history.size(), point.x())
                .objective(sign * point.objective() + 0.0)
                .violation(point.ownViolation());
    }

    /** Appends an iterate to the history, and tells the listener. */
    public void record(Iteration.Builder iterate) {
        Iteration iteration = iterate.build();
        history.add(iteration);
        if (listener.onIteration(iteration) == IterationListener.Action.CANCEL) {
            job.cancel();
        }
    }

    /** Records an iterate that is left for another point with no line search. */
    public void recordJump(Point from, Point to) {
        record(iterate(from)
                .step(Vectors.norm(Vectors.plus(to.x(), -1, from.x())))
                .stepLength(1));
    }
}
