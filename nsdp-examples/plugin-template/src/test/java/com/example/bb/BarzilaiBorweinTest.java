package com.example.bb;

import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.testkit.HessianStrategyContract;

class BarzilaiBorweinTest extends HessianStrategyContract {
    @Override
    protected HessianStrategyProvider provider() {
        return new BarzilaiBorwein();
    }
}
