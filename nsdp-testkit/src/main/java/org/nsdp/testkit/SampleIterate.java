package org.nsdp.testkit;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.spi.HessianContext;

/** An iterate of a problem with one equality, one inequality and one block, whose Lagrangian has a given Hessian. */
final class SampleIterate implements HessianContext {
    private static final Cones CONES = Cones.of(1, 1, 2);

    private final DMatrixSparseCSC hessian;
    private final double[] step;
    private final double[] change;
    private final double[] constraints = {0, -1, 0, 0, -2};
    private final double[] multipliers = {-1, 0, 3, 0, 0};
    private final double[] boundMultipliers;
    private final DMatrixSparseCSC jacobian;

    SampleIterate(DMatrixRMaj hessian, double[] step, double[] change) {
        this.hessian = Matrices.sparse(hessian);
        this.step = step;
        this.change = change;
        boundMultipliers = new double[step.length];
        jacobian = Matrices.sparse(Matrices.gaussian(CONES.rows(), step.length, new Random(1)));
    }

    /** Returns the iterate after a step on a quadratic. */
    static SampleIterate after(DMatrixRMaj hessian, double[] step) {
        return new SampleIterate(hessian, step, Matrices.times(Matrices.sparse(hessian), step));
    }

    /** Returns every number that the iterate holds. */
    String contents() {
        return Arrays.deepToString(new double[][] {
            hessian.nz_values, step, change, constraints, multipliers, boundMultipliers, jacobian.nz_values
        });
    }

    @Override
    public int size() {
        return step.length;
    }

    @Override
    public double[] step() {
        return step;
    }

    @Override
    public double[] gradientChange() {
        return change;
    }

    @Override
    public Optional<DMatrixSparseCSC> exactHessian() {
        return Optional.of(hessian);
    }

    @Override
    public Cones cones() {
        return CONES;
    }

    @Override
    public double[] constraints() {
        return constraints;
    }

    @Override
    public DMatrixSparseCSC jacobian() {
        return jacobian;
    }

    @Override
    public double[] multipliers() {
        return multipliers;
    }

    @Override
    public double[] boundMultipliers() {
        return boundMultipliers;
    }
}
