package org.nsdp.core.internal.method;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.core.internal.conditions.Optimality;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.Scaled;
import org.nsdp.core.internal.state.HardConstraints;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.wiring.Registration;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodContext;
import org.nsdp.spi.MethodResult;
import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.SchurSystem;

/**
 * One descent of a plug-in's method. It sees x/scale and f/unit, and all that it hands back is evaluated anew. If it
 * goes on calling the solver long after it was told to stop, it is unwound, and its last report stands.
 */
final class PluginDescent implements MethodContext {
    /** The calls that a method may still make once it should stop, which is enough to finish a line search. */
    private static final int GRACE = 200;

    /** At so many times the objective's size, the price of the violation ends the descent. */
    private static final double BLOW_UP = 1e10;

    private final Descent descent;
    private final Run run;
    private final Watch watch;
    private final Scaled scaled;
    private final double objectiveSize;
    private Point latest;
    private Point iterate;
    private Multipliers estimate;
    /** Whether the iterate was reported and awaits its step, with which it goes into the history. */
    private boolean reported;

    /** The last iterate that meets the hard constraints. No other may become the run's best point. */
    private Ending admitted;

    private @Nullable Ending end;
    private @Nullable Ending delegated;
    private @Nullable RuntimeException usersFailure;
    private int lateCalls;

    /** An error, so that it passes through the method's handlers of exceptions. */
    private static final class Unwound extends Error {
        private static final long serialVersionUID = 1;

        Unwound() {
            super(null, null, false, false);
        }
    }

    PluginDescent(Descent descent) {
        this.descent = descent;
        run = descent.run();
        watch = new Watch(descent);
        latest = descent.start();
        iterate = latest;
        estimate = descent.multipliers();
        admitted = Ending.of(Ending.Reason.STOPPED, "", iterate, estimate);
        objectiveSize = Math.max(latest.gradientSize(), run.tolerance().objectiveUnit());
        scaled = new Scaled(latest, objectiveSize, this::guarded);
    }

    Ending run(Method method, Registration plugin) {
        try {
            return plugin.call(() -> ending(Cancellation.shielded(() -> method.solve(this))));
        } catch (Unwound unwound) {
            if (usersFailure != null) {
                throw usersFailure;
            }
            return end == null ? admitted : end;
        } catch (ProblemTooLargeException tooLarge) {
            throw tooLarge;
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(
                    "in the method plug-in '" + plugin.name() + "': " + refusal.getMessage(), refusal);
        }
    }

    private Ending ending(@Nullable MethodResult result) {
        if (usersFailure != null) {
            throw new Unwound();
        }
        if (result == null) {
            throw new IllegalArgumentException("it returned null");
        }
        lateCalls = 0;
        Point returned = pointAt(result.x()).orElseThrow(() -> outsideDomain("returned"));
        Multipliers multipliers = read(returned, result.multipliers());
        if (delegated != null && Arrays.equals(returned.x(), delegated.point().x())) {
            return delegated;
        }
        if (end != null) {
            return end;
        }
        Point point = meetsHardConstraints(returned)
                ? returned
                : guarded(() -> HardConstraints.admit(run, returned.x())).orElse(descent.start());
        if (hasClimbedTo(point)) {
            return Ending.of(
                    Ending.Reason.STALLED, "the method climbs from its start", descent.start(), descent.multipliers());
        }
        run.incumbent().offer(point);
        if (!run.isOver() && !Arrays.equals(point.x(), iterate.x())) {
            recordStepTo(point);
        }
        Ending.Reason reason = run.isOver() ? Ending.Reason.STOPPED : Ending.Reason.STALLED;
        return Ending.of(reason, watch.describe(result.reason()), point, multipliers);
    }

    /** A descent from beside a refuted minimum must not go back up to it. */
    private boolean hasClimbedTo(Point point) {
        return descent.nearby()
                && run.isFeasible(descent.start())
                && descent.start().objective() < run.tolerance().clearlyBelow(point);
    }

    private boolean meetsHardConstraints(Point point) {
        return point.hardViolation() <= tolerance();
    }

    /** Lets a built-in method go on from the last iterate. */
    MethodResult delegate(Function<Descent, Ending> method) {
        Ending ending = end;
        if (ending == null) {
            Descent sequel = meetsHardConstraints(iterate) ? from(iterate).withMultipliers(estimate) : descent;
            ending = guarded(() -> Cancellation.unless(run.job()::shouldStop, () -> method.apply(sequel)))
                    .orElse(Ending.of(Ending.Reason.STOPPED, "", sequel.start(), sequel.multipliers()));
            delegated = ending;
            boolean over = ending.reason() == Ending.Reason.DIVERGED
                    || run.isOver()
                    || descent.goal().test(ending.point());
            end = over ? ending : null;
            latest = ending.point();
            iterate = latest;
            estimate = ending.multipliers();
            reported = false;
            admitted = Ending.of(Ending.Reason.STOPPED, "", iterate, estimate);
        }
        return MethodResult.of(
                scaled.ofPoint(ending.point().x()),
                scaled.ofMultipliers(ending.multipliers().y()),
                ending.message());
    }

    private Descent from(Point point) {
        return Descent.from(run, point)
                .withAim(descent.aim())
                .below(Math.max(descent.mostViolation(), point.violation()))
                .withNearby(descent.nearby())
                .until(descent.goal());
    }

