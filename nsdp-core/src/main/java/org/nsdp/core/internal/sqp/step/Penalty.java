package org.nsdp.core.internal.sqp.step;

import org.nsdp.core.internal.state.Job;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.PenaltyContext;
import org.nsdp.spi.PenaltyRule;

/** The weight ρ of the objective in one descent, which the chosen {@link PenaltyRule} updates. */
public final class Penalty {
    private final PenaltyRule rule;
    private double rho;

    public Penalty(Job job, double rho) {
        rule = job.components().newPenaltyRule();
        this.rho = rho;
    }

    public double rho() {
        return rho;
    }

    /**
     * Shows the rule a step.
     *
     * @param norm the estimate of ‖y‖, for f + y'c
     * @param firstPhaseNorm that of the first phase's multipliers, or 0
     * @param modelWeight the factor that makes the step's model one of ρf
     */
    public void update(Step step, double norm, double firstPhaseNorm, double modelWeight) {
        rho = rule.next(new Context(step, rho, norm, firstPhaseNorm, modelWeight));
    }

    private record Context(
            Step step, double rho, double multiplierNorm, double firstPhaseMultiplierNorm, double modelWeight)
            implements PenaltyContext {
        @Override
        public double gradientSize() {
            return step.point().gradientSize();
        }

        @Override
        public double objectiveSlope() {
            return Vectors.dot(step.point().gradient(), step.d());
        }

        @Override
        public double violationReduction() {
            return step.point().violation() - step.linearizedViolation();
        }

        @Override
        public double curvature() {
            return modelWeight * step.model().curvatureAlong(step.d());
        }
    }
}
