package org.nsdp.qsdp.ojalgo;

/** A point and multipliers of a {@link ScaledProblem}. The arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent")
record Iterate(double[] x, double[] y) {}
