package org.nsdp.spi;

/** Provides a {@link HessianStrategy}. */
public interface HessianStrategyProvider extends ComponentProvider<HessianStrategy> {}
