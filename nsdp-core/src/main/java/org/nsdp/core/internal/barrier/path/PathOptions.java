package org.nsdp.core.internal.barrier.path;

/**
 * The user's choices for a path.
 *
 * @param mu a factor on the first μ
 * @param cut the factor on μ after a centring
 */
public record PathOptions(double mu, double cut) {}
