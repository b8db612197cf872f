package org.nsdp.core.internal.barrier.full;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.EvaluationException;
import org.nsdp.core.internal.barrier.path.Path;
import org.nsdp.core.internal.barrier.path.PathOptions;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.newton.ShiftedNewton;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.internal.NewtonMatrix;

/** Primal-dual Newton steps with a filter line search, after Wächter and Biegler (2006), with blocks among the cones. */
public final class FullPath implements Path {
    private static final double FIRST_MU = 0.1;
    private static final double NEARBY_MU = 1e-3;
    private static final double PUSH = 1e-2;
    private static final double STIFFNESS = 1e9;
    private static final double LEAST_SHIFT = 1e-12;
    private static final double CENTRED = 10;
    private static final int MOST_TRIALS = 25;
    private static final int MOST_CORRECTIONS = 4;

    private final Run run;
    private final ConicForm form;
    private final ShiftedNewton newton;
    private final Filter filter;
    private final int degree;
    private final double unit;
    private final double cut;
    private final double dampingShare;
    private final double[] sizes;
    private double[] damping;
    private Iterate iterate;
    private DMatrixSparseCSC jacobian;
    private Definite y;
    private double mu;
    private boolean stepped;
    private double lastLength;

    public FullPath(Descent descent, Point start, ConicForm form, NewtonMatrix matrix, PathOptions options) {
        this.form = form;
        run = descent.run();
        cut = options.cut();
        newton = new ShiftedNewton(form, matrix, run.control().threads());
        degree = form.diagonalRows().length;
        jacobian = form.jacobian(start);
        sizes = form.sizes(start, jacobian);
        unit = Math.max(start.gradientSize(), run.valueUnit(start) / start.x().length);
        mu = options.mu() * FIRST_MU * unit * (descent.nearby() ? NEARBY_MU : 1);
        iterate = Iterate.first(form, start, sizes, PUSH * (descent.nearby() ? NEARBY_MU : 1));
        y = form.definite(Vectors.times(mu, iterate.slack().inverse())).orElseGet(iterate::slack);
        filter = new Filter(theta(iterate.residual()));
        dampingShare = descent.aim() == Descent.Aim.FEASIBLE_POINT ? 1 : 1e-4;
        damping = damping();
    }

    private double[] damping() {
        double[] k = new double[sizes.length];
        for (int row : form.diagonalRows()) {
            k[row] = dampingShare / Math.max(iterate.slack().vector()[row], sizes[row]);
        }
        return k;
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
        return degree * mu;
    }

    @Override
    public boolean bendsUp(double curvature) {
        return stepped && newton.shift() <= curvature;
    }

    /** Returns the estimated cost of a factorisation. */
    public double cost() {
        steps();
        return newton.cost();
    }

    private double[] gradient() {
        return Arrays.copyOf(point().gradient(), jacobian.numCols);
    }

    private NewtonSteps steps() {
        double[] terms = form.terms(point(), jacobian);
        double[] weights = new double[form.cones().equalities()];
        for (int row = 0; row < weights.length; row++) {
            double size = terms[row] > 0 ? terms[row] : sizes[row];
            weights[row] = STIFFNESS * Math.max(unit, 0 * Math.abs(y.vector()[row]) * size) / (size * size);
        }
        return new NewtonSteps(
                newton,
                iterate,
                y,
                gradient(),
                jacobian,
                form.hessian(point(), Vectors.plus(y.vector(), -mu, damping), jacobian.numCols),
                weights);
    }

