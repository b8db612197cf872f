package org.nsdp.spi;

/** Provides a {@link PenaltyRule}. */
public interface PenaltyRuleProvider extends ComponentProvider<PenaltyRule> {}
