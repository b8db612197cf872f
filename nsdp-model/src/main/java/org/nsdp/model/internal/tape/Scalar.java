package org.nsdp.model.internal.tape;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;

/**
 * A multiple of a node. A constant is a multiple of {@link Tape#ONE} and belongs to no tape, so that scaling and
 * arithmetic on constants record nothing.
 */
public record Scalar(@Nullable Tape tape, int node, double coefficient) {
    /** The number 0. */
    public static final Scalar ZERO = of(0);

    /** Returns a constant. */
    public static Scalar of(double value) {
        if (Double.isNaN(value)) {
            throw new InvalidInputException("the result is not a real number");
        }
        return new Scalar(null, Tape.ONE, value);
    }

    /** Returns the tape of two operands, of which either may be constant. */
    public static @Nullable Tape commonTape(@Nullable Tape first, @Nullable Tape second) {
        if (first != null && second != null && first != second) {
            throw new InvalidInputException("the expression mixes variables of different models");
        }
        return first == null ? second : first;
    }

    /** Returns whether this is a constant, whose value is then the coefficient. */
    public boolean isConstant() {
        return node == Tape.ONE;
    }

    /** Returns whether this is the constant 0. */
    public boolean isZero() {
        return coefficient == 0;
    }

    /** Returns the degree as a polynomial in x, or 3 for anything beyond 2. */
    public int degree() {
        return tape == null ? 0 : tape.degree[node];
    }

    /** Returns this, which must not be an infinite constant. */
    public Scalar requireFinite() {
        requireFinite(coefficient);
        return this;
    }

    static void requireFinite(double number) {
        if (!Double.isFinite(number)) {
            throw new InvalidInputException("a constant here is infinite, as only the bound of a variable may be");
        }
    }

    /** Returns this + other. */
    public Scalar plus(Scalar other) {
        return new Sum().add(this).add(other).finish();
    }

    /** Returns this − other. */
    public Scalar minus(Scalar other) {
        return plus(other.times(-1));
    }

    /** Returns a multiple. Zero times what varies is the constant 0. */
    public Scalar times(double factor) {
        return withCoefficient(coefficient * factor);
    }

    /** Returns the product. */
    public Scalar times(Scalar other) {
        if (other.isConstant()) {
            return times(other.coefficient);
        }
        return isConstant()
                ? other.times(coefficient)
                : new Sum().addProduct(this, other).finish();
    }

    private Scalar withCoefficient(double scaled) {
        return isConstant() || scaled == 0 ? of(scaled) : new Scalar(tape, node, scaled).requireFinite();
    }

    /** Returns the quotient. */
    public Scalar dividedBy(Scalar divisor) {
        if (divisor.isZero()) {
            throw new InvalidInputException("division by zero");
        }
        return divisor.isConstant()
                ? withCoefficient(coefficient / divisor.coefficient)
                : times(divisor.apply(Elementary.RECIPROCAL));
    }

    /** Returns the power. With a constant whole exponent the base may be negative or 0. */
    public Scalar power(Scalar exponent) {
        if (!exponent.isConstant()) {
            return isConstant()
                    ? exponent.apply(Elementary.EXPONENTIAL, coefficient)
                    : exponent.times(apply(Elementary.LOG)).apply(Elementary.EXP);
        }
        double p = exponent.coefficient;
        if (p == 0 || p == 1) {
            return p == 0 ? of(1) : this;
        }
        return p == 2 ? times(this) : apply(Elementary.POWER, p);
    }

    /**
     * Returns the power with the domain that C's pow has: under an exponent that varies the base may be 0, and negative
     * where the exponent is whole. There, only the base has derivatives.
     */
    public Scalar powerOfAnyBase(Scalar exponent) {
        Scalar usual = power(exponent);
        if (tape == null || exponent.isConstant()) {
            return usual;
        }
        tape.addTerm(this);
        tape.addTerm(exponent);
        Scalar frozen = new Scalar(tape, tape.endNode(Tape.FUNCTION, Elementary.FROZEN_POWER.code()), 1);
        return apply(Elementary.IS_POSITIVE).choose(usual, frozen);
    }

    /** Returns a function of this. */
    public Scalar apply(Elementary function) {
        return apply(function, 0);
    }

    private Scalar apply(Elementary function, double parameter) {
        if (tape == null) {
            double value = function.value(coefficient, parameter);
            if (Double.isNaN(value)) {
                throw new InvalidInputException(
                        "the " + function.name().toLowerCase(Locale.ROOT) + " of " + coefficient + " is not real");
            }
            return of(value);
        }
        requireFinite(parameter);
        tape.addTerm(this);
        tape.addTerm(parameter, Tape.ONE, Tape.ONE);
        return new Scalar(tape, tape.endNode(Tape.FUNCTION, function.code()), 1);
    }

    /** Returns the first argument where this is not 0, and else the second. The other may be undefined there. */
    public Scalar choose(Scalar then, Scalar otherwise) {
        if (tape == null) {
            return isZero() ? otherwise : then;
        }
        tape.addTerm(this);
        tape.addTerm(then);
        tape.addTerm(otherwise);
        return new Scalar(tape, tape.endNode(Tape.CHOICE, 0), 1);
    }
}
