package org.nsdp.core.internal.restated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Functions;

/** Restates a problem with no objective, as some {@link Piece pieces} of its constraints, each with a margin added. */
public final class Pieces {
    private final Functions functions;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<double[]> margins = new ArrayList<>();

    public Pieces(Functions functions) {
        this.functions = functions;
    }

    public void add(Piece piece, double[] margin) {
        pieces.add(piece);
        margins.add(margin);
    }

    /** Returns the problem within some bounds. It serves the thread of the functions. */
    public Problem problem(double[] lower, double[] upper) {
        Problem original = functions.problem();
        ProblemDeclaration declaration = Problem.declare()
                .bounds(lower, upper)
                .objectiveDegree(Problem.Degree.CONSTANT)
                .hasHessian(original.hasHessian());
        original.variables().forEach(declaration::variable);
        pieces.forEach(piece -> declaration.constraint(piece.constraint()));
        return declaration.build(Mapped::new);
    }

    private final class Mapped extends NoObjective {
        private final int[] sources;
        private final double[] offsets;

        /** The rows that copy one source form a list: its first, and the next of each, or −1. */
        private final int[] first;

        private final int[] next;

        Mapped(Problem problem) {
            super(functions);
            sources = new int[problem.cones().rows()];
            offsets = new double[sources.length];
            for (int k = 0; k < pieces.size(); k++) {
                System.arraycopy(pieces.get(k).rows(), 0, sources, problem.constraintOffset(k), margins.get(k).length);
                System.arraycopy(margins.get(k), 0, offsets, problem.constraintOffset(k), margins.get(k).length);
            }
            first = new int[functions.problem().cones().rows()];
            next = new int[sources.length];
            Arrays.fill(first, -1);
            for (int row = sources.length - 1; row >= 0; row--) {
                next[row] = first[sources[row]];
                first[sources[row]] = row;
            }
        }

        @Override
        public double[] constraints(double[] x) {
            double[] inner = super.constraints(x);
            double[] values = new double[sources.length];
            Arrays.setAll(values, row -> inner[sources[row]] + offsets[row]);
            return values;
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] x) {
            DMatrixSparseCSC inner = super.jacobian(x);
            // A row is in its own constraint, and in one submatrix at most.
            long[] keys = new long[2 * inner.nz_length];
            ColumnWriter writer = new ColumnWriter(sources.length, x.length, keys.length);
            for (int j = 0; j < x.length; j++) {
                int count = 0;
                for (int k = inner.col_idx[j]; k < inner.col_idx[j + 1]; k++) {
                    for (int row = first[inner.nz_rows[k]]; row >= 0; row = next[row]) {
                        keys[count++] = (long) row << 32 | k;
                    }
                }
                Arrays.sort(keys, 0, count);
                for (int k = 0; k < count; k++) {
                    writer.add((int) (keys[k] >> 32), inner.nz_values[(int) keys[k]]);
                }
                writer.endColumn();
            }
            return writer.finish();
        }

        @Override
        public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
            double[] inner = new double[first.length];
            for (int row = 0; row < sources.length; row++) {
                inner[sources[row]] += multipliers[row];
            }
            return super.hessian(x, 0, inner);
        }
    }
}
