package org.nsdp.model.internal.ampl;

import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;

/** The operators of AMPL's expressions, by their codes. A condition is 1 where it holds, and else 0. */
final class AmplOperators {
    /** The number of operands of an operator that a count follows. */
    static final int COUNTED = -1;

    static final int PLUS = 0;
    static final int PIECEWISE_LINEAR = 64;

    private static final Scalar ONE = Scalar.of(1);

    private AmplOperators() {}

    /** Returns the number of operands, and refuses an operator that is not supported. */
    static int arity(int code) {
        return switch (code) {
            case 15, 16, 34, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 49, 50, 51, 52, 53, 77 -> 1;
            case 0, 1, 2, 3, 5, 6, 20, 21, 22, 23, 24, 28, 29, 30, 48, 73, 76, 78 -> 2;
            case 35, 72 -> 3;
            case 11, 12, 54, PIECEWISE_LINEAR, 70, 71 -> COUNTED;
            case 4, 13, 14, 55, 56, 57, 58 ->
                throw new InvalidInputException("operator o" + code
                        + " rounds or takes a remainder; it is not continuous, and is not supported");
            case 59, 60, 61, 62, 63, 65, 66, 67, 68, 69, 74, 75 ->
                throw new InvalidInputException(
                        "operator o" + code + " counts or compares symbols, and is not supported");
            default -> throw new InvalidInputException("unknown operator o" + code);
        };
    }

    /** Returns whether the first operand decides which of the others is evaluated. */
    static boolean branches(int code) {
        return code == 20 || code == 21 || code == 35 || code == 72;
    }

    /** Returns whether an operand after the first is evaluated, given whether the first holds. */
    static boolean evaluates(int code, int operand, boolean holds) {
        return !branches(code) || holds == (code != 20 && operand == 1);
    }

    static Scalar apply(int code, List<Scalar> operands) {
        return switch (arity(code)) {
            case 1 -> unary(code, operands.get(0));
            case 2 -> binary(code, operands.get(0), operands.get(1));
            case 3 -> operands.get(0).choose(operands.get(1), operands.get(2));
            default -> code == PIECEWISE_LINEAR ? piecewiseLinear(operands) : ofList(code, operands);
        };
    }

    private static Scalar unary(int code, Scalar a) {
        return switch (code) {
            case 15 -> a.apply(Elementary.ABS);
            case 16 -> a.times(-1);
            case 34 -> not(a);
            case 37 -> a.apply(Elementary.TANH);
            case 38 -> a.apply(Elementary.TAN);
            case 39 -> a.apply(Elementary.SQRT);
            case 40 -> a.apply(Elementary.SINH);
            case 41 -> a.apply(Elementary.SIN);
            case 42 -> a.apply(Elementary.LOG10);
            case 43 -> a.apply(Elementary.LOG);
            case 44 -> a.apply(Elementary.EXP);
            case 45 -> a.apply(Elementary.COSH);
            case 46 -> a.apply(Elementary.COS);
            case 47 -> a.apply(Elementary.ATANH);
            case 49 -> a.apply(Elementary.ATAN);
            case 50 -> a.apply(Elementary.ASINH);
            case 51 -> a.apply(Elementary.ASIN);
            case 52 -> a.apply(Elementary.ACOSH);
            case 53 -> a.apply(Elementary.ACOS);
            default -> a.times(a);
        };
    }

    private static Scalar binary(int code, Scalar a, Scalar b) {
        return switch (code) {
            case 0 -> sum(List.of(a, b));
            case 1 -> difference(a, b);
            case 2 -> a.times(b);
            case 3 -> a.dividedBy(b);
            case 6 -> positivePart(difference(a, b));
            case 20 -> a.choose(ONE, b);
            case 21 -> a.choose(b, Scalar.ZERO);
            case 22 -> exceeds(b, a);
            case 23 -> not(exceeds(a, b));
            case 24 -> equal(a, b);
            case 28 -> not(exceeds(b, a));
            case 29 -> exceeds(a, b);
            case 30 -> not(equal(a, b));
            case 48 -> angle(a, b);
            case 73 -> a.choose(b, not(b));
            default -> a.powerOfAnyBase(b);
        };
    }

    private static Scalar ofList(int code, List<Scalar> operands) {
        if (code == 54) {
            return sum(operands);
        }
        if (operands.size() == 1) {
            return operands.get(0);
        }
        // By halves, so that the gradients on the way have n·log n entries and not n².
        Scalar a = ofList(code, operands.subList(0, operands.size() / 2));
        Scalar b = ofList(code, operands.subList(operands.size() / 2, operands.size()));
        return switch (code) {
            case 11 -> exceeds(a, b).choose(b, a);
            case 12 -> exceeds(b, a).choose(b, a);
            default -> binary(code == 70 ? 21 : 20, a, b);
        };
    }

    private static Scalar not(Scalar a) {
        return a.apply(Elementary.IS_ZERO);
    }

    private static Scalar exceeds(Scalar a, Scalar b) {
        return a.equals(b) ? Scalar.ZERO : difference(a, b).apply(Elementary.IS_POSITIVE);
    }

    private static Scalar equal(Scalar a, Scalar b) {
        return a.equals(b) ? ONE : not(difference(a, b));
    }

    private static Scalar difference(Scalar a, Scalar b) {
        return sum(List.of(a, b.times(-1)));
    }

    /** An infinite constant swallows what varies, so that min(x, Inf) is x. */
    private static Scalar sum(List<Scalar> terms) {
        boolean infinite = false;
        for (Scalar term : terms) {
            infinite |= Double.isInfinite(term.coefficient());
        }
        Sum sum = new Sum();
        for (Scalar term : terms) {
            if (!infinite || term.isConstant()) {
                sum.add(term);
            }
        }
        return sum.finish();
    }

    private static Scalar positivePart(Scalar a) {
        return exceeds(a, Scalar.ZERO).choose(a, Scalar.ZERO);
    }

    /** Returns atan2(y, x), by whichever of y/x and x/y is the smaller. */
    private static Scalar angle(Scalar y, Scalar x) {
        Scalar halfTurn = exceeds(Scalar.ZERO, y).choose(Scalar.of(-Math.PI), Scalar.of(Math.PI));
        Scalar behind = exceeds(Scalar.ZERO, x).choose(halfTurn, Scalar.ZERO);
        if (y.isZero() || x.isZero()) {
            return y.isZero() ? behind : halfTurn.times(0.5);
        }
        Scalar flat = y.dividedBy(x).apply(Elementary.ATAN).plus(behind);
        Scalar steep = halfTurn.times(0.5).minus(x.dividedBy(y).apply(Elementary.ATAN));
        return exceeds(y.apply(Elementary.ABS), x.apply(Elementary.ABS)).choose(steep, flat);
    }

    /** Takes slopes and breakpoints in turn, and last the argument. The function is 0 at 0. */
    private static Scalar piecewiseLinear(List<Scalar> operands) {
        Scalar argument = operands.get(operands.size() - 1);
        Scalar total = operands.get(0).times(argument);
        for (int k = 1; k + 2 < operands.size(); k += 2) {
            Scalar breakpoint = operands.get(k);
            Scalar hinge = positivePart(argument.minus(breakpoint)).minus(positivePart(breakpoint.times(-1)));
            total = total.plus(operands.get(k + 1).minus(operands.get(k - 1)).times(hinge));
        }
        return total;
    }
}
