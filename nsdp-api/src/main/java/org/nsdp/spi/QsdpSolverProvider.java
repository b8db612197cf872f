package org.nsdp.spi;

/** Provides a {@link QsdpSolver}. */
public interface QsdpSolverProvider extends ComponentProvider<QsdpSolver> {}