    /** Does work for the method. What the user's functions or listener throw in it is not the method's fault. */
    private synchronized <T> T guarded(Supplier<T> work) {
        countCall();
        try {
            return work.get();
        } catch (EvaluationException outsideDomain) {
            throw outsideDomain;
        } catch (RuntimeException failure) {
            usersFailure = failure;
            throw new Unwound();
        }
    }

    private synchronized void countCall() {
        if (usersFailure != null || ((end != null || run.job().shouldStop()) && ++lateCalls > GRACE)) {
            throw new Unwound();
        }
    }

    private Optional<Point> pointAt(double[] u) {
        double[] x =
                run.functions().clipped(scaled.point(finite("a point", Scaled.sized("a point", u, latest.x().length))));
        Optional<Point> point = guarded(() -> Arrays.equals(x, latest.x()) ? Optional.of(latest) : run.tryAt(x));
        latest = point.orElse(latest);
        return point;
    }

    /** The residuals take the signs for granted, so multipliers outside their cone are projected onto it. */
    private Multipliers read(Point point, double[] given) {
        double[] y = scaled.multipliers(
                Scaled.sized("multipliers", given, point.cones().rows()));
        y = Blocks.semidefinitePart(point.cones(), finite("multipliers", y));
        return new Multipliers(y, Vectors.times(-1, point.lagrangianGradient(1, y)));
    }

    private static double[] finite(String what, double[] vector) {
        int entry = Vectors.firstNotFinite(vector, vector.length);
        if (entry >= 0) {
            throw new IllegalArgumentException("it gave " + what + " with the entry " + vector[entry]);
        }
        return vector;
    }

    private static IllegalArgumentException outsideDomain(String gave) {
        return new IllegalArgumentException("it " + gave + " a point at which a function is not finite");
    }

    private void recordStepTo(Point next) {
        double step = Vectors.norm(Vectors.plus(next.x(), -1, iterate.x()));
        if (reported || step > 0) {
            double residual = reported ? new Optimality(run.tolerance(), iterate, estimate).residual() : Double.NaN;
            // A search for a feasible point takes what it records as a candidate.
            Point shown = descent.aim() == Descent.Aim.FEASIBLE_POINT ? admitted.point() : iterate;
            guarded(() -> {
                run.record(shown, row -> row.residual(residual).step(step).stepLength(1));
                return next;
            });
        }
    }

    @Override
    public Problem problem() {
        return scaled.problem();
    }

    @Override
    public double[] multipliers() {
        return scaled.ofMultipliers(descent.multipliers().y());
    }

    @Override
    public double tolerance() {
        return run.job().tolerance();
    }

    @Override
    public synchronized double residual(double[] x, double[] multipliers) {
        return pointAt(x)
                .map(point -> new Optimality(run.tolerance(), point, read(point, multipliers)).strict())
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public synchronized boolean report(double[] x, double[] multipliers) {
        Point point = pointAt(x).orElseThrow(() -> outsideDomain("reported"));
        Multipliers given = read(point, multipliers);
        if (end == null) {
            recordStepTo(point);
            iterate = point;
            estimate = given;
            reported = true;
            if (meetsHardConstraints(point)) {
                admitted = Ending.of(Ending.Reason.STOPPED, "", point, given);
                end = watch.see(point, given, true)
                        .map(this::stalledIfInfeasible)
                        .or(() -> blowUp(point, given))
                        .orElse(null);
            } else if (run.isOver()) {
                end = admitted;
            }
        }
        return end == null;
    }

    /** The strategy takes slow steps to be near a feasible point, which a plug-in's need not be. */
    private Ending stalledIfInfeasible(Ending ending) {
        return ending.reason() == Ending.Reason.SLOW && !run.isFeasible(ending.point())
                ? Ending.of(Ending.Reason.STALLED, ending.message(), ending.point(), ending.multipliers())
                : ending;
    }

    /** Multipliers grow without limit where the constraints cannot be met, and the strategy has other means there. */
    private Optional<Ending> blowUp(Point point, Multipliers multipliers) {
        double price = point.violation() * run.functions().violation().dualNorm(multipliers.y());
        return !run.isFeasible(point) && price > BLOW_UP * Math.max(objectiveSize, Math.abs(point.objective()))
                ? Optional.of(
                        Ending.of(Ending.Reason.STALLED, "the multipliers grow without limit", point, multipliers))
                : Optional.empty();
    }

    @Override
    public QsdpControl control() {
        return run.control();
    }

    @Override
    public QsdpSolver newQsdpSolver() {
        QsdpSolver solver = run.job().components().newQsdpSolver();
        return new QsdpSolver() {
            @Override
            public QsdpSolution solve(Qsdp problem, QsdpControl control) {
                countCall();
                run.job().effort().countSubproblem();
                return solver.solve(problem, control);
            }

            @Override
            public Optional<SchurSystem> schurSystem(Qsdp problem) {
                return solver.schurSystem(problem);
            }
        };
    }

    @Override
    public HessianStrategy newHessianStrategy() {
        return run.job().components().newHessianStrategy();
    }

    @Override
    public MeritFunction newMeritFunction() {
        return run.job().components().newMeritFunction();
    }

    @Override
    public LineSearch newLineSearch() {
        return run.job().components().newLineSearch();
    }

    @Override
    public PenaltyRule newPenaltyRule() {
        return run.job().components().newPenaltyRule();
    }
}