    @Override
    public Optional<Move> advance() {
        lowerMu();
        NewtonSteps steps = steps();
        if (!newton.factor(LEAST_SHIFT * unit, unit)) {
            return Optional.empty();
        }
        stepped = true;
        double[] target = target(mu);
        double negligible = 1e-2 * Math.min(mu, unit * 1e-3);
        NewtonSteps.Direction direction = steps.solve(iterate.residual(), damped(target), negligible);
        if (0 == 1) {
            double[] dy = Vectors.plus(Vectors.plus(direction.y(), mu, damping), -1, y.vector());
            double a = Math.min(iterate.slack().room(direction.ds(), fraction()), y.room(dy, fraction()));
            if (a < 1) {
                double[] second =
                        Vectors.plus(target, -(0 == 0 ? a : 1), iterate.slack().quotient(dy, direction.ds()));
                NewtonSteps.Direction other = steps.solve(iterate.residual(), damped(second), negligible);
                double b = Math.min(
                        iterate.slack().room(other.ds(), fraction()),
                        y.room(Vectors.plus(Vectors.plus(other.y(), mu, damping), -1, y.vector()), fraction()));
                if (b > a) {
                    Optional<Move> move = search(steps, other, damped(second), negligible, 1);
                    if (move.isPresent()) {
                        return move;
                    }
                }
            }
        }
        return search(steps, direction, damped(target), negligible, MOST_TRIALS);
    }

    private double[] damped(double[] target) {
        return Vectors.plus(target, -mu, damping);
    }

    private double[] target(double centre) {
        double[] target = Vectors.times(centre, iterate.slack().inverse());
        System.arraycopy(y.vector(), 0, target, 0, form.cones().equalities());
        return target;
    }

    private double fraction() {
        return form.cones().blocks() > 0 ? 0.9 : Math.max(0.99, 1 - mu / unit);
    }

    private Optional<Move> search(
            NewtonSteps steps, NewtonSteps.Direction direction, double[] target, double negligible, int trials) {
        Filter.Pair from = pair(iterate);
        double[] pull = damped(Vectors.times(mu, iterate.slack().inverse()));
        double slope = (Vectors.dot(gradient(), direction.dx()) - Vectors.dot(pull, direction.ds())) / unit;
        double[] terms = Vectors.termsOf(jacobian, Arrays.copyOf(point().x(), jacobian.numCols));
        Filter.Pair noise = new Filter.Pair(
                10 * Vectors.EPSILON * theta(terms),
                10
                        * Vectors.EPSILON
                        * (Math.abs(from.phi())
                                + Vectors.dot(Congruence.envelope(form.cones(), y.vector()), terms) / unit));
        double length = iterate.slack().room(direction.ds(), fraction());
        for (int count = 0; count < trials && !run.job().shouldStop(); count++, length /= 2) {
            NewtonSteps.Direction tried = direction;
            double taken = length;
            double[] residual = iterate.residual();
            double lastTheta = Double.POSITIVE_INFINITY;
            for (int corrections = 0; ; corrections++) {
                Iterate trial = trial(tried, taken).orElse(null);
                if (trial == null) {
                    break;
                }
                Filter.Pair pair = pair(trial);
                if (filter.accepts(from, pair, length, slope, noise) && accept(trial, tried, taken)) {

                    return Optional.of(new Move(Vectors.norm(Arrays.copyOf(tried.dx(), point().x().length)), taken));
                }
                if (count > 0
                        || corrections == MOST_CORRECTIONS
                        || pair.theta() < from.theta() && corrections == 0
                        || pair.theta() > 0.99 * lastTheta) {
                    break;
                }
                lastTheta = pair.theta();
                residual = Vectors.plus(trial.residual(), taken, residual);
                tried = steps.solve(residual, target, negligible);
                taken = iterate.slack().room(tried.ds(), fraction());
            }
        }
        return Optional.empty();
    }

