package org.nsdp.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.InvalidInputException;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianContext;
import org.nsdp.spi.HessianStrategy;

/**
 * The Lagrangian's Hessian H, made convex as H + c·M, where M is the curvature of {@link ActiveFace}. A step that keeps
 * the active constraints active has Ms = 0, so near a solution it is Newton's own. What is still indefinite has its
 * negative eigenvalues mirrored. All of this happens in the variables' scale, with H and M of largest entry 1.
 */
final class ExactHessian implements HessianStrategy {
    private static final double ROUNDING = 1e-12;
    /** The negative eigenvalue, relative to the largest entry, that may be left in the caller's scale. */
    private static final double CALLER_ROUNDING = 1e-10;

    private static final double LEAST_WEIGHT = 1e-6;
    private static final double MOST_WEIGHT = 1e8;
    private static final double MOST_FORCE = 30;
    private static final double LEAST_KEPT = 0.05;
    private static final double SADDLE = 1e-6;
    private static final int MOST_LOW_RANK_FAILURES = 2;

    private final Definiteness plain = new Definiteness();
    private final Definiteness stiffened = new Definiteness();
    private double previousShift;
    private double previousWeight = 1;
    private int lowRankFailures;

    @Override
    public Curvature next(HessianContext context) {
        DMatrixSparseCSC exact = context.exactHessian()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "the Hessian strategy 'exact' needs second derivatives, and the problem has none; choose bfgs"));
        double[] scale = context.scale();
        DMatrixSparseCSC hessian = Sparse.congruent(exact, scale, new double[exact.nz_length]);
        double size = Sparse.normalize(hessian);
        if (!Double.isFinite(size)) {
            return Curvature.scaledIdentity(scale.length, 0);
        }
        double[] back = new double[scale.length];
        Arrays.setAll(back, i -> Math.sqrt(size) / scale[i]);
        if (size == 0 || plain.isPositiveDefinite(hessian, 0.1 * ROUNDING)) {
            previousShift = 0;
            return isConvexAsItIs(exact, scale, size) ? Curvature.of(exact) : unscaled(shifted(hessian), back, false);
        }
        ActiveFace face = new ActiveFace(context, scale, hessian.nz_length);
        double[] step = context.step().clone();
        Arrays.setAll(step, i -> step[i] / scale[i]);
        return byLowRank(hessian, face, step, back).orElseGet(() -> byFullFace(hessian, face, step, back));
    }

    /** What is rounding in the variables' scale can be the largest entry in the caller's, where a variable is small. */
    private boolean isConvexAsItIs(DMatrixSparseCSC exact, double[] scale, double scaledSize) {
        double smallest = Arrays.stream(scale).min().orElse(1);
        double allowed = CALLER_ROUNDING * Sparse.largest(exact);
        return allowed == 0
                || (scaledSize > 0 && 0.1 * ROUNDING * scaledSize / smallest / smallest <= allowed)
                || plain.isPositiveDefinite(exact, allowed);
    }

    /** A matrix that is definite with no help from rounding stays so in any scale. */
    private DMatrixSparseCSC shifted(DMatrixSparseCSC hessian) {
        return new Pencil(hessian, new DMatrixSparseCSC(hessian.numRows, hessian.numCols, 0), plain).at(0, ROUNDING);
    }

    /** Returns a convex matrix, which it overwrites, in the caller's scale. */
    private static Curvature unscaled(DMatrixSparseCSC convex, double[] back, boolean nearSaddle) {
        Curvature curvature = Curvature.of(Sparse.congruent(convex, back, convex.nz_values));
        return nearSaddle ? curvature.nearSaddle() : curvature;
    }

    private Optional<Curvature> byLowRank(DMatrixSparseCSC hessian, ActiveFace face, double[] step, double[] back) {
        if (lowRankFailures == MOST_LOW_RANK_FAILURES || face.hasSparseBlock() || !face.isCostly()) {
            return Optional.empty();
        }
        LowRankRepair repair = new LowRankRepair(hessian, face, ROUNDING);
        double most = mostWeight(Vectors.times(hessian, step), face.times(step), step);
        DMatrixSparseCSC convex = repair.run(Math.max(1, previousWeight / 2), most) ? repair.matrix(ROUNDING) : null;
        if (convex == null || !(repair.isProven() || stiffened.isPositiveDefinite(convex, ROUNDING))) {
            lowRankFailures++;
            return Optional.empty();
        }
        previousShift = 2 * repair.mirrored();
        previousWeight = repair.weight();
        if (repair.mirrored() > 0) {
            soften(convex, step, Vectors.fastDot(step, repair.timesUnmirrored(step)));
        }
        return Optional.of(unscaled(convex, back, repair.mirrored() > SADDLE).verified());
    }

    private Curvature byFullFace(DMatrixSparseCSC hessian, ActiveFace face, double[] step, double[] back) {
        Pencil pencil = new Pencil(hessian, face.matrix(), stiffened);
        double most = mostWeight(Vectors.times(hessian, step), Vectors.times(pencil.face(), step), step);
        double shift = leastShift(pencil, most);
        double weight = leastWeight(pencil, most, shift);
        previousShift = shift;
        previousWeight = weight;
        if (shift <= ROUNDING) {
            return unscaled(pencil.at(weight, shift), back, false);
        }
        if (face.hasSparseBlock()) {
            return withoutFill(hessian, step, back, !SparseRepair.isConvexAlong(face, pencil));
        }
        DMatrixSparseCSC convex = Mirror.of(pencil.at(weight, 0), shift);
        soften(convex, step, Vectors.fastDot(step, Vectors.times(pencil.at(weight, 0), step)));
        return unscaled(convex, back, shift > SADDLE && !pencil.isDefinite(MOST_WEIGHT, SADDLE));
    }

    private Curvature withoutFill(DMatrixSparseCSC hessian, double[] step, double[] back, boolean nearSaddle) {
        Pencil parts = SparseRepair.split(hessian, step, plain);
        return unscaled(parts.at(1, leastShift(parts, 1)), back, nearSaddle);
    }

    /**
     * Caps c so that, along the last step, c·M would not have outweighed H. While the iterates cross the active face, a
     * large c would pin them to a face that is wrong; once they move along it, the cap lifts by itself.
     */
    private double mostWeight(double[] pull, double[] resistance, double[] step) {
        double across = Vectors.fastDot(step, resistance);
        if (!(across > 0)) {
            return MOST_WEIGHT;
        }
        double byEnergy =
                (Math.abs(Vectors.fastDot(step, pull)) + previousShift * Vectors.fastDot(step, step)) / across;
        double byForce = MOST_FORCE * Math.sqrt(Vectors.fastDot(pull, pull) / Vectors.fastDot(resistance, resistance));
        return Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, Math.min(byEnergy, byForce)));
    }

    /**
     * Takes back the curvature that mirroring added along the last step s, by B − (1 − τ)·Bss'B / s'Bs. Convergence that
     * has turned linear creeps along one such direction. A sparse matrix stays as it is.
     */
    private static void soften(DMatrixSparseCSC convex, double[] step, double trueCurvature) {
        int order = step.length;
        if (convex.nz_length < (long) order * order) {
            return;
        }
        double[] pull = Vectors.times(convex, step);
        double curvature = Vectors.fastDot(step, pull);
        double trace = 0;
        for (int i = 0; i < order; i++) {
            trace += convex.nz_values[i * (order + 1)];
        }
        // An s'Bs that is mostly rounding would take back more than B has.
        if (!(curvature > Math.max(Double.MIN_NORMAL / ROUNDING, ROUNDING * trace * Vectors.fastDot(step, step)))) {
            return;
        }
        double kept = Math.min(1, Math.max(LEAST_KEPT, Math.abs(trueCurvature) / curvature));
        double factor = (1 - kept) / curvature;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < order; i++) {
                convex.nz_values[j * order + i] -= factor * (pull[j] * pull[i]);
            }
        }
    }

    /** Returns about twice the least σ that makes H + c·M + σI definite, or the rounding level if none is needed. */
    private double leastShift(Pencil pencil, double weight) {
        if (pencil.isDefinite(weight, ROUNDING)) {
            return ROUNDING;
        }
        double most = 2.0 * pencil.hessian().numCols;
        return 2 * least(ROUNDING, most, previousShift / 2, shift -> pencil.isDefinite(weight, shift));
    }

    private double leastWeight(Pencil pencil, double most, double shift) {
        return 1.5 * least(LEAST_WEIGHT, most, previousWeight / 1.5, weight -> pencil.isDefinite(weight, shift));
    }

    /** Returns, within a factor 2, the least value up to high that passes a monotone test. It gallops from a guess. */
    private static double least(double low, double high, double guess, DoublePredicate passes) {
        double failing = low;
        double passing = high;
        double trial = guess;
        for (double stride = 2; passing > 2 * failing; stride *= stride) {
            if (!(trial > failing && trial < passing)) {
                trial = Math.sqrt(failing * passing);
                stride = Double.POSITIVE_INFINITY;
            }
            if (passes.test(trial)) {
                passing = trial;
                trial /= stride;
            } else {
                failing = trial;
                trial *= stride;
            }
        }
        return passing;
    }
}
