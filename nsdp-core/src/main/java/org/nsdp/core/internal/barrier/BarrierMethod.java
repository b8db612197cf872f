package org.nsdp.core.internal.barrier;

import java.util.List;
import java.util.Optional;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.barrier.full.FullPath;
import org.nsdp.core.internal.barrier.path.Path;
import org.nsdp.core.internal.barrier.path.PathOptions;
import org.nsdp.core.internal.barrier.reduced.ReducedPath;
import org.nsdp.core.internal.conditions.Optimality;
import org.nsdp.core.internal.method.BuiltInMethod;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.Patience;
import org.nsdp.core.internal.method.Watch;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.core.internal.restated.Piece;
import org.nsdp.core.internal.state.Interior;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.wiring.Role;
import org.nsdp.core.internal.wiring.Selection;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.spi.internal.Cliques;
import org.nsdp.spi.internal.NewtonKernels;

/** Follows the central path by the steps that suit the problem, until the residuals pass. */
final class BarrierMethod implements BuiltInMethod {
    /** The start keeps this share of its scale from the bounds and the hard cones. */
    private static final double DEPTH = 1e-2;

    /** A residual of this share of the tolerance ends the path at once. */
    private static final double CLEAR_PASS = 0.1;

    /** Once the residuals pass, the path goes on while they halve within so many steps. */
    private static final int PATIENCE = 8;

    /** At this relative gap the objective is known roughly: a search has failed, and steps that fail have met rounding. */
    private static final double SMALL_GAP = 1e-2;

    /** A crawl at a smaller relative gap may be within a few SQP steps of a verdict. */
    private static final double CRAWL_GAP = 1e-4;

    private final PathOptions options;
    private final boolean mayReduce;

    BarrierMethod(PathOptions options, boolean mayReduce) {
        this.options = options;
        this.mayReduce = mayReduce;
    }

    @Override
    public Optional<String> obstacle(Problem problem) {
        return problem.hasHessian()
                ? Optional.empty()
                : Optional.of("it needs second derivatives, and the problem has none");
    }

    @Override
    public Ending descend(Descent descent) {
        return reduced(descent)
                .or(() -> full(descent))
                .orElseGet(() -> Ending.of(
                        Ending.Reason.STALLED,
                        "the bounds and hard constraints leave no interior",
                        descent.start(),
                        descent.multipliers()));
    }

    private Optional<Ending> reduced(Descent descent) {
        Point start = descent.start();
        Run run = descent.run();
        Split split = mayReduce && start.isInterior() ? Split.ofBilinear(start).orElse(null) : null;
        if (split == null) {
            return Optional.empty();
        }
        ConicForm form = new ConicForm(run.functions(), null);
        return run.job()
                .components()
                .newQsdpSolver()
                .schurSystem(start.tangent())
                .flatMap(schur -> {
                    ReducedPath path = new ReducedPath(descent, form, split, schur, options);
                    Ending ending = follow(descent, form, path);
                    return path.isSplitWrong() ? full(descent.withStart(ending.point())) : Optional.of(ending);
                });
    }

    private Optional<Ending> full(Descent descent) {
        Run run = descent.run();
        Selection components = run.job().components();
        NewtonKernels kernels = components
                .anyKernels()
                .orElseThrow(() ->
                        new InvalidInputException("the method 'barrier' needs the subsolver 'ipm' to be installed"));
        components.kernels().ifPresent(own -> components.countUse(Role.QSDP));
        List<Piece> hard = run.functions().violation().anyHard()
                ? Piece.all(run.problem()).stream()
                        .filter(piece -> piece.constraint().isHard())
                        .toList()
                : List.of();
        return Interior.of(run, descent.start(), hard, DEPTH).map(start -> {
            if (!start.equals(descent.start())) {
                run.recordJump(descent.start(), start);
            }
            Cliques cliques = hard.stream().anyMatch(Piece::isBlock)
                    ? null
                    : kernels.cliques(start.tangent()).orElse(null);
            if (cliques != null) {
                ConicForm form = new ConicForm(run.functions(), cliques);
                FullPath path = new FullPath(descent, start, form, kernels.newMatrix(), options);

                // The Hessian and the other constraints can tie the cliques together.
                if (path.cost() <= cliques.budget()) {
                    return follow(descent, form, path);
                }
            }
            ConicForm form = new ConicForm(run.functions(), null);
            return follow(descent, form, new FullPath(descent, start, form, kernels.newMatrix(), options));
        });
    }

    private static Ending follow(Descent descent, ConicForm form, Path path) {
        Run run = descent.run();
        double tolerance = run.job().tolerance();
        Watch watch = new Watch(descent);
        Patience polishing = new Patience(PATIENCE, 0.5);
        Passed passed = null;
        while (true) {
            Point point = path.point();
            double[] y = path.multipliers();
            Multipliers multipliers = form.multipliers(y);
            Optimality optimality = new Optimality(run.tolerance(), point, multipliers);
            double residual = optimality.residual();
            boolean clear = optimality.strict() <= CLEAR_PASS * tolerance;
            if (clear || residual <= (passed == null ? tolerance : passed.residual / 2)) {
                passed = new Passed(point, y, residual);
            }
            boolean smallGap = path.gap() < SMALL_GAP * run.valueUnit(point);
            Optional<Ending> end = watch.see(point, multipliers, true);
            boolean over = end.isPresent()
                    || clear
                    || (passed != null && polishing.isSpentAt(passed.residual))
                    || (descent.aim() == Descent.Aim.FEASIBLE_POINT && smallGap && point.objective() > 0);
            Optional<Path.Move> move = over
                    ? Optional.empty()
                    : Cancellation.unless(run.job()::shouldStop, path::advance).orElse(Optional.empty());
            run.record(
                    point,
                    iterate -> iterate.residual(residual)
                            .step(move.map(Path.Move::norm).orElse(0.0))
                            .stepLength(move.map(Path.Move::length).orElse(0.0)));
            if (move.isPresent()) {
                continue;
            }
            if (passed != null && !descent.goal().test(point)) {
                return Ending.of(
                                Ending.Reason.CONVERGED,
                                "the steps have converged",
                                passed.point,
                                form.completed(passed.y))
                        .withBend(
                                path.bendsUp(run.tolerance().flatCurvature(point))
                                        ? Ending.Bend.UP
                                        : Ending.Bend.UNKNOWN);
            }
            Ending.Reason reason = end.map(Ending::reason).orElse(Ending.Reason.STALLED);
            double nearGap = reason == Ending.Reason.SLOW ? CRAWL_GAP : SMALL_GAP;
            boolean near = (reason == Ending.Reason.SLOW || reason == Ending.Reason.STALLED)
                    && path.gap() < nearGap * run.valueUnit(point)
                    && run.isFeasible(point);
            reason = near ? Ending.Reason.NEAR : reason;
            return Ending.of(
                    reason,
                    end.map(Ending::message).orElseGet(() -> watch.describe("no step makes progress")),
                    point,
                    run.job().shouldStop() ? descent.multipliers() : form.completed(y));
        }
    }

    /** An iterate whose residual is within the tolerance. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Passed(Point point, double[] y, double residual) {}
}
