package org.nsdp.qsdp.ipm;

import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.testkit.QsdpSolverContract;

class IpmContractTest extends QsdpSolverContract {
    @Override
    protected QsdpSolverProvider provider() {
        return new IpmProvider();
    }
}
