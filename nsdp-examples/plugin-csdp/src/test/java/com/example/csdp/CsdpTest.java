package com.example.csdp;

import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.testkit.QsdpSolverContract;

class CsdpTest extends QsdpSolverContract {
    @Override
    protected QsdpSolverProvider provider() {
        return new CsdpProvider();
    }

    /** The root of the gap that CSDP reaches on a degenerate problem. */
    @Override
    protected double accuracy() {
        return 1e-4;
    }
}
