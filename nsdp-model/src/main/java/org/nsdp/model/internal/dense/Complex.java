package org.nsdp.model.internal.dense;

/** A complex number. Quotients and roots overflow only where their results do. */
record Complex(double re, double im) {
    static final Complex ZERO = new Complex(0, 0);

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex dividedBy(double divisor) {
        return new Complex(re / divisor, im / divisor);
    }

    Complex dividedBy(Complex divisor) {
        double size = divisor.abs();
        return times(divisor.conjugate().dividedBy(size)).dividedBy(size);
    }

    Complex conjugate() {
        return new Complex(re, -im);
    }

    /** Returns the number of size 1 in this one's direction, or 1 for 0. */
    Complex phase() {
        return isZero() ? new Complex(1, 0) : dividedBy(abs());
    }

    double abs() {
        return Math.hypot(re, im);
    }

    boolean isZero() {
        return re == 0 && im == 0;
    }

    /** Returns the root whose real part is not negative. */
    Complex sqrt() {
        if (isZero()) {
            return ZERO;
        }
        double larger = Math.sqrt(abs() / 2 + Math.abs(re) / 2);
        double smaller = Math.abs(im) / (2 * larger);
        return re >= 0
                ? new Complex(larger, Math.copySign(smaller, im))
                : new Complex(smaller, Math.copySign(larger, im));
    }
}
