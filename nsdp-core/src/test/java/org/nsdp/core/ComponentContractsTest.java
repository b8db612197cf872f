package org.nsdp.core;

import org.junit.jupiter.api.Nested;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.core.internal.penalty.PublishedProvider;
import org.nsdp.core.internal.penalty.SteeredProvider;
import org.nsdp.core.internal.search.ArmijoProvider;
import org.nsdp.core.internal.search.ArmijoSocProvider;
import org.nsdp.core.internal.search.FilterProvider;
import org.nsdp.core.internal.search.L1MeritProvider;
import org.nsdp.core.internal.search.L1SquaredMeritProvider;
import org.nsdp.core.internal.search.NonmonotoneProvider;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.MeritFunctionProvider;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.PenaltyRuleProvider;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.testkit.LineSearchContract;
import org.nsdp.testkit.MeritFunctionContract;
import org.nsdp.testkit.MethodContract;
import org.nsdp.testkit.PenaltyRuleContract;
import org.nsdp.testkit.SchurSystemContract;

class ComponentContractsTest {
    private abstract static class BuiltIn extends MethodContract {
        @Override
        protected Result solve(MethodProvider method, Problem problem, Options options) {
            return Solver.builder().provider(method).build().solve(problem, options);
        }
    }

    @Nested
    class Sqp extends BuiltIn {
        @Override
        protected MethodProvider provider() {
            return Samples.method("sqp");
        }
    }

    @Nested
    class Barrier extends BuiltIn {
        @Override
        protected MethodProvider provider() {
            return Samples.method("barrier");
        }
    }

    @Nested
    class IpmSystem extends SchurSystemContract {
        @Override
        protected QsdpSolverProvider provider() {
            return Samples.installed(QsdpSolverProvider.class, "ipm");
        }
    }

    @Nested
    class Armijo extends LineSearchContract {
        @Override
        protected LineSearchProvider provider() {
            return new ArmijoProvider();
        }
    }

    @Nested
    class ArmijoSoc extends LineSearchContract {
        @Override
        protected LineSearchProvider provider() {
            return new ArmijoSocProvider();
        }
    }

    @Nested
    class Nonmonotone extends LineSearchContract {
        @Override
        protected LineSearchProvider provider() {
            return new NonmonotoneProvider();
        }
    }

    @Nested
    class Filter extends LineSearchContract {
        @Override
        protected LineSearchProvider provider() {
            return new FilterProvider();
        }
    }

    @Nested
    class Steered extends PenaltyRuleContract {
        @Override
        protected PenaltyRuleProvider provider() {
            return new SteeredProvider();
        }
    }

    @Nested
    class Published extends PenaltyRuleContract {
        @Override
        protected PenaltyRuleProvider provider() {
            return new PublishedProvider();
        }
    }

    @Nested
    class L1 extends MeritFunctionContract {
        @Override
        protected MeritFunctionProvider provider() {
            return new L1MeritProvider();
        }
    }

    @Nested
    class L1Squared extends MeritFunctionContract {
        @Override
        protected MeritFunctionProvider provider() {
            return new L1SquaredMeritProvider();
        }
    }
}
