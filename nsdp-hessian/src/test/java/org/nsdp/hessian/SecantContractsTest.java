package org.nsdp.hessian;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Settings;
import org.nsdp.testkit.HessianStrategyContract;

class SecantContractsTest {
    @Nested
    class FixedContract extends HessianStrategyContract {
        @Override
        protected HessianStrategyProvider provider() {
            return new FixedProvider();
        }
    }

    @Nested
    class BfgsContract extends HessianStrategyContract {
        @Override
        protected HessianStrategyProvider provider() {
            return new BfgsProvider();
        }
    }

    @Nested
    class PlainBfgsContract extends BfgsContract {
        @Override
        protected Settings settings() {
            return Settings.of(Map.of("self-scale", "false"));
        }
    }

    @Nested
    class Sr1Contract extends HessianStrategyContract {
        @Override
        protected HessianStrategyProvider provider() {
            return new Sr1Provider();
        }
    }

    @Nested
    class LbfgsContract extends HessianStrategyContract {
        @Override
        protected HessianStrategyProvider provider() {
            return new LbfgsProvider();
        }
    }
}
