package org.nsdp.model.internal.tape;

/**
 * Traces outputs of a tape back to the nodes on which they depend, and in which direction. A helper variable is exact if
 * no output can fall as it rises: then nothing is gained by its lying above its function.
 */
public final class Influence {
    /** An output may rise with the node. */
    public static final int RAISES = 1;
    /** An output may fall as the node rises. */
    public static final int LOWERS = 2;

    private static final int DIRECTIONS = RAISES | LOWERS;

    private final Tape tape;
    private final Signs signs;
    private final byte[] directions;
    private final int[] owners;

    /** Begins with no output, for x within bounds. */
    public Influence(Tape tape, double[] lower, double[] upper) {
        this.tape = tape;
        signs = new Signs(tape, lower, upper);
        directions = new byte[tape.nodes];
        owners = new int[tape.nodes];
    }

    /**
     * Adds an output.
     *
     * @param ordered whether a smaller value is always as good, which it is not in an equality
     * @param owner any number, which {@link #owner} gives back
     */
    public void add(Scalar output, boolean ordered, int owner) {
        mark(output.node(), times(RAISES, ordered ? signs.of(output.coefficient(), Tape.ONE) : 0), owner);
    }

    /** Passes the outputs' marks down to all nodes. */
    public void trace() {
        for (int node = directions.length - 1; node > 0; node--) {
            Helper helper = tape.kind[node] == Tape.VARIABLE ? tape.helpers().get(node) : null;
            if (directions[node] != 0 && helper != null) {
                traceHelper(node, helper);
            } else if (directions[node] != 0) {
                traceTerms(node);
            }
        }
    }

    /** Returns {@link #RAISES}, {@link #LOWERS} or both, or 0 if no output depends on a node. */
    public int directions(int node) {
        return directions[node];
    }

    /** Returns the owner of an output that depends on a node; of one that it may lower, if there is such. */
    public int owner(int node) {
        return owners[node];
    }

    boolean isNeverNegative(Scalar entry) {
        return (signs.of(entry.coefficient(), entry.node()) & Signs.NOT_NEGATIVE) != 0;
    }

    private void traceTerms(int node) {
        for (int term = tape.firstTerm[node]; term < tape.firstTerm[node + 1]; term++) {
            int left = tape.left[term];
            int right = tape.right[term];
            if (tape.kind[node] == Tape.SUM) {
                pass(node, left, signs.of(tape.weight[term], right));
                pass(node, right, signs.of(tape.weight[term], left));
            } else {
                int slope = tape.kind[node] == Tape.FUNCTION ? signOfSlope(node) : 0;
                pass(node, left, tape.weight[term] > 0 ? slope : Signs.opposite(slope));
            }
        }
    }

    private int signOfSlope(int node) {
        int first = tape.firstTerm[node];
        int argument = signs.of(tape.weight[first], tape.left[first]);
        double parameter = tape.weight[first + 1];
        boolean positive = (argument & Signs.NOT_NEGATIVE) != 0;
        return switch (tape.function(node)) {
            case EXP, LOG, LOG10, SQRT, SINH, TANH, ATAN, ASIN, ASINH, ACOSH, ATANH -> Signs.NOT_NEGATIVE;
            case ACOS -> Signs.NOT_POSITIVE;
            case EXPONENTIAL -> signs.of(parameter - 1, Tape.ONE);
            case COSH -> argument;
            case RECIPROCAL -> argument == 0 ? 0 : Signs.NOT_POSITIVE;
            case POWER -> positive ? signs.of(parameter, Tape.ONE) : 0;
            default -> 0;
        };
    }

    private void traceHelper(int node, Helper helper) {
        for (int k = 0; k < helper.arguments(); k++) {
            Scalar argument = helper.argument(k);
            int slope = switch (helper.dependence(k)) {
                case RISING -> signs.of(argument.coefficient(), Tape.ONE);
                case MAGNITUDE -> signs.of(1, argument.node());
                case OTHER -> 0;
            };
            pass(node, argument.node(), slope);
        }
    }

    private void pass(int node, int operand, int signOfSlope) {
        mark(operand, times(directions[node], signOfSlope), owners[node]);
    }

    private static int times(int directions, int sign) {
        return sign == 0 ? DIRECTIONS : (sign & Signs.NOT_NEGATIVE) != 0 ? directions : Signs.opposite(directions);
    }

    private void mark(int node, int more, int owner) {
        if (directions[node] == 0 || (more & ~directions[node] & LOWERS) != 0) {
            owners[node] = owner;
        }
        directions[node] |= (byte) more;
    }
}
