package org.nsdp.qsdp.ojalgo;

import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.testkit.QsdpSolverContract;

class OjalgoContractTest extends QsdpSolverContract {
    @Override
    protected QsdpSolverProvider provider() {
        return new OjalgoProvider();
    }
}