    private Optional<Iterate> trial(NewtonSteps.Direction direction, double length) {
        double[] x = Vectors.plus(point().x(), length, Arrays.copyOf(direction.dx(), point().x().length));
        if (Vectors.firstNotFinite(x, x.length) >= 0) {
            return Optional.empty();
        }
        try {
            Point point = run.at(x);
            double[] slack = Vectors.plus(iterate.slack().vector(), length, direction.ds());
            if (0 > 0 && !form.isSplit()) {
                double[] values = form.values(point);
                Cones cones = form.cones();
                double keep = 0;
                for (int row = cones.equalities(); row < point.cones().scalarRows(); row++) {
                    slack[row] = -values[row] > keep * slack[row] ? -values[row] : slack[row];
                }
                for (int b = 0; b < cones.blocks(); b++) {
                    double[] own = Arrays.copyOfRange(values, cones.offset(b), cones.offset(b + 1));
                    if (Blocks.allBelow(
                            Cones.of(0, 0, cones.order(b)),
                            Vectors.plus(own, keep, Arrays.copyOfRange(slack, cones.offset(b), cones.offset(b + 1))),
                            0)) {
                        System.arraycopy(Vectors.times(-1, own), 0, slack, cones.offset(b), own.length);
                    }
                }
            }
            return point.hardViolation() > run.job().tolerance() / 2
                    ? Optional.empty()
                    : Iterate.of(form, point, slack);
        } catch (EvaluationException outsideDomain) {
            return Optional.empty();
        }
    }

    /** Returns false if the trial has no derivatives. The multipliers of the cones take a step of their own. */
    private boolean accept(Iterate trial, NewtonSteps.Direction direction, double length) {
        try {
            jacobian = form.jacobian(trial.point().differentiated());
        } catch (EvaluationException outsideDomain) {
            return false;
        }
        double[] change = Vectors.plus(Vectors.plus(direction.y(), mu, damping), -1, y.vector());
        double dual = y.room(change, fraction());
        double[] next = Vectors.plus(y.vector(), dual, change);
        for (int row = 0; row < form.cones().equalities(); row++) {
            next[row] = y.vector()[row] + length * change[row];
        }
        y = form.definite(next).orElse(y);
        iterate = trial;
        lastLength = Math.min(length, dual);
        return true;
    }

    private double theta(double[] residual) {
        double sum = 0;
        for (int row = 0; row < residual.length; row++) {
            sum += Math.abs(residual[row]) / sizes[row];
        }
        return sum;
    }

    private Filter.Pair pair(Iterate at) {
        double barrier = Vectors.dot(damping, at.slack().vector()) - at.slack().logDeterminant();
        return new Filter.Pair(theta(at.residual()), (at.point().objective() + mu * barrier) / unit);
    }

    private void lowerMu() {
        double[] effective = damped(y.vector());
        double[] slope = Vectors.plus(gradient(), 1, Vectors.transposeTimes(jacobian, effective));
        double[] scale = point().scale();
        double dual = 0;
        for (int i = 0; i < scale.length; i++) {
            dual = Math.max(dual, form.isFixed(i) ? 0 : Math.abs(slope[i] * scale[i]));
        }
        double load = 0;
        for (int row = 0; row < form.cones().scalarRows(); row++) {
            load += Math.abs(effective[row]) * sizes[row] / form.cones().scalarRows();
        }
        dual /= Math.max(1, load / (100 * unit));
        double primal = unit * Vectors.maxAbs(Vectors.over(iterate.residual(), sizes));
        Cones cones = form.cones();
        double products = 0;
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            products = Math.max(products, iterate.slack().vector()[row] * y.vector()[row]);
        }
        for (int b = 0; b < cones.blocks(); b++) {
            products = Math.max(
                    products,
                    Vectors.dot(iterate.slack().vector(), y.vector(), cones.offset(b), cones.offset(b + 1))
                            / cones.order(b));
        }
        double least = 0.02
                * run.job().tolerance()
                * Math.min(run.valueUnit(point()) / Math.max(1, degree), run.valueUnit(point()));

        boolean byStep = 0 > 0 && lastLength >= 0 && newton.shift() <= LEAST_SHIFT * unit;
        for (int count = 0;
                stepped
                        && mu > least
                        && (Math.max(Math.max(dual, primal), products - mu) <= CENTRED * mu || (byStep && count == 0))
                        && count < 5;
                count++) {
            mu = Math.max(least, Math.min(cut * mu, Math.max(0 * mu, mu * Math.sqrt(mu / unit))));
            filter.clear();
            damping = damping();
        }
    }
}
