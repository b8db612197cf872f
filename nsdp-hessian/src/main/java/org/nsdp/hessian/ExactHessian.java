package org.nsdp.hessian;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianContext;
import org.nsdp.spi.HessianStrategy;

final class ExactHessian implements HessianStrategy {
    @Override
    public Curvature next(HessianContext context) {
        DMatrixSparseCSC hs = context.exactHessian().orElseThrow();
        int n = context.size();
        double[] s = context.scale();
        if (n > 500 && new Definiteness().isPositiveDefinite(hs, 1e-12)) return Curvature.of(hs);
        DMatrixRMaj h = new DMatrixRMaj(n, n);
        for (int j = 0; j < n; j++)
            for (int k = hs.col_idx[j]; k < hs.col_idx[j + 1]; k++)
                h.set(hs.nz_rows[k], j, hs.nz_values[k] * s[j] * s[hs.nz_rows[k]]);
        double hn = max(h);
        DMatrixRMaj m = face(context, s);
        if (hn == 0 || pd(h, m, 0, 1e-13 * hn)) return Curvature.of(hs);
        double mn = max(m);
        double c = 0;
        DMatrixRMaj b;
        double sigma = 1e-12 * hn;
        double cmax = mn > 0 ? 1e4 * hn / mn : 0;
        if (!pd(h, m, cmax, sigma)) {
            double lo = sigma, hi = n * hn * 2;
            while (hi / lo > 1.3) {
                double mid = Math.sqrt(lo * hi);
                if (pd(h, m, cmax, mid)) hi = mid;
                else lo = mid;
            }
            sigma = 2 * hi;
        }
        if (mn > 0) {
            double lo = 1e-6 * hn / mn, hi = cmax;
            while (hi / lo > 1.5) {
                double mid = Math.sqrt(lo * hi);
                if (pd(h, m, mid, sigma)) hi = mid;
                else lo = mid;
            }
            c = hi * 1.5;
        }
        if (sigma > 1e-12 * hn) b = SymmetricEigen.of(sum(h, m, c, 0)).map(Math::abs);
        else b = sum(h, m, c, sigma);
        for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) b.data[i * n + j] /= s[i] * s[j];
        return Curvature.of(b);
    }

    static double max(DMatrixRMaj a) {
        double m = 0;
        for (double v : a.data) m = Math.max(m, Math.abs(v));
        return m;
    }

    static DMatrixRMaj sum(DMatrixRMaj h, DMatrixRMaj m, double c, double sigma) {
        DMatrixRMaj b = h.copy();
        for (int i = 0; i < b.data.length; i++) b.data[i] += c * m.data[i];
        for (int i = 0; i < b.numRows; i++) b.add(i, i, sigma);
        return b;
    }

    static boolean pd(DMatrixRMaj h, DMatrixRMaj m, double c, double sigma) {
        return Dense.cholesky(sum(h, m, c, sigma)).isPresent();
    }

    static DMatrixRMaj face(HessianContext context, double[] s) {
        int n = s.length;
        Cones cones = context.cones();
        double[] y = context.multipliers();
        double[] z = context.boundMultipliers();
        DMatrixSparseCSC js = context.jacobian();
        DMatrixRMaj jt = new DMatrixRMaj(n, cones.rows());
        for (int j = 0; j < n; j++)
            for (int k = js.col_idx[j]; k < js.col_idx[j + 1]; k++) jt.set(j, js.nz_rows[k], js.nz_values[k] * s[j]);
        int count = cones.scalarRows() + cones.blocks();
        double[] force = new double[count];
        double top = 0;
        for (int q = 0; q < count; q++) {
            int from = q < cones.scalarRows() ? q : cones.offset(q - cones.scalarRows()),
                    to = q < cones.scalarRows() ? q + 1 : cones.offset(q - cones.scalarRows() + 1);
            for (int j = 0; j < n; j++) {
                double t = 0;
                for (int r = from; r < to; r++) t += jt.get(j, r) * y[r];
                force[q] = Math.max(force[q], Math.abs(t));
            }
            top = Math.max(top, force[q]);
        }
        for (int j = 0; j < n; j++) top = Math.max(top, Math.abs(z[j]) * s[j]);
        DMatrixRMaj m = new DMatrixRMaj(n, n);
        double act = 1e-4;
        for (int q = 0; q < count; q++) {
            double a = q < cones.equalities() ? 1 : top > 0 ? Math.min(1, Math.pow(force[q] / (act * top), 2)) : 0;
            if (a < 1e-4) continue;
            DMatrixRMaj w;
            if (q < cones.scalarRows()) {
                w = new DMatrixRMaj(n, 1);
                for (int j = 0; j < n; j++) w.set(j, 0, jt.get(j, q));
            } else {
                int bl = q - cones.scalarRows(), o = cones.order(bl);
                SymmetricEigen e = SymmetricEigen.of(cones.unpack(y, bl));
                double big = e.values()[o - 1], pw = 0.5, cut = 1e-9;
                DMatrixRMaj u = e.map(v -> v > cut * big ? Math.pow(v / big, pw) : 0);
                w = new DMatrixRMaj(n, Cones.packedSize(o));
                for (int j = 0; j < n; j++)
                    Cones.pack(
                            Dense.multiply(
                                    u,
                                    Dense.multiply(Cones.unpack(jt.data, j * cones.rows() + cones.offset(bl), o), u)),
                            w.data,
                            j * w.numCols);
            }
            DMatrixRMaj g = Dense.multiplyTransposedRight(w, w);
            double gn = max(g);
            if (gn > 0) for (int i = 0; i < g.data.length; i++) m.data[i] += a * g.data[i] / gn;
        }
        for (int j = 0; j < n; j++) {
            double a = top > 0 ? Math.min(1, Math.pow(z[j] * s[j] / (act * top), 2)) : 0;
            if (a >= 1e-4) m.add(j, j, a);
        }
        return m;
    }
}
