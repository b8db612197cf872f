package com.example.auglag;

import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.core.Solver;
import org.nsdp.spi.MethodProvider;
import org.nsdp.testkit.MethodContract;

class AuglagTest extends MethodContract {
    @Override
    protected MethodProvider provider() {
        return new AuglagProvider();
    }

    @Override
    protected Result solve(MethodProvider method, Problem problem, Options options) {
        return Solver.builder().provider(method).build().solve(problem, options);
    }
}
