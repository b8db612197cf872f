package org.nsdp.model.internal.convexity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.model.internal.tape.Graph;
import org.nsdp.model.internal.tape.Program;

/** Tells which functions of a program are convex. An affine one costs nothing. */
public final class Convexity {
    private static final int OBJECTIVE = -1;

    private final Graph graph;
    private final double[] lower;
    private final double[] upper;
    private final boolean bounded;
    private @Nullable Nodes everywhere;
    private @Nullable Nodes withinBounds;

    public Convexity(Program program, double[] lower, double[] upper) {
        graph = new Graph(program);
        this.lower = new double[lower.length];
        this.upper = new double[lower.length];
        boolean any = false;
        // Only the signs count, so that a diagnosis keeps convexity when it drops a bound but not its sign.
        for (int i = 0; i < lower.length; i++) {
            this.lower[i] = lower[i] >= 0 ? 0 : Double.NEGATIVE_INFINITY;
            this.upper[i] = upper[i] <= 0 ? 0 : Double.POSITIVE_INFINITY;
            any |= lower[i] >= 0 || upper[i] <= 0;
        }
        bounded = any;
    }

    /** Returns whether the objective is known to be convex within the bounds. */
    public boolean ofObjective() {
        int node = graph.output(OBJECTIVE);
        return graph.isAffine(node) || withinBounds().isConvex(node, graph.outputScale(OBJECTIVE));
    }

    /** Returns a constraint that begins at a row of the constraint vector, marked with what is known of it. */
    public Constraint marked(Constraint constraint, int offset) {
        if (constraint.isConvex() || constraint.kind() == Constraint.Kind.EQUALITY) {
            return constraint;
        }
        if (!isConvex(withinBounds(), constraint, offset)) {
            return constraint;
        }
        return !bounded || isConvex(everywhere(), constraint, offset)
                ? constraint.asConvex()
                : constraint.asConvexWithinBounds();
    }

    private boolean isConvex(Nodes nodes, Constraint constraint, int offset) {
        if (constraint.kind() == Constraint.Kind.MATRIX) {
            return MatrixForm.isConvex(nodes, constraint.rows(), new MatrixForm.Entries() {
                @Override
                public int node(int row, int column) {
                    return graph.output(offset + Cones.packedIndex(row, column));
                }

                @Override
                public double factor(int row, int column) {
                    double packed = graph.outputScale(offset + Cones.packedIndex(row, column));
                    return row == column ? packed : packed / Cones.OFF_DIAGONAL;
                }
            });
        }
        for (int row = offset; row < offset + constraint.size(); row++) {
            if (!nodes.isConvex(graph.output(row), graph.outputScale(row))) {
                return false;
            }
        }
        return true;
    }

    private Nodes withinBounds() {
        if (withinBounds == null) {
            withinBounds = new Nodes(graph, lower, upper);
        }
        return withinBounds;
    }

    private Nodes everywhere() {
        if (everywhere == null) {
            double[] least = new double[lower.length];
            double[] most = new double[lower.length];
            Arrays.fill(least, Double.NEGATIVE_INFINITY);
            Arrays.fill(most, Double.POSITIVE_INFINITY);
            everywhere = new Nodes(graph, least, most);
        }
        return everywhere;
    }
}
