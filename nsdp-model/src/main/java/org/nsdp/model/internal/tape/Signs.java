package org.nsdp.model.internal.tape;

/** The signs that the nodes of a tape are known to keep, wherever x lies within its bounds. */
final class Signs {
    static final int NOT_NEGATIVE = 1;
    static final int NOT_POSITIVE = 2;

    private final Tape tape;
    private final byte[] signs;

    Signs(Tape tape, double[] lower, double[] upper) {
        this.tape = tape;
        signs = new byte[tape.nodes];
        signs[Tape.ONE] = NOT_NEGATIVE;
        for (int node = 1; node < signs.length; node++) {
            int detail = tape.detail[node];
            Helper helper = tape.kind[node] == Tape.VARIABLE ? tape.helpers().get(node) : null;
            signs[node] = (byte)
                    switch (tape.kind[node]) {
                        case Tape.VARIABLE ->
                            helper != null
                                    ? ofHelper(helper)
                                    : (lower[detail] >= 0 ? NOT_NEGATIVE : 0) | (upper[detail] <= 0 ? NOT_POSITIVE : 0);
                        case Tape.SUM -> ofSum(node);
                        case Tape.FUNCTION -> ofFunction(node);
                        default -> 0;
                    };
        }
    }

    /** Returns the sign of a multiple of a node. */
    int of(double factor, int node) {
        return factor == 0 ? NOT_NEGATIVE | NOT_POSITIVE : factor > 0 ? signs[node] : opposite(signs[node]);
    }

    static int opposite(int sign) {
        return (sign & NOT_NEGATIVE) << 1 | (sign & NOT_POSITIVE) >> 1;
    }

    private int ofHelper(Helper helper) {
        for (int k = 0; k < helper.arguments(); k++) {
            Scalar argument = helper.argument(k);
            boolean above = (of(argument.coefficient(), argument.node()) & NOT_NEGATIVE) != 0;
            if (above && helper.dependence(k) == Helper.Dependence.RISING) {
                return NOT_NEGATIVE;
            }
        }
        return helper.isNorm() ? NOT_NEGATIVE : 0;
    }

    private int ofSum(int node) {
        int sign = NOT_NEGATIVE | NOT_POSITIVE;
        for (int term = tape.firstTerm[node]; term < tape.firstTerm[node + 1]; term++) {
            if (tape.left[term] == tape.right[term]) {
                sign &= of(tape.weight[term], Tape.ONE);
            } else {
                int left = of(tape.weight[term], tape.left[term]);
                int right = signs[tape.right[term]];
                sign &= (right & NOT_NEGATIVE) != 0 ? left : right == NOT_POSITIVE ? opposite(left) : 0;
            }
        }
        return sign;
    }

    private int ofFunction(int node) {
        int first = tape.firstTerm[node];
        int argument = of(tape.weight[first], tape.left[first]);
        return switch (tape.function(node)) {
            case EXP, EXPONENTIAL, SQRT, COSH, ACOS -> NOT_NEGATIVE;
            case POWER -> Math.abs(tape.weight[first + 1] % 2) == 1 ? argument : NOT_NEGATIVE;
            case RECIPROCAL, SINH, TANH, ASIN, ATAN -> argument;
            default -> 0;
        };
    }
}
