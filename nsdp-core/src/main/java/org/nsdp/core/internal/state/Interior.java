package org.nsdp.core.internal.state;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.restated.Piece;
import org.nsdp.core.internal.restated.Pieces;
import org.nsdp.core.internal.subproblem.Direction;
import org.nsdp.core.internal.subproblem.LocalModel;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.QsdpStatus;

/** Moves a point strictly inside its bounds and some affine constraints, by projection. */
public final class Interior {
    /** A variable keeps at most this share of its scale from a bound. */
    private static final double FROM_BOUND = 1e-2;

    /** Where there is no room for a margin, it is cut by this factor, so many times. */
    private static final double CUT = 1e-2;

    private static final int MOST_CUTS = 2;

    /** A cone that holds keeps this share of its slack. */
    private static final double KEPT = 0.5;

    private static final double TOLERANCE = 1e-10;

    private Interior() {}

    /**
     * Returns the nearest such point, if there is one. Equalities among the pieces are met.
     *
     * @param depth the share of its terms that a cone gets as its slack if it has none, where there is room for that
     */
    public static Optional<Point> of(Run run, Point point, List<Piece> pieces, double depth) {
        for (int cuts = 0; cuts <= MOST_CUTS; cuts++, depth *= CUT) {
            Optional<Point> inside = project(run, point, pieces, depth);
            if (inside.isPresent()) {
                return inside;
            }
        }
        return Optional.empty();
    }

    private static Optional<Point> project(Run run, Point point, List<Piece> pieces, double depth) {
        double[] lower = run.problem().lower();
        double[] upper = run.problem().upper();
        double[] x = point.x().clone();
        for (int i = 0; i < x.length; i++) {
            double room = Math.min(depth, FROM_BOUND) * Math.min(point.scale()[i], upper[i] - lower[i]);
            lower[i] += room;
            upper[i] -= room;
            x[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
        }
        Optional<Point> clipped = Arrays.equals(x, point.x()) ? Optional.of(point) : run.tryAt(x);
        if (pieces.isEmpty() || clipped.filter(moved -> holds(moved, pieces)).isPresent()) {
            return clipped;
        }
        double[] terms = Vectors.termsOf(point.jacobian(), point.scale());
        Pieces restated = new Pieces(run.functions());
        for (Piece piece : pieces) {
            restated.add(piece, margins(point, piece, piece.of(terms), depth));
        }
        Run aside = run.aside(restated.problem(lower, upper), 0, null);
        return aside.tryAt(x)
                .flatMap(from -> {
                    Direction move =
                            aside.subproblems().exact(LocalModel.proximal(from, new double[x.length], 1), TOLERANCE);
                    return move.status() == QsdpStatus.INFEASIBLE
                            ? Optional.empty()
                            : run.tryAt(Vectors.plus(x, 1, move.d()));
                })
                .filter(moved -> holds(moved, pieces));
    }

    private static double[] margins(Point point, Piece piece, double[] terms, double depth) {
        double[] values = piece.of(point.constraints());
        double[] margins = new double[values.length];
        if (piece.constraint().kind() == Constraint.Kind.INEQUALITY) {
            Arrays.setAll(margins, i -> values[i] < 0 ? -KEPT * values[i] : depth * terms[i]);
        } else if (piece.isBlock() && piece.holdsStrictlyAt(point)) {
            Vectors.set(-KEPT, values, margins);
        } else if (piece.isBlock()) {
            for (int i = 0; i < piece.constraint().rows(); i++) {
                margins[Cones.packedIndex(i, i)] = depth * terms[Cones.packedIndex(i, i)];
            }
        }
        return margins;
    }

    private static boolean holds(Point point, List<Piece> pieces) {
        double[] terms = Vectors.termsOf(point.jacobian(), point.scale());
        return pieces.stream().allMatch(piece -> switch (piece.constraint().kind()) {
            case MATRIX -> piece.holdsStrictlyAt(point);
            case INEQUALITY -> Arrays.stream(piece.rows()).allMatch(row -> point.constraints()[row] < 0);
            case EQUALITY ->
                Arrays.stream(piece.rows())
                        .allMatch(row -> Math.abs(point.constraints()[row]) <= 100 * TOLERANCE * terms[row]);
        });
    }
}
