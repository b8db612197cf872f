package org.nsdp.core.internal.barrier.full;

/** A step of the variables, the slack and the multipliers. */
@SuppressWarnings("ArrayRecordComponent")
record Direction(Target target, double[] dx, double[] ds, double[] dy) {}
