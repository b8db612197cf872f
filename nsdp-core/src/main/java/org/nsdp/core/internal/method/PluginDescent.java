package org.nsdp.core.internal.method;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.conditions.Optimality;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.Scaled;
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

/** One descent of a plug-in's method. It sees x/scale and f/unit, and all that it hands back is evaluated anew. */
final class PluginDescent implements MethodContext {
    private final Descent descent;
    private final Run run;
    private final Watch watch;
    private final Scaled scaled;
    private Point latest;
    private @Nullable Point reported;
    private double reportedResidual;
    private @Nullable Ending end;

    PluginDescent(Descent descent) {
        this.descent = descent;
        run = descent.run();
        watch = new Watch(descent);
        latest = descent.start();
        scaled = new Scaled(
                latest, Math.max(latest.gradientSize(), run.tolerance().objectiveUnit()));
    }

    Ending run(Method method, Registration plugin) {
        MethodResult result = plugin.call(() -> Cancellation.shielded(() -> method.solve(this)));
        Point point = plugin.call(() -> pointAt(result.x()))
                .orElseThrow(() -> plugin.fault("returned a point at which a function is not finite", null));
        Multipliers multipliers = plugin.call(() -> read(point, result.multipliers()));
        run.incumbent().offer(point);
        if (end == null) {
            recordStepTo(point);
        }
        return end == null
                ? Ending.of(Ending.Reason.STALLED, watch.describe(result.reason()), point, multipliers)
                : Ending.of(end.reason(), end.message(), point, multipliers);
    }

    MethodResult delegate(Function<Descent, Ending> method) {
        end = method.apply(descent);
        latest = end.point();
        return MethodResult.of(
                scaled.ofPoint(latest.x()),
                scaled.ofMultipliers(end.multipliers().y()),
                end.message());
    }

    private Optional<Point> pointAt(double[] u) {
        double[] x = run.functions()
                .clipped(scaled.point(checked("a point", u, run.problem().size())));
        Optional<Point> point = Arrays.equals(x, latest.x()) ? Optional.of(latest) : run.tryAt(x);
        latest = point.orElse(latest);
        return point;
    }

    /** The residuals take the signs for granted, so multipliers outside their cone are projected onto it. */
    private Multipliers read(Point point, double[] given) {
        double[] y = Blocks.semidefinitePart(
                point.cones(),
                scaled.multipliers(checked("multipliers", given, point.cones().rows())));
        return new Multipliers(y, Vectors.times(-1, point.lagrangianGradient(1, y)));
    }

    private static double[] checked(String what, double[] vector, int size) {
        if (vector.length != size) {
            throw new IllegalArgumentException("it gave " + what + " with " + vector.length + " entries, not " + size);
        }
        int entry = Vectors.firstNotFinite(vector, size);
        if (entry >= 0) {
            throw new IllegalArgumentException("it gave " + what + " with the entry " + vector[entry]);
        }
        return vector;
    }

    /** An iterate is recorded with its step, and so only once the next one is known. */
    private void recordStepTo(Point next) {
        Point from = reported == null ? descent.start() : reported;
        double step = Vectors.norm(Vectors.plus(next.x(), -1, from.x()));
        if (reported != null || step > 0) {
            double residual = reported == null ? Double.NaN : reportedResidual;
            run.record(from, iterate -> iterate.residual(residual).step(step).stepLength(1));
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
    public double residual(double[] x, double[] multipliers) {
        return pointAt(x)
                .map(point -> new Optimality(run.tolerance(), point, read(point, multipliers)).strict())
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean report(double[] x, double[] multipliers) {
        if (end == null) {
            Point point = pointAt(x)
                    .orElseThrow(() ->
                            new IllegalArgumentException("it reported a point at which a function is not finite"));
            Multipliers estimate = read(point, multipliers);
            recordStepTo(point);
            reported = point;
            reportedResidual = new Optimality(run.tolerance(), point, estimate).residual();
            end = watch.see(point, estimate, true).orElse(null);
        }
        return end == null;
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
