package org.nsdp.core.internal.sqp.step;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.conditions.Residuals;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.core.internal.subproblem.Subproblems;
import org.nsdp.linalg.internal.Vectors;

/**
 * The two phases with a violation budget in place of the fixed shift. The second phase minimises the model of
 * f + v/ρ, and must achieve nearly all of the reduction of l_v that the first phase can. The first phase is solved
 * only when that is in doubt.
 */
public final class SteeredSteps implements StepRule {
    /** The load ρ‖y‖ is at most 1, and below 1 only if the linearised constraints are met. */
    private static final double FULL_LOAD = 0.99;

    /** At first one unit of the objective, or the multipliers of a warm start, give this load. */
    private static final double FIRST_LOAD = 0.5;

    /** A correction costs a subproblem, which a shorter step than this does not repay. */
    private static final double SHORTEST_CORRECTED = 0.01;

    /** Where the budget binds, its multipliers are taken to give this load, which cuts ρ fivefold. */
    private static final double ASSUMED_LOAD = 2.5;

    /** Each cut costs a subproblem. More are left to the next iterations. */
    private static final int MOST_CUTS = 2;

    private final Run run;
    private final Violation violation;
    private final Subproblems subproblems;
    private final Budget budget;
    private final Penalty penalty;
    private final Damping damping;
    private final SubproblemTolerance tolerance;
    private final Funnel funnel;

    private final CurvatureSource curvature;
    private Multipliers multipliers;
    private boolean closingIn;

    /**
     * Begins at a start.
     *
     * @param violation says which constraints are hard in the subproblems
     */
    public SteeredSteps(Run run, Point start, Multipliers multipliers, Funnel funnel, Violation violation) {
        this.run = run;
        this.multipliers = multipliers;
        this.funnel = funnel;
        this.violation = violation;
        tolerance = new SubproblemTolerance();
        subproblems = run.subproblems().under(violation);

        budget = new Budget(run.job().get(MethodParameters.THETA));
        penalty = new Penalty(
                run.job(),
                FIRST_LOAD
                        / Math.max(
                                unit(start) / run.job().get(MethodParameters.RHO),
                                violation.dualNorm(multipliers.y())));
        damping = new Damping(unit(start));
        curvature = new CurvatureSource(run, start.scale(), unit(start));
    }

    private double unit(Point point) {
        return Math.max(point.gradientSize(), run.tolerance().objectiveUnit());
    }

    /** Returns whether the Hessian strategy warned of a saddle at the latest iterate. */
    public boolean isNearSaddle() {
        return curvature.isNearSaddle();
    }

    @Override
    public Optional<Step> standstill(Point point) {
        return closingIn ? Optional.of(Step.none(point, multipliers, penalty.rho())) : Optional.empty();
    }

    @Override
    public Step at(Point point) {
        DMatrixSparseCSC hessian = damping.added(curvature.at(point, multipliers), point);
        LocalModel model = new LocalModel(
                        point, point.gradient(), hessian, point.constraints(), point.scale(), unit(point))
                .withGuess(new double[point.x().length], multipliers.y());

        Direction direction = elastic(model);
        if (tolerance.tightensFor(model, direction.d())) {
            direction = elastic(model);
        }
        Step step = steered(step(model, direction, null));
        return step.withRho(penalty.rho());
    }

    /** Returns the elastic step, or the step that meets the budget if that one does not, and adapts ρ. */
    private Step steered(Step elastic) {
        Point point = elastic.point();
        double load = load(elastic.direction());
        penalty.update(elastic, multiplierNorm(elastic), 0, elastic.rho());
        if (load < FULL_LOAD || !budget.mayBind(point, elastic.linearizedViolation())) {
            return elastic;
        }
        Step.Feasibility first = firstPhase(elastic.model());
        double allowed = budget.after(point, first.leastViolation());
        if (elastic.linearizedViolation() > allowed) {
            return withinBudget(elastic, first, allowed);
        }
        if (budget.isSpent(point, first.leastViolation()) && isHeldOff(point, first)) {
            reportOverload(elastic, first);
        }
        return step(elastic.model(), elastic.direction(), first);
    }

