package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.nsdp.spi.PenaltyContext;
import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.PenaltyRuleProvider;

/**
 * What every {@link PenaltyRule} must do. The steps are those of minimising y·x subject to x ≥ 0 from x = −1, with the
 * curvature ρ. The step is d = 1, and its multiplier is y + 1.
 */
public abstract class PenaltyRuleContract extends ComponentContract<PenaltyRule> {
    private static final int STEPS = 1000;

    private record Context(
            double rho,
            double multiplierNorm,
            double firstPhaseMultiplierNorm,
            double gradientSize,
            double objectiveSlope,
            double violationReduction,
            double curvature)
            implements PenaltyContext {}

    /** Creates the contract. */
    protected PenaltyRuleContract() {
        super(PenaltyRuleProvider.class);
    }

    /** A step that gives up objective for feasibility must lower the merit, or the line search would reject it. */
    @Test
    public void makesAStepDescend() {
        for (double slope : new double[] {2, 1e3, 1e9}) {
            double rho = after(create(), 1, 10, step -> slope);
            assertTrue(rho * slope < 1, "after 10 updates ρ = " + rho + ", and the step raises the merit");
        }
    }

    /** Where the multipliers stay bounded, ρ stops changing and the objective keeps a weight. */
    @Test
    public void settlesWhereTheMultipliersAreBounded() {
        PenaltyRule rule = create();
        IntToDoubleFunction slopes = step -> step % 10 == 0 ? 1e3 : 0.1;
        double rho = after(rule, 1, 10 * STEPS, slopes);
        assertTrue(rho > 1e-9, "ρ fell to " + rho + " although no multiplier exceeded 1001");
        for (int step = 0; step < STEPS; step++) {
            assertEquals(rho, next(rule, rho, slopes.applyAsDouble(step)), 1e-6 * rho, "ρ does not settle");
        }
    }

    /** At a Fritz John point the multipliers grow without limit, and ρ must go to 0 without reaching it. */
    @Test
    public void followsMultipliersThatGrowWithoutLimit() {
        double rho = after(create(), 1, STEPS, step -> Math.pow(2, step));
        assertTrue(rho < 1e-12, "ρ stays at " + rho);
    }

    /** At a solution the step is zero. A problem may have no objective, and rounding may let the violation rise. */
    @Test
    public void takesZerosAndRounding() {
        for (Context context : new Context[] {
            new Context(1, 0, 0, 0, 0, 0, 0),
            new Context(1, 0, 0, 1, 0, 0, 0),
            new Context(1, 0.5, 1, 1, 1e-17, -1e-17, 0)
        }) {
            checked(create(), context);
        }
    }

    /** What one instance has seen does not change another's answers. */
    @Test
    public void keepsInstancesApart() {
        double first = after(create(), 1e-3, 5, step -> step);
        after(create(), 1, STEPS, step -> 1e6 / (1 + step));
        assertEquals(first, after(create(), 1e-3, 5, step -> step), "instances share state");
    }

    private static double after(PenaltyRule rule, double first, int steps, IntToDoubleFunction slopes) {
        double rho = first;
        for (int step = 0; step < steps; step++) {
            rho = next(rule, rho, slopes.applyAsDouble(step));
        }
        return rho;
    }

    private static double next(PenaltyRule rule, double rho, double slope) {
        return checked(rule, new Context(rho, slope + 1, 0, slope, slope, 1, rho));
    }

    private static double checked(PenaltyRule rule, Context context) {
        double rho = rule.next(context);
        assertTrue(
                rho > 0 && Double.isFinite(rho),
                () -> "ρ must be positive and finite, but is " + rho + " after " + context);
        return rho;
    }
}
