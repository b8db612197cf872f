package org.nsdp.spi;

/** A point that a {@link SearchLine} evaluated. The solver implements this interface, which may gain methods. */
public interface Trial {
    /** Returns α. */
    double length();

    /** Returns f, to be minimised, or NaN if the evaluation failed. */
    double objective();

    /** Returns the violation, or NaN if the evaluation failed. */
    double violation();
}
