package org.nsdp.api;

/** A named set of components and parameters. Every other option overrides it. */
public enum Preset {
    /** The two phases with safeguards for real problems. */
    DEFAULT,
    /** The algorithm as Fu and Chen print it, with their parameters. */
    PAPER
}