    /**
     * Estimates ‖y‖. The merit function counts hard constraints too, whose multipliers the load leaves out. Where the
     * step mends one, the objective that it pays for a unit of violation shows their size.
     */
    private double multiplierNorm(Step elastic) {
        Point point = elastic.point();
        double norm = Math.min(FULL_LOAD, load(elastic.direction())) / elastic.rho();
        double reduction = point.violation() - elastic.linearizedViolation();
        return violation.ofHard(point.constraints()) > 0 && reduction > budget.resolution(point)
                ? Math.max(norm, Vectors.dot(point.gradient(), elastic.d()) / reduction)
                : norm;
    }

    /** The objective's pull can keep v's slope above the tolerance, while the loss in v is too small to be seen. */
    private boolean isHeldOff(Point point, Step.Feasibility first) {
        Residuals residuals = Residuals.ofFeasibility(point, first.multipliers());
        double size = Math.max(point.violation(), Math.min(1, residuals.terms()));
        return !run.isFeasible(point)
                && Math.min(residuals.stationarity(), penalty.rho() * point.gradientSize())
                        > run.job().tolerance() * size / 2;
    }

    private Step.Feasibility firstPhase(LocalModel model) {
        Direction first = subproblems.feasibility(model, 1 / penalty.rho(), tolerance.value());
        // The zero step bounds l* by v.
        double least = Math.min(model.point().violation(), violation.of(first.linearized()));
        return new Step.Feasibility(first.multipliers().times(penalty.rho()), least);
    }

    /** Cuts ρ until the elastic step meets the budget. That subproblem is well posed however thin the budget is. */
    private Step withinBudget(Step rejected, Step.Feasibility first, double allowed) {
        LocalModel model = rejected.model();
        Point point = model.point();
        double least = first.leastViolation();
        double rho = penalty.rho();
        boolean inconsistent =
                least > point.violation() / 2 && least > run.job().tolerance();
        for (int cuts = 1; ; cuts++) {
            reportOverload(rejected, first);
            // The multipliers of violated constraints grow as 1/ρ, and their curvature with them.
            LocalModel cut = inconsistent ? model.stiffened(rho / penalty.rho()) : model;
            Direction elastic = elastic(cut);
            if (cuts == MOST_CUTS || load(elastic) < FULL_LOAD || violation.of(elastic.linearized()) <= allowed) {
                return step(cut, elastic, first);
            }
        }
    }

    /** An elastic step's load never exceeds 1, so one that gives up too much is reported with an assumed load. */
    private void reportOverload(Step elastic, Step.Feasibility first) {
        penalty.update(
                elastic,
                ASSUMED_LOAD / penalty.rho(),
                violation.dualNorm(first.multipliers().y()),
                elastic.rho());
    }

    private Direction elastic(LocalModel model) {
        return subproblems.elastic(model, 1 / penalty.rho(), tolerance.value());
    }

    private Step step(LocalModel model, Direction direction, Step.@Nullable Feasibility first) {
        return new Step(
                model, direction, direction.multipliers(), penalty.rho(), violation.of(direction.linearized()), first);
    }

    private double load(Direction direction) {
        return penalty.rho() * violation.dualNorm(direction.multipliers().y());
    }

    private boolean isInconsistent(Step step) {
        return step.firstPhase() != null
                && step.linearizedViolation() > run.job().tolerance();
    }

    @Override
    public Optional<double[]> corrected(Step step, double length, Point trial) {
        return length < SHORTEST_CORRECTED
                ? Optional.empty()
                : Optional.of(Correction.point(step, length, elastic(Correction.model(step, trial))));
    }

    @Override
    public boolean admits(Point trial) {
        return funnel.admits(trial) && trial.hardViolation() <= run.job().tolerance() / 2;
    }

    @Override
    public void taken(Step step, double length, Point next) {
        funnel.follow(next);
        damping.after(step, length);
        tolerance.after(step, next);
        closingIn = length == 1 && step.relativeLength() <= Math.sqrt(run.job().tolerance());
        double load = load(step.direction());
        // A violated constraint carries the whole weight 1/ρ, also after ρ has changed.
        multipliers = isInconsistent(step) && load > 0 ? step.multipliers().times(1 / load) : step.multipliers();
    }
}
