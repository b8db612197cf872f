package org.nsdp.hessian;

import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.testkit.HessianStrategyContract;

class ExactContractTest extends HessianStrategyContract {
    @Override
    protected HessianStrategyProvider provider() {
        return new ExactProvider();
    }
}
