package org.nsdp.hessian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.internal.Lanczos;
import org.nsdp.linalg.internal.Vectors;

/**
 * Makes a large sparse H with few negative eigenvalues convex by terms of rank one, without forming the face's
 * curvature M. Each direction v of negative curvature adds the part of M that acts on it, as a step of a pivoted
 * Cholesky factorisation would. The sum N has 0 ⪯ N ⪯ M, so Ms = 0 still implies Ns = 0. What c·M cannot mend is
 * mirrored.
 */
final class LowRankRepair {
    private static final int MOST_ROUNDS = 24;
    private static final int LEAST_LANCZOS_STEPS = 10;
    private static final int MOST_LANCZOS_STEPS = 60;
    private static final double ACCURACY = 1e-4;

    private final DMatrixSparseCSC hessian;
    private final ActiveFace face;
    private final double rounding;
    private final Lanczos lanczos;
    private final List<double[]> faceTerms = new ArrayList<>();
    private final List<double[]> mirrorTerms = new ArrayList<>();

    /** The variable that moves most in each direction of negative curvature. */
    private final Set<Integer> culprits = new TreeSet<>();

    private double weight;
    private double mirrored;
    private int rounds;

    @SuppressWarnings("ArrayRecordComponent")
    private record LowestEigenpair(double value, double[] vector) {}

    /** Eigenvalues above −rounding count as none. */
    LowRankRepair(DMatrixSparseCSC hessian, ActiveFace face, double rounding) {
        this.hessian = hessian;
        this.face = face;
        this.rounding = rounding;
        lanczos = new Lanczos(hessian.numCols, MOST_LANCZOS_STEPS);
    }

    /** Returns whether a few terms leave no negative curvature that can be found. That is no proof. */
    boolean run(double firstWeight, double mostWeight) {
        weight = Math.min(firstWeight, mostWeight);
        LowestEigenpair lowest = stiffen(mostWeight);
        while (lowest.value() < -rounding && rounds < MOST_ROUNDS) {
            mirrored = Math.max(mirrored, -lowest.value());
            mirrorTerms.add(Vectors.times(Math.sqrt(-2 * lowest.value()), lowest.vector()));
            lowest = lowest();
        }
        return lowest.value() >= -rounding;
    }

    /** Raises c while that helps. If the curvature stays negative, returns to the least c that did half as well. */
    private LowestEigenpair stiffen(double mostWeight) {
        NavigableMap<Double, Double> weightByValue = new TreeMap<>();
        LowestEigenpair lowest = lowest();
        for (; lowest.value() < -rounding && rounds < MOST_ROUNDS; lowest = lowest()) {
            double[] v = lowest.vector();
            double[] missing = face.times(v);
            double resistance = Vectors.fastDot(v, missing);
            addTerms(-1, faceTerms, v, missing);
            double unused = Vectors.fastDot(v, missing);
            if (weight * unused > -0.5 * lowest.value()) {
                faceTerms.add(Vectors.times(1 / Math.sqrt(unused), missing));
                continue;
            }
            weightByValue.put(lowest.value(), weight);
            if ((mostWeight - weight) * resistance <= -0.5 * lowest.value()) {
                weight = Collections.min(
                        weightByValue.tailMap(2 * lowest.value()).values());
                return lowest();
            }
            weight = Math.min(mostWeight, Math.max(2 * weight, weight - 2 * lowest.value() / resistance));
        }
        return lowest;
    }

    private LowestEigenpair lowest() {
        rounds++;
        double least =
                lanczos.run(this::multiply, LEAST_LANCZOS_STEPS, (value, error) -> error <= ACCURACY * Math.abs(value));
        LowestEigenpair lowest = new LowestEigenpair(least, lanczos.vector());
        double[] v = lowest.vector();
        if (lowest.value() < -rounding) {
            culprits.add(IntStream.range(0, v.length).reduce(0, (a, b) -> Math.abs(v[b]) > Math.abs(v[a]) ? b : a));
        }
        return lowest;
    }

    private void multiply(double[] v, double[] product) {
        Vectors.set(1, timesUnmirrored(v), product);
        addTerms(1, mirrorTerms, v, product);
    }

    /** Returns (H + c·N)v. */
    double[] timesUnmirrored(double[] v) {
        double[] product = Vectors.times(hessian, v);
        addTerms(weight, faceTerms, v, product);
        return product;
    }

    private static void addTerms(double factor, List<double[]> terms, double[] v, double[] product) {
        for (double[] term : terms) {
            Vectors.add(factor * Vectors.fastDot(term, v), term, product);
        }
    }

    double weight() {
        return weight;
    }

    /** Returns the size of the most negative eigenvalue that was mirrored, or 0. */
    double mirrored() {
        return mirrored;
    }

    private List<double[]> terms() {
        List<double[]> terms = new ArrayList<>(mirrorTerms);
        faceTerms.forEach(term -> terms.add(Vectors.times(Math.sqrt(weight), term)));
        return terms;
    }

    /** Returns whether sparse work alone shows that the repaired matrix is definite. */
    boolean isProven() {
        return LowRankProof.holds(hessian, terms(), culprits);
    }

    /** Returns the repaired matrix, with every entry stored. */
    DMatrixSparseCSC matrix(double shift) {
        int order = hessian.numCols;
        List<double[]> terms = terms();
        DMatrixSparseCSC full = Sparse.full(order);
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            Arrays.fill(column, 0);
            column[j] = shift;
            for (int k = hessian.col_idx[j]; k < hessian.col_idx[j + 1]; k++) {
                column[hessian.nz_rows[k]] += hessian.nz_values[k];
            }
            for (double[] term : terms) {
                Vectors.add(term[j], term, column);
            }
            System.arraycopy(column, 0, full.nz_values, j * order, order);
        }
        return full;
    }
}
