package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.core.Samples.PLUGIN;
import static org.nsdp.core.Samples.SOLVER;
import static org.nsdp.core.Samples.assertMentions;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.PluginException;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.spi.PenaltyContext;
import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.PenaltyRuleProvider;

class PenaltyRuleTest {
    /** Minimises 3x with x ≥ 1 from x = 0. */
    private static final Problem UPHILL = Problem.builder(1)
            .minimize(x -> 3 * x[0])
            .atLeastZero("floor", x -> x[0] - 1)
            .build();

    private static final class Made extends Samples.Made<PenaltyRule> implements PenaltyRuleProvider {
        Made(PenaltyRule rule) {
            super(settings -> rule);
        }
    }

    private static Result solveWith(PenaltyRule rule, Preset preset) {
        return Solver.builder()
                .provider(new Made(rule))
                .build()
                .solve(UPHILL, Options.builder().preset(preset).penalty(PLUGIN).build());
    }

    @ParameterizedTest
    @EnumSource
    void aRuleOfTheUsersSetsRho(Preset preset) {
        Result result = solveWith(context -> 0.01, preset);

        assertEquals(List.of(Status.OPTIMAL, PLUGIN), List.of(result.status(), result.penalty()));
        assertEquals(0.01, result.history().get(0).rho());
    }

    /** With ρ = 1 and B = 1 the paper's first step is d = 1, whose multiplier is ∇f + Bd = 4. */
    @Test
    void theContextDescribesTheStep() {
        List<PenaltyContext> seen = new ArrayList<>();
        solveWith(
                context -> {
                    seen.add(context);
                    return 0.1;
                },
                Preset.PAPER);

        PenaltyContext first = seen.get(0);
        assertEquals(1, first.rho());
        assertEquals(4, first.multiplierNorm(), 1e-4);
        assertEquals(1e-3, first.firstPhaseMultiplierNorm(), 1e-6, "the first phase's curvature times its step");
        assertEquals(3, first.gradientSize(), 1e-4);
        assertEquals(3, first.objectiveSlope(), 1e-4);
        assertEquals(1, first.violationReduction(), 1e-4);
        assertEquals(1, first.curvature(), 1e-4);
    }

    /** By (3.5), that step lowers ρ to the least of δ and (1 − ε)/4.001. */
    @ParameterizedTest
    @CsvSource({"delta, 0.1, 0.1", "paper.delta, 0.1, 0.1", "epsilon, 0.5, 0.124969", "paper.epsilon, 0.5, 0.124969"})
    void thePapersConstantsHaveALongAndAShortKey(String key, String value, double rho) {
        Result result = SOLVER.solve(
                UPHILL,
                Options.builder().preset(Preset.PAPER).parameter(key, value).build());

        assertEquals(rho, result.history().get(0).rho(), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"DEFAULT, steered, paper", "PAPER, paper, steered"})
    void eachPresetHasItsRuleAndTakesTheOther(Preset preset, String own, String other) {
        assertEquals(
                own,
                SOLVER.solve(UPHILL, Options.builder().preset(preset).build()).penalty());
        Samples.assertSolvesProduct(
                SOLVER, Options.builder().preset(preset).penalty(other).build());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void anImpossibleRhoNamesTheRule(double rho) {
        assertMentions(
                assertThrows(PluginException.class, () -> solveWith(context -> rho, Preset.DEFAULT))
                        .getMessage(),
                "penalty plug-in '" + PLUGIN + "'",
                "positive and finite");
    }

    @Test
    void aModuleReplacesThePresetsRule() {
        Solver solver = Solver.builder()
                .module(binder -> Components.bindPenalty(binder, "steered").toInstance(new Made(context -> 0.02)))
                .build();

        assertEquals(0.02, solver.solve(UPHILL).history().get(0).rho());
    }

    @Test
    void theRulesAreAmongTheProvidersAndNotAmongTheFourKinds() {
        List<String> providers = new ArrayList<>(
                SOLVER.providers().stream().map(Object::toString).toList());
        providers.removeAll(SOLVER.components().stream().map(Object::toString).toList());

        assertEquals(List.of("penalty paper", "penalty steered", "method barrier", "method sqp"), providers);
        Options unknown = Options.builder().penalty("fixed").build();
        assertMentions(
                assertThrows(InvalidInputException.class, () -> SOLVER.validate(unknown))
                        .getMessage(),
                "paper, steered");
    }
}
