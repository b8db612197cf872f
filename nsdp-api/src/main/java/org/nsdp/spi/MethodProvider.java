package org.nsdp.spi;

/** Provides a {@link Method}. */
public interface MethodProvider extends ComponentProvider<Method> {}
