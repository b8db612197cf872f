package org.nsdp.core.internal.sqp.step;

import org.nsdp.api.Cones;
import org.nsdp.spi.MeritPoint;

/** Values that a model predicts, in the form that a merit function reads. */
@SuppressWarnings("ArrayRecordComponent")
public record Prediction(double objective, double violation, Cones cones, double[] constraints) implements MeritPoint {}
