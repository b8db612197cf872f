package org.nsdp.spi;

/** Provides a {@link MeritFunction}. */
public interface MeritFunctionProvider extends ComponentProvider<MeritFunction> {}
