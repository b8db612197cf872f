package org.nsdp.core.internal.sqp.step;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianContext;
import org.nsdp.spi.HessianStrategy;

/**
 * Feeds a {@link HessianStrategy} the iterates in fixed units, x = scale∘u and f = unit·φ, and turns its answer back
 * into a stand-in for the Hessian of f + y'c.
 */
public final class CurvatureSource {
    private final Functions functions;
    private final HessianStrategy strategy;
    private final double[] scale;
    private final double unit;
    private @Nullable Point previous;
    private boolean nearSaddle;

    public CurvatureSource(Run run, double[] scale, double unit) {
        functions = run.functions();
        strategy = run.job().components().newHessianStrategy();
        this.scale = scale;
        this.unit = unit;
    }

    /** Returns the curvature at the next iterate. Its values are a new array. */
    public DMatrixSparseCSC at(Point point, Multipliers multipliers) {
        Context context = new Context(previous == null ? point : previous, point, multipliers);
        previous = point;
        double[] inverse = Vectors.over(Vectors.filled(scale.length, 1), scale);
        Curvature curvature = strategy.next(context);
        nearSaddle = curvature.isNearSaddle();
        return SparseMatrices.scaled(unit, inverse, curvature.matrix(), inverse);
    }

    /** Returns whether the strategy warned of a saddle at the latest iterate. */
    public boolean isNearSaddle() {
        return nearSaddle;
    }

    private final class Context implements HessianContext {
        private final Point from;
        private final Point to;
        private final Multipliers estimate;

        Context(Point from, Point to, Multipliers estimate) {
            this.from = from;
            this.to = to;
            this.estimate = estimate;
        }

        @Override
        public int size() {
            return scale.length;
        }

        @Override
        public double[] scale() {
            return Vectors.over(to.scale(), scale);
        }

        @Override
        public double[] step() {
            return Vectors.over(Vectors.plus(to.x(), -1, from.x()), scale);
        }

        @Override
        public double[] gradientChange() {
            double[] y = multipliers();
            return Vectors.times(
                    scale, Vectors.plus(to.lagrangianGradient(1 / unit, y), -1, from.lagrangianGradient(1 / unit, y)));
        }

        @Override
        public Optional<DMatrixSparseCSC> exactHessian() {
            return functions.problem().hasHessian()
                    ? Optional.of(
                            SparseMatrices.scaled(1, scale, functions.hessian(to.x(), 1 / unit, multipliers()), scale))
                    : Optional.empty();
        }

        @Override
        public Cones cones() {
            return to.cones();
        }

        @Override
        public double[] constraints() {
            return to.constraints();
        }

        @Override
        public DMatrixSparseCSC jacobian() {
            return SparseMatrices.scaled(1, null, to.jacobian(), scale);
        }

        @Override
        public double[] multipliers() {
            return Vectors.times(1 / unit, estimate.y());
        }

        @Override
        public double[] boundMultipliers() {
            return Vectors.times(1 / unit, Vectors.times(scale, estimate.z()));
        }
    }
}
