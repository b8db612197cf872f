package com.example.auglag;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.nsdp.api.Cones;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodContext;
import org.nsdp.spi.MethodResult;

/** Minimises f plus the {@link Penalty} by Newton steps within the bounds, updates u, lowers p, and repeats. */
final class Auglag implements Method {
    private static final int MOST_ROUNDS = 50;
    private static final int MOST_STEPS_A_ROUND = 30;
    private static final double LEAST_PENALTY = 1e-7;

    /** A round ends once Newton's step promises less than this share of p. */
    private static final double SMALL_GAIN = 1e-4;

    /** The share of the old multipliers that an update keeps, so that none falls to 0 at once. */
    private static final double KEPT = 0.3;

    private static final double ARMIJO = 1e-4;
    private static final double ROUNDING = 1e-14;
    private static final double NEAR_BOUND = 1e-8;

    private final double cut;
    private Evaluator functions;
    private Cones cones;
    private double[] lower;
    private double[] upper;
    private double[] x;
    private double[] u;
    private double p = 1;

    Auglag(double cut) {
        this.cut = cut;
    }

    @Override
    public Optional<String> obstacle(Problem problem) {
        return problem.hasHessian() ? Optional.empty() : Optional.of("it needs second derivatives");
    }

    @Override
    public MethodResult solve(MethodContext context) {
        begin(context.problem(), context.multipliers());
        double[] y = u;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (int step = 0; step < MOST_STEPS_A_ROUND; step++) {
                Penalty penalty = penalty(x, p);
                y = penalty.y;
                if (context.residual(x, y) <= context.tolerance() || !context.report(x, y)) {
                    return MethodResult.of(x, y, "the residual is as small as asked");
                }
                if (newtonStep(penalty) < SMALL_GAIN * p) {
                    break;
                }
            }
            y = penalty(x, p).y;
            for (int row = 0; row < u.length; row++) {
                u[row] = row < cones.equalities() ? y[row] : KEPT * u[row] + (1 - KEPT) * y[row];
            }
            // The new p must stay clear of the blocks' largest eigenvalue.
            double lowered = Math.max(LEAST_PENALTY, cut * p);
            while (lowered < 0.9 * p && !isDefined(0.9 * lowered)) {
                lowered = (lowered + p) / 2;
            }
            p = lowered < 0.9 * p ? lowered : p;
        }
        return MethodResult.of(x, y, "the multipliers do not converge");
    }

    private void begin(Problem problem, double[] estimate) {
        functions = problem.newEvaluator();
        cones = problem.cones();
        lower = problem.lower();
        upper = problem.upper();
        x = problem.start();
        u = estimate;
        for (int row = cones.equalities(); row < cones.scalarRows(); row++) {
            u[row]++;
        }
        for (int block = 0; block < cones.blocks(); block++) {
            for (int i = 0; i < cones.order(block); i++) {
                u[cones.offset(block) + Cones.packedIndex(i, i)]++;
            }
        }
        while (p < Double.MAX_VALUE && !isDefined(p / 2)) {
            p *= 2;
        }
    }

    private Penalty penalty(double[] point, double parameter) {
        return new Penalty(cones, functions.constraints(point), u, parameter);
    }

    private boolean isDefined(double parameter) {
        return Double.isFinite(penalty(x, parameter).value);
    }

    /** Takes a projected Newton step, and returns the gain that it promised, or 0 if it failed. */
    private double newtonStep(Penalty penalty) {
        DMatrixRMaj jacobian = DConvertMatrixStruct.convert(functions.jacobian(x), (DMatrixRMaj) null);
        DMatrixRMaj gradient = new DMatrixRMaj(functions.gradient(x));
        CommonOps_DDRM.multAddTransA(jacobian, new DMatrixRMaj(penalty.y), gradient);
        DMatrixRMaj hessian = DConvertMatrixStruct.convert(functions.hessian(x, 1, penalty.y), (DMatrixRMaj) null);
        double[][] bent = IntStream.range(0, x.length)
                .mapToObj(j -> penalty.bend(CommonOps_DDRM.extractColumn(jacobian, j, null).data))
                .toArray(double[][]::new);
        CommonOps_DDRM.multAddTransAB(jacobian, new DMatrixRMaj(bent), hessian);
        for (int i = 0; i < x.length; i++) {
            // A variable that presses on its bound is cut loose from the others, and the projection holds it.
            if ((gradient.get(i) > 0 ? x[i] - lower[i] : upper[i] - x[i]) <= NEAR_BOUND) {
                for (int j = 0; j < x.length; j++) {
                    hessian.set(i, j, i == j ? 1 : 0);
                    hessian.set(j, i, i == j ? 1 : 0);
                }
            }
        }
        return search(gradient.data, newtonDirection(hessian, gradient), functions.objective(x) + penalty.value);
    }

    /** Shifts the Hessian until it is definite and the step at most as long as the point is large. */
    private double[] newtonDirection(DMatrixRMaj hessian, DMatrixRMaj gradient) {
        DMatrixRMaj step = new DMatrixRMaj(x.length, 1);
        double radius = 1 + CommonOps_DDRM.elementMaxAbs(new DMatrixRMaj(x));
        for (double shift = ROUNDING; shift < Double.MAX_VALUE; shift *= 4) {
            DMatrixRMaj shifted = CommonOps_DDRM.add(hessian, shift, CommonOps_DDRM.identity(x.length), null);
            if (CommonOps_DDRM.solveSPD(shifted, gradient, step) && CommonOps_DDRM.elementMaxAbs(step) <= radius) {
                return step.data;
            }
        }
        return new double[x.length];
    }

    private double search(double[] gradient, double[] direction, double before) {
        double promised = 0;
        for (double length = 1; length > ROUNDING; length /= 2) {
            double[] trial = x.clone();
            double gain = 0;
            for (int i = 0; i < x.length; i++) {
                trial[i] = Math.max(lower[i], Math.min(upper[i], x[i] - length * direction[i]));
                gain += gradient[i] * (x[i] - trial[i]);
            }
            promised = Math.max(promised, gain);
            if (gain > 0 && value(trial) <= before - ARMIJO * gain + ROUNDING * (1 + Math.abs(before))) {
                x = trial;
                return promised;
            }
        }
        return 0;
    }

    /** The next step needs the derivatives too, so a point without them has no value. */
    private double value(double[] point) {
        try {
            functions.gradient(point);
            functions.jacobian(point);
            return functions.objective(point) + penalty(point, p).value;
        } catch (EvaluationException outsideDomain) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
