package org.nsdp.core.internal.units;

import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;

/**
 * Numbers the scalar rows and the rows of each block, which are called lines. Each line has a factor d, and the entry
 * (i, j) of a block has the weight dᵢ·dⱼ. A scalar row is a block of order 1. A block that is not affine is one
 * line, since its tangent cannot tell how its rows will compare later.
 */
final class Lines {
    /** Receives a row of the constraint vector, and the two lines that cross in it. */
    interface Visitor {
        void visit(int row, int first, int second);
    }

    private final Cones cones;
    private final int[] firstOfBlock;

    Lines(Problem problem) {
        cones = problem.cones();
        firstOfBlock = new int[cones.blocks() + 1];
        firstOfBlock[0] = cones.scalarRows();
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            if (constraint.kind() == Constraint.Kind.MATRIX) {
                firstOfBlock[cones.blockOf(problem.constraintOffset(k)) + 1] =
                        constraint.isAffine() ? constraint.rows() : 1;
            }
        }
        for (int block = 0; block < cones.blocks(); block++) {
            firstOfBlock[block + 1] += firstOfBlock[block];
        }
    }

    int count() {
        return firstOfBlock[cones.blocks()];
    }

    void visit(int row, Visitor visitor) {
        if (row < cones.scalarRows()) {
            visitor.visit(row, row, row);
            return;
        }
        int block = cones.blockOf(row);
        int place = firstOfBlock[block + 1] - firstOfBlock[block] == 1 ? 0 : row - cones.offset(block);
        int column = Cones.packedColumn(place);
        visitor.visit(row, firstOfBlock[block] + place - Cones.packedSize(column), firstOfBlock[block] + column);
    }

    /** Visits the rows in which a vector is not zero. */
    void visitNonzeros(double[] rows, Visitor visitor) {
        for (int row = 0; row < rows.length; row++) {
            if (rows[row] != 0) {
                visit(row, visitor);
            }
        }
    }

    /** Returns the largest weighted entry of each line. */
    double[] largest(double[] rows, double[] factors) {
        double[] largest = new double[factors.length];
        visitNonzeros(rows, (row, first, second) -> {
            double entry = rows[row] * factors[first] * factors[second];
            largest[first] = Math.max(largest[first], entry);
            largest[second] = Math.max(largest[second], entry);
        });
        return largest;
    }

    /** Returns the weight of each row. */
    double[] weights(double[] factors) {
        double[] weights = new double[cones.rows()];
        Visitor product = (row, first, second) -> weights[row] = factors[first] * factors[second];
        for (int row = 0; row < weights.length; row++) {
            visit(row, product);
        }
        return weights;
    }
}
