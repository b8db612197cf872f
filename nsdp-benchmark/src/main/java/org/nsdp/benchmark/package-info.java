/** The benchmark that {@code bin/benchmark} runs: nsdp beside native solvers, and its kernels under JMH. */
@NullMarked
package org.nsdp.benchmark;

import org.jspecify.annotations.NullMarked;
