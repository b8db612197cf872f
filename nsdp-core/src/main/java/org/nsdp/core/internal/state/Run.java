package org.nsdp.core.internal.state;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Iteration;
import org.nsdp.api.IterationListener;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.conditions.Tolerance;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Units;
import org.nsdp.core.internal.subproblem.Subproblems;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.QsdpControl;

/** One start on one thread, in some units: its problem, its subsolvers, its iterates, and the best point that it saw. */
public final class Run {
    private final Job job;
    private final Functions functions;
    private final Subproblems subproblems;
    private final QsdpControl control;
    private final History history;
    private final SplittableRandom random;
    private final boolean ownStart;
    private final Incumbent incumbent;
    private final Tolerance tolerance;

    private Run(
            Job job,
            Functions functions,
            History history,
            SplittableRandom random,
            boolean ownStart,
            Incumbent incumbent,
            double objectiveUnit) {
        this.job = job;
        this.functions = functions;
        this.history = history;
        this.random = random;
        this.ownStart = ownStart;
        this.incumbent = incumbent;
        tolerance = new Tolerance(job.tolerance(), objectiveUnit);
        int threads = job.options().starts() > 1 ? 1 : job.options().threads();
        control = QsdpControl.of(job.tolerance()).withThreads(threads).withStop(job::shouldStop);
        subproblems = new Subproblems(functions, job.components()::newQsdpSolver, control, job.effort());
    }

    /** Returns the run of a start. The listener hears start 0 only. */
    public static Run ofStart(Job job, Problem problem, int start) {
        History history = new History(
                job.options().maxIterations(),
                iteration -> {
                    if (start == 0
                            && job.options().listener().onIteration(iteration) == IterationListener.Action.CANCEL) {
                        job.cancel();
                    }
                },
                null);
        SplittableRandom random =
                new SplittableRandom(new SplittableRandom(job.options().seed()).nextLong() + start);
        return new Run(
                job, functionsOf(job, problem), history, random, start == 0, new Incumbent(job.tolerance(), null), 1);
    }

    private static Functions functionsOf(Job job, Problem problem) {
        return new Functions(problem, job.options().violation(), job.effort());
    }

    /** Returns this run in other units. It adds to the same history, and offers its points to this incumbent too. */
    public Run in(Units units) {
        return new Run(
                job,
                functions.in(units),
                history,
                random,
                ownStart,
                new Incumbent(job.tolerance(), incumbent),
                tolerance.objectiveUnit());
    }

    /** Returns this run with another size for the objective to be measured against where it vanishes. */
    public Run withObjectiveUnit(double unit) {
        return new Run(job, functions, history, random, ownStart, incumbent, unit);
    }

    /** Returns a run on a related problem, whose iterates are no part of this one's history. It has these units if they fit. */
    public Run aside(Problem problem, int mostIterations) {
        boolean fits = problem.size() == problem().size()
                && problem.cones().equals(problem().cones());
        Functions related = problem.equals(problem()) ? functions : functionsOf(job, problem);
        return aside(fits ? related.in(functions.units()) : related, mostIterations, null);
    }

    /**
     * Returns a run on a problem that was restated from this run's functions, with more variables perhaps.
     *
     * @param counted receives the iterates, if they count as this run's
     */
    public Run aside(
            Problem restated,
            int mostIterations,
            @Nullable BiConsumer<Point, UnaryOperator<Iteration.Builder>> counted) {
        Functions related = functionsOf(job, restated);
        double[] least = related.units().leastScale().clone();
        System.arraycopy(functions.units().leastScale(), 0, least, 0, problem().size());
        return aside(related.in(new Units(least, null)), mostIterations, counted);
    }

    private Run aside(
            Functions related,
            int mostIterations,
            @Nullable BiConsumer<Point, UnaryOperator<Iteration.Builder>> counted) {
        History own = new History(Math.min(job.options().maxIterations(), mostIterations), iteration -> {}, counted);
        return new Run(
                job, related, own, random, false, new Incumbent(job.tolerance(), null), tolerance.objectiveUnit());
    }

    public Job job() {
        return job;
    }

    public Problem problem() {
        return functions.problem();
    }

    public Functions functions() {
        return functions;
    }

    /** See {@link Point#at}. */
    public Point at(double[] x) {
        return Point.at(functions, x);
    }

    /** See {@link Point#tryAt}. */
    public Optional<Point> tryAt(double[] x) {
        return Point.tryAt(functions, x);
    }

    /** Returns a point, which may come from other units or from a restated problem, as this run sees it. */
    public Point adopt(Point point) {
        return point.in(functions);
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
        return history.iterations();
    }

    /** Returns the methods that took the steps of the history, in the order of their first. */
    public List<String> methods() {
        return history.methods();
    }

    /** Says which method takes the next steps. */
    public void beginStepsOf(String method) {
        history.beginStepsOf(method);
    }

    /** Returns whether a point meets the user's constraints to the tolerance. */
    public boolean isFeasible(Point point) {
        return point.isFeasible(job.tolerance());
    }

    public Incumbent incumbent() {
        return incumbent;
    }

    public Tolerance tolerance() {
        return tolerance;
    }

    /** See {@link Tolerance#valueUnit}. */
    public double valueUnit(Point point) {
        return tolerance.valueUnit(point);
    }

    /** Returns whether the job has stopped, or no step is left from an iterate that is not yet recorded. */
    public boolean isOver() {
        return job.shouldStop() || history.left() <= 0;
    }

    /** Returns how many more iterates may be recorded before the last. It is −1 once that is recorded too. */
    public int stepsLeft() {
        return history.left();
    }

    /** Appends an iterate to the history, and tells the listener. */
    public void record(Point point, UnaryOperator<Iteration.Builder> step) {
        history.add(point, step);
    }

    /** Ends the history with a point from which no step is taken, unless it has one. */
    public void endAt(Point point, double residual) {
        List<Iteration> iterations = history();
        if (iterations.isEmpty() || iterations.get(iterations.size() - 1).stepLength() > 0) {
            record(point, iterate -> iterate.residual(residual));
        }
    }

    /** Records an iterate that is left for another point with no line search. */
    public void recordJump(Point from, Point to) {
        record(
                from,
                iterate -> iterate.step(Vectors.norm(Vectors.plus(to.x(), -1, from.x())))
                        .stepLength(1));
    }
}
