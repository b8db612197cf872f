package org.nsdp.core.internal.barrier.full;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.barrier.path.Path;
import org.nsdp.core.internal.barrier.path.PathOptions;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Patience;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.newton.ShiftedNewton;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.internal.NewtonMatrix;

/**
 * Primal-dual Newton steps in all variables, after Wächter and Biegler (2006), with blocks among the cones. Mehrotra's
 * predictor chooses μ at each step, as Nocedal, Wächter and Waltz (2009) propose.
 */
public final class FullPath implements Path {
    /** The first μ, in the objective's unit, and the share of its size that a cone gets as a slack if it has none. */
    private static final double FIRST_MU = 0.1;

    private static final double FIRST_SLACK = 1e-2;

    /** Near a minimum, both are so much smaller. */
    private static final double NEARBY = 1e-3;

    /** The last gap, in tolerances. A smaller μ would only cost digits. */
    private static final double LAST_GAP = 0.02;

    /** μ falls by this factor at most. */
    private static final double LEAST_CENTRING = 0.01;

    /** μ stays above this share of the slope that a shifted step leaves, or the slack would vanish far from a minimum. */
    private static final double SLOPE_LEFT = 0.1;

    /** The weight of an equality, over the objective's unit or its own force. More would drown the Hessian in rounding. */
    private static final double STIFFNESS = 1e9;

    /** The least shift keeps the matrix regular. The first step gets more, since it knows no multipliers yet. */
    private static final double LEAST_SHIFT = 1e-12;

    private static final double FIRST_SHIFT = 1e-4;

    /** A search that fails is tried again so often, with so many times the shift. Each later step divides that again. */
    private static final int MOST_RETRIES = 2;

    private static final double RESTRAIN = 100;
    private static final double RELEASE = 10;

    /** A step that was halved so often has left its model, so the next gets more shift, as in a trust region. */
    private static final int OVERSHOT = 3;

    /** A slack may grow to the inverse of this times its first size, before the damping holds it.  */
    private static final double DAMPING = 1e-4;

    /** The damping of a row is worth at most so many times μ. */
    private static final double OUTGROWN = 100;

    /** The multipliers of the equalities have run away if their force is so many times the objective. */
    private static final double RUNAWAY = 1e6;

    /** Steps that are cut short must bring the violation down to this share within so many, or they are jammed. */
    private static final int JAMMED_STEPS = 15;

    private static final double JAMMED_SHARE = 0.7;

    /** A step of this length counts as whole, and multipliers that it changes by this share as settled. */
    private static final double WHOLE = 0.5;

    private static final double SETTLED = 0.1;

    private final Run run;
    private final ConicForm form;
    private final ShiftedNewton newton;
    private final FilterSearch search;
    private final int degree;
    private final double[] sizes;
    private final double[] damping;
    private Iterate iterate;
    private Definite y;
    private double mu;
    private double lastLength;
    private double promised = Double.POSITIVE_INFINITY;
    private double restraint = FIRST_SHIFT;
    private boolean jammed;
    private boolean settled;
    private final Patience feasibility = new Patience(JAMMED_STEPS, JAMMED_SHARE);

    /** The start is strictly inside the bounds and the hard cones. */
    public FullPath(Descent descent, Point start, ConicForm form, NewtonMatrix matrix, PathOptions options) {
        this.form = form;
        run = descent.run();
        newton = new ShiftedNewton(form, matrix, run.control().threads());
        degree = form.diagonalRows().length;
        sizes = form.sizes(start, form.jacobian(start));
        double nearness = descent.nearby() ? NEARBY : 1;
        iterate = Iterate.first(form, start, sizes, nearness * FIRST_SLACK);
        mu = options.mu() * nearness * FIRST_MU * unit();
        y = form.definite(Vectors.times(mu, iterate.slack().inverse()))
                .or(() -> form.definite(iterate.slack().vector().clone()))
                .orElseThrow();
        System.arraycopy(
                descent.multipliers().y(), 0, y.vector(), 0, form.cones().equalities());
        damping = new double[sizes.length];
        for (int row : form.diagonalRows()) {
            damping[row] = DAMPING / Math.max(iterate.slack().vector()[row], sizes[row]);
        }
        search = new FilterSearch(run, form, iterate, sizes, damping, unit());
    }

    /** Returns the size of the objective's share of one variable. */
    private double unit() {
        return Math.max(point().gradientSize(), run.valueUnit(point()) / point().x().length);
    }

    @Override
    public Point point() {
        return iterate.point();
    }

    @Override
    public double[] multipliers() {
        return y.vector();
    }

    @Override
    public double gap() {
        return degree * mu + promised;
    }

    @Override
    public boolean bendsUp(double curvature) {
        return settled && newton.shift() <= curvature;
    }

    /** Returns the estimated cost of a factorisation. */
    public double cost() {
        equations();
        return newton.cost();
    }

    private NewtonEquations equations() {
        DMatrixSparseCSC jacobian = form.jacobian(point());
        double[] terms = form.terms(point(), jacobian);
        double[] weights = new double[form.cones().equalities()];
        double unit = unit();
        for (int row = 0; row < weights.length; row++) {
            double size = terms[row] > 0 ? terms[row] : sizes[row];
            weights[row] = STIFFNESS * Math.max(unit, Math.abs(y.vector()[row]) * size) / (size * size);
        }
        return new NewtonEquations(
                newton,
                iterate,
                y,
                jacobian,
                form.hessian(point(), Vectors.plus(y.vector(), -mu, damping), jacobian.numCols),
                weights,
                damping);
    }

