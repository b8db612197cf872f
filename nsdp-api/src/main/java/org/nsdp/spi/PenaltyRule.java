package org.nsdp.spi;

/**
 * Updates ρ, the weight of the objective in the merit function ρf + v. The method chooses the first value. One instance
 * sees the steps of one descent in order, and may be asked several times at one iterate.
 *
 * <p>Too large a ρ lets the objective hold the iterates away from the points of least violation. Too small a ρ rejects
 * long steps along curved constraints. So that the run converges, ρ must rise only finitely often.
 */
@FunctionalInterface
public interface PenaltyRule {
    /** Returns the next ρ, which is positive and finite. It may be {@link PenaltyContext#rho()}. */
    double next(PenaltyContext context);
}
