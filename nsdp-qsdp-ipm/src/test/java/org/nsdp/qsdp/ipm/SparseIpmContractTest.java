package org.nsdp.qsdp.ipm;

import java.util.Map;
import org.nsdp.spi.Settings;

/** The contract again, with the sparse factorisation that its small problems would never choose. */
class SparseIpmContractTest extends IpmContractTest {
    @Override
    protected Settings settings() {
        return Settings.of(Map.of("factorisation", "sparse"));
    }
}