    @Override
    public Optional<Move> advance() {
        if (jammed) {
            return Optional.empty();
        }
        NewtonEquations equations = equations();
        Optional<Move> move = step(equations);
        for (int count = 0; move.isEmpty() && count < MOST_RETRIES && !run.job().shouldStop(); count++) {
            restraint = RESTRAIN * Math.max(FIRST_SHIFT, newton.shift() / unit());
            move = step(equations);
        }
        return move;
    }

    private Optional<Move> step(NewtonEquations equations) {
        if (!newton.factor(restraint * unit(), unit())) {
            return Optional.empty();
        }
        double least = LAST_GAP * run.job().tolerance() * run.valueUnit(point()) / Math.max(1, degree);
        mu = degree == 0 ? least : mu;
        Optional<FilterSearch.Step> step = (degree == 0
                        ? Optional.<FilterSearch.Step>empty()
                        : corrected(equations, least))
                .or(() -> search.along(equations, equations.solve(new Target(mu, null)), toBoundary(0), true));
        step.ifPresent(this::take);
        return step.map(taken ->
                new Move(Vectors.norm(Arrays.copyOf(taken.direction().dx(), point().x().length)), taken.length()));
    }

    /** Chooses μ by the step that aims at 0, and tries the whole of the step that corrects for its second-order term. */
    private Optional<FilterSearch.Step> corrected(NewtonEquations equations, double least) {
        Direction affine = equations.predictor();
        double primal = iterate.slack().room(affine.ds(), 1);
        double dual = y.room(affine.dy(), 1);
        double reach = Math.min(primal, dual);
        double[] slack = iterate.slack().vector();
        double mean = Vectors.dot(slack, y.vector()) / degree;
        double after =
                Vectors.dot(Vectors.plus(slack, primal, affine.ds()), Vectors.plus(y.vector(), dual, affine.dy()))
                        / degree;
        double centring = Math.max(LEAST_CENTRING, Math.pow(Math.max(0, after) / mean, Math.max(1, 3 * reach * reach)));
        // The gap means nothing while the infeasibility, or a slope that the shift leaves, is worth more.
        double infeasibility = Math.abs(Vectors.dot(y.vector(), iterate.residual())) / degree;
        double slope = newton.shift()
                * Vectors.maxAbs(Vectors.over(Arrays.copyOf(affine.dx(), point().x().length), point().scale()));
        mu = Math.max(least, Math.min(mean, Math.max(centring * mean, Math.max(infeasibility, SLOPE_LEFT * slope))));
        Direction direction = equations.solve(new Target(
                mu, Vectors.times(reach, iterate.slack().quotient(affine.dy(), affine.ds()))));

        boolean longer = iterate.slack().allows(reach, direction.ds()) && y.allows(reach, direction.dy());
        return longer ? search.along(equations, direction, toBoundary(reach), false) : Optional.empty();
    }

    /** Returns the share of the way to the boundary that a step may go. A block that comes too near it stays there. */
    private double toBoundary(double reach) {
        return form.cones().blocks() > 0 ? 0.9 + 0.09 * Math.min(reach, lastLength) : Math.max(0.99, 1 - mu / unit());
    }

    /** The multipliers of the cones take a step of their own. */
    private void take(FilterSearch.Step step) {
        double[] change = step.direction().dy();
        double dual = y.room(change, step.toBoundary());
        double[] next = Vectors.plus(y.vector(), dual, change);
        for (int row = 0; row < form.cones().equalities(); row++) {
            // The first step's multipliers are the least-squares estimate, however short the step.
            next[row] = y.vector()[row] + (lastLength == 0 ? 1 : step.length()) * change[row];
        }
        forgetRunaway(next);
        y = form.definite(next).orElse(y);
        promised = Math.abs(Vectors.dot(point().gradient(), step.direction().dx(), 0, point().x().length));
        restraint = step.halvings() >= OVERSHOT
                ? RELEASE * newton.shift() / unit()
                : restraint > FIRST_SHIFT ? restraint / RELEASE : LEAST_SHIFT;
        iterate = step.next();
        for (int row : form.diagonalRows()) {
            // A slack that has outgrown its damping is needed, and the damping must not outgrow μ.
            damping[row] = Math.min(damping[row], OUTGROWN / iterate.slack().vector()[row]);
        }
        lastLength = Math.min(step.length(), dual);
        if (step.length() >= WHOLE || run.isFeasible(point())) {
            feasibility.reset();
        }
        jammed = feasibility.isSpentAt(point().violation());

        settled = Vectors.maxAbs(change) <= SETTLED * Vectors.maxAbs(y.vector());
    }

    /** Dependent equalities whose tangents disagree get huge multipliers that cancel, and whose curvature stops the steps. */
    private void forgetRunaway(double[] multipliers) {
        int equalities = form.cones().equalities();
        double force =
                Vectors.maxAbs(Vectors.times(Arrays.copyOf(multipliers, equalities), Arrays.copyOf(sizes, equalities)));
        if (force > RUNAWAY * Math.max(unit(), run.valueUnit(point()))) {
            Arrays.fill(multipliers, 0, equalities, 0);
        }
    }
}
