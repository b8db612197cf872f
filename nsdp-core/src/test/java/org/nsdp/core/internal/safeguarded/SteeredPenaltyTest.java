package org.nsdp.core.internal.safeguarded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SteeredPenaltyTest {
    private final SteeredPenalty penalty = new SteeredPenalty(1, 0, 1);

    @Test
    void aFallMakesThePenaltyExact() {
        penalty.lowerFor(40);

        assertTrue(40 * penalty.rho() < 1 && 40 * penalty.rho() > 0.1);
    }

    /** A subproblem without interior has multipliers of any size. */
    @Test
    void oneWildMultiplierCannotCollapseIt() {
        double first = penalty.rho();
        penalty.lowerFor(1e30);
        for (int step = 0; step < 3; step++) {
            penalty.observe(1e-3, 1);
        }

        assertEquals(first, penalty.rho(), 1e-12);
    }

    @Test
    void aReductionThatIsRoundingLeavesItAlone() {
        double first = penalty.rho();
        penalty.ensureDescent(1, -1e-16, 1e-13);
        penalty.ensureDescent(1, 1e-15, 1e-13);

        assertEquals(first, penalty.rho());
    }

    @Test
    void itFollowsAnObjectiveThatHasShrunkByFar() {
        SteeredPenalty fromAfar = new SteeredPenalty(1e12, 0, 1);
        double first = fromAfar.rho();

        fromAfar.follow(1e10);
        assertEquals(first, fromAfar.rho());
        fromAfar.follow(1);
        assertTrue(fromAfar.rho() > 1e-4 && fromAfar.rho() < 1);
    }

    @Test
    void itRisesOnlyFinitelyOften() {
        for (int step = 0; step < 200; step++) {
            penalty.cut();
            penalty.observe(1e-3, 1);
        }

        assertTrue(penalty.rho() < 1e-30 && penalty.rho() > 0);
    }
}
