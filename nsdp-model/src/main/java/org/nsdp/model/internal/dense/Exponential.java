package org.nsdp.model.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.linalg.Dense;

/** The matrix exponential, by Higham's scaling and squaring of the Padé approximant of degree 13. */
public final class Exponential {
    private static final int DEGREE = 13;
    /** Up to this size of its argument, the approximant's backward error is below rounding. */
    private static final double REACH = 5.37;
    /** That error is a series from the power 27 on, all of whose powers are products of the fifth and the sixth. */
    private static final int POWER = 5;

    private Exponential() {}

    /** Returns the exponential, whose entries are not finite where it overflows. */
    public static DMatrixRMaj of(DMatrixRMaj given) {
        Balance balance = new Balance(given);
        DMatrixRMaj a = balance.balanced;
        int squarings = Math.max(0, Math.getExponent(size(a) / REACH) + 1);
        CommonOps_DDRM.scale(Math.scalb(1.0, -squarings), a);
        DMatrixRMaj result = approximant(a);
        for (int left = squarings; left >= 0; left--) {
            // The eigenvalues that can be read off would lose a digit to every third squaring.
            for (int i = 0; i < a.numRows; i++) {
                if (i < balance.first || i >= balance.end) {
                    result.set(i, i, Math.exp(Math.scalb(a.get(i, i), squarings - left)));
                }
            }
            result = left > 0 ? Dense.multiply(result, result) : result;
        }
        return balance.undo(result, balance);
    }

    /** Returns the larger ‖|A|ᵏ‖^(1/k) of two powers. The norm itself would overscale (Al-Mohy and Higham). */
    private static double size(DMatrixRMaj a) {
        DMatrixRMaj absolute = a.copy();
        CommonOps_DDRM.abs(absolute);
        DMatrixRMaj sums = new DMatrixRMaj(a.numRows, 1);
        Arrays.fill(sums.data, 1);
        double logNorm = 0;
        double size = 0;
        for (int k = 1; k <= POWER + 1; k++) {
            sums = Dense.multiply(absolute, sums);
            double growth = CommonOps_DDRM.elementMax(sums);
            if (growth == 0) {
                break;
            }
            CommonOps_DDRM.divide(sums, growth);
            logNorm += Math.log(growth);
            size = k < POWER ? 0 : Math.max(size, Math.exp(logNorm / k));
        }
        return size;
    }

    /** Returns (V − U)⁻¹·(V + U), for the even part V and the odd part U of the numerator. */
    private static DMatrixRMaj approximant(DMatrixRMaj a) {
        DMatrixRMaj square = Dense.multiply(a, a);
        DMatrixRMaj power = CommonOps_DDRM.identity(a.numRows);
        DMatrixRMaj even = a.createLike();
        DMatrixRMaj odd = a.createLike();
        double coefficient = 1;
        for (int k = 0; k <= DEGREE; k++) {
            power = k > 0 && k % 2 == 0 ? Dense.multiply(power, square) : power;
            CommonOps_DDRM.addEquals(k % 2 == 0 ? even : odd, coefficient, power);
            coefficient *= (DEGREE - k) / ((k + 1.0) * (2 * DEGREE - k));
        }
        odd = Dense.multiply(a, odd);
        DMatrixRMaj result = a.createLike();
        if (!CommonOps_DDRM.solve(
                CommonOps_DDRM.subtract(even, odd, null), CommonOps_DDRM.add(even, odd, null), result)) {
            Arrays.fill(result.data, Double.NaN);
        }
        return result;
    }
}
