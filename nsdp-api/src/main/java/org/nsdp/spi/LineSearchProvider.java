package org.nsdp.spi;

/** Provides a {@link LineSearch}. */
public interface LineSearchProvider extends ComponentProvider<LineSearch> {}
