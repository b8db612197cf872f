package com.example.auglag;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.api.Cones;

/**
 * The penalty terms at the constraint values c, for multipliers u and a parameter p. An equality adds uc + c²/2p, an
 * inequality up·φ(c/p), and a block ⟨U, p²Z − pI⟩ with Z = (pI − C)⁻¹.
 */
final class Penalty {
    /** The derivative by c, which is the next estimate of the multipliers. */
    final double[] y;

    /** The sum of the terms, which is infinite unless C ≺ pI. */
    double value;

    private final Cones cones;
    private final double[] curvature;
    private final List<DMatrixRMaj> inverses = new ArrayList<>();

    Penalty(Cones cones, double[] c, double[] u, double p) {
        this.cones = cones;
        y = new double[c.length];
        curvature = new double[cones.scalarRows()];
        for (int row = 0; row < cones.scalarRows(); row++) {
            double t = c[row] / p;
            if (row < cones.equalities()) {
                value += c[row] * (u[row] + t / 2);
                y[row] = u[row] + t;
                curvature[row] = 1 / p;
            } else {
                // φ is quadratic down to −½, and goes on as a logarithm with the same two derivatives.
                value += u[row] * p * (t >= -0.5 ? t + t * t / 2 : -Math.log(-2 * t) / 4 - 0.375);
                y[row] = u[row] * (t >= -0.5 ? 1 + t : -0.25 / t);
                curvature[row] = u[row] / p * (t >= -0.5 ? 1 : 0.25 / (t * t));
            }
        }
        for (int block = 0; block < cones.blocks(); block++) {
            DMatrixRMaj z = CommonOps_DDRM.identity(cones.order(block));
            CommonOps_DDRM.add(p, z, -1, cones.unpack(c, block), z);
            if (!CommonOps_DDRM.invertSPD(z.copy(), z)) {
                value = Double.POSITIVE_INFINITY;
                return;
            }
            inverses.add(z);
            DMatrixRMaj weight = cones.unpack(u, block);
            value +=
                    p * (p * CommonOps_DDRM.trace(CommonOps_DDRM.mult(weight, z, null)) - CommonOps_DDRM.trace(weight));
            Cones.pack(symmetricProduct(p * p / 2, z, weight, z), y, cones.offset(block));
        }
    }

    /** Returns the second derivative by c times a change D of c. On a block that is YDZ + ZDY. */
    double[] bend(double[] change) {
        double[] bent = new double[change.length];
        for (int row = 0; row < curvature.length; row++) {
            bent[row] = curvature[row] * change[row];
        }
        for (int block = 0; block < cones.blocks(); block++) {
            DMatrixRMaj d = cones.unpack(change, block);
            Cones.pack(symmetricProduct(1, cones.unpack(y, block), d, inverses.get(block)), bent, cones.offset(block));
        }
        return bent;
    }

    /** Returns factor·(ABC + CBA). */
    private static DMatrixRMaj symmetricProduct(double factor, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
        DMatrixRMaj product = CommonOps_DDRM.mult(factor, CommonOps_DDRM.mult(a, b, null), c, null);
        return CommonOps_DDRM.add(product, CommonOps_DDRM.transpose(product, null), null);
    }
}
