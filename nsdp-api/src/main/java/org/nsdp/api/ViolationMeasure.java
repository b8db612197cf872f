package org.nsdp.api;

/** How the violations of single constraints add up. Equalities always add their absolute values. */
public enum ViolationMeasure {
    /** The largest excess over all inequalities and blocks: the paper's measure. */
    MAX,
    /** The sum of each inequality's and each block's excess, which tends to leave innocent constraints satisfied. */
    SUM
}
