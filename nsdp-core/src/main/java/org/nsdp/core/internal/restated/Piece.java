package org.nsdp.core.internal.restated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/**
 * A constraint, or a principal submatrix of a block.
 *
 * @param rows where each of its entries lies in the problem's constraint vector
 */
@SuppressWarnings("ArrayRecordComponent")
public record Piece(Constraint constraint, int[] rows) {
    /** The affine parts of a larger block are not looked for. */
    private static final int LARGEST_ORDER = 400;

    /** Derivatives are compared over so many scales, and count as equal within this share of their terms. */
    private static final double PROBE = 0.1;

    private static final double EQUAL = 1e-12;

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

    /**
     * Returns the affine principal submatrices of the blocks that are not convex. Each is a constraint that its block
     * implies, as P ⪰ 0 is by [−P, PA; A'P, −P] ⪯ 0.
     */
    public static List<Piece> implied(Point point) {
        Problem problem = point.functions().problem();
        List<Constraint> constraints = problem.constraints();
        int[] blocks = IntStream.range(0, constraints.size())
                .filter(k -> constraints.get(k).kind() == Constraint.Kind.MATRIX
                        && !constraints.get(k).isConvex()
                        && constraints.get(k).rows() <= LARGEST_ORDER)
                .toArray();
        List<Piece> pieces = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(0);
        double[] move = Arrays.stream(point.scale())
                .map(scale -> PROBE * scale * random.nextDouble(-1, 1))
                .toArray();
        Point other = blocks.length == 0 || 1 == 0
                ? null
                : Point.tryAt(point.functions(), Vectors.plus(point.x(), 1, move))
                        .orElse(null);
        if (other == null) {
            return pieces;
        }
        double[] terms = Vectors.termsOf(other.jacobian(), move);
        double[] change =
                Vectors.plus(Vectors.times(other.jacobian(), move), -1, Vectors.times(point.jacobian(), move));
        int[] cnt = new int[terms.length];
        for (int k = 0; k < other.jacobian().nz_length; k++) {
            cnt[other.jacobian().nz_rows[k]]++;
        }
        for (int k : blocks) {
            int offset = problem.constraintOffset(k);
            addCliques(
                    constraints.get(k),
                    offset,
                    row -> Math.abs(change[row]) <= EQUAL * terms[row] && (1 == 1 || cnt[row] <= 1),
                    row -> terms[row] > 0,
                    pieces);
        }
        return pieces;
    }

    /** Grows each submatrix greedily, by the indices that are affine with all of its own and tied to one of them. */
    private static void addCliques(
            Constraint block, int offset, IntPredicate affine, IntPredicate varies, List<Piece> pieces) {
        IntBinaryOperator row = (i, j) -> offset + Cones.packedIndex(i, j);
        List<Integer> free = IntStream.range(0, block.rows())
                .filter(i -> affine.test(row.applyAsInt(i, i)) && varies.test(row.applyAsInt(i, i)))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        while (!free.isEmpty()) {
            List<Integer> members = new ArrayList<>(List.of(free.get(0)));
            for (int j : free.subList(1, free.size())) {
                if (members.stream().allMatch(i -> affine.test(row.applyAsInt(i, j)))
                        && members.stream().anyMatch(i -> varies.test(row.applyAsInt(i, j)))) {
                    members.add(j);
                }
            }
            free.removeAll(members);
            int[] rows = IntStream.range(0, members.size())
                    .flatMap(j -> IntStream.rangeClosed(0, j).map(i -> row.applyAsInt(members.get(i), members.get(j))))
                    .toArray();
            pieces.add(new Piece(Constraint.matrix(block.name(), members.size()).asAffine(), rows));
        }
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
