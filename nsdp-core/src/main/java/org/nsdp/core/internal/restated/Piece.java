package org.nsdp.core.internal.restated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Point;

/**
 * A constraint, or a principal submatrix of a block.
 *
 * @param rows where each of its entries lies in the problem's constraint vector
 */
@SuppressWarnings("ArrayRecordComponent")
public record Piece(Constraint constraint, int[] rows) {

    /** Returns the problem's own constraints. */
    public static List<Piece> all(Problem problem) {
        return IntStream.range(0, problem.constraints().size())
                .mapToObj(k -> new Piece(
                        problem.constraints().get(k),
                        IntStream.range(0, problem.constraints().get(k).size())
                                .map(i -> problem.constraintOffset(k) + i)
                                .toArray()))
                .toList();
    }

    /** Returns the principal submatrix of a block on some of its indices, as an affine constraint. */
    Piece submatrix(List<Integer> indices) {
        int[] places = IntStream.range(0, indices.size())
                .flatMap(j -> IntStream.rangeClosed(0, j).map(i -> row(indices.get(i), indices.get(j))))
                .toArray();
        return new Piece(Constraint.matrix(constraint.name(), indices.size()).asAffine(), places);
    }

    /** Returns the row of an entry of a block. */
    public int row(int i, int j) {
        return rows[Cones.packedIndex(i, j)];
    }

    public int order() {
        return constraint.rows();
    }

    public boolean isBlock() {
        return constraint.kind() == Constraint.Kind.MATRIX;
    }

    /** Returns its entries of a vector of the problem's rows. */
    public double[] of(double[] vector) {
        return Arrays.stream(rows).mapToDouble(row -> vector[row]).toArray();
    }

    /** Returns whether a block holds strictly at a point. */
    public boolean holdsStrictlyAt(Point point) {
        return Blocks.allBelow(Cones.of(0, 0, constraint.rows()), of(point.constraints()), 0);
    }
}
