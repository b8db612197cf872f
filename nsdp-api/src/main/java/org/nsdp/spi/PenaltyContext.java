package org.nsdp.spi;

/**
 * What a {@link PenaltyRule} may know of a step d. Multipliers are measured in the norm that is dual to the violation's:
 * ‖μ‖∞ + tr Y in Fu and Chen's paper. The solver implements this interface, which may gain methods.
 */
public interface PenaltyContext {
    /** Returns the current ρ. */
    double rho();

    /**
     * Returns an estimate of ‖y‖, for the multipliers of the Lagrangian f + y'c. The penalty is exact where the load
     * ρ‖y‖ is below 1. A load above 1 says that this ρ gives the violation too little weight. Where no multipliers
     * exist, the estimates grow without limit.
     */
    double multiplierNorm();

    /** Returns the norm of the first phase's multipliers, for the Lagrangian of v; 0 if that phase was skipped. */
    double firstPhaseMultiplierNorm();

    /** Returns how much f changes when one variable moves by its own scale: the largest entry of the scaled ∇f. */
    double gradientSize();

    /** Returns ∇f'd. */
    double objectiveSlope();

    /** Returns v − l(d), the fall of the violation that the linearised constraints predict. Rounding can make it negative. */
    double violationReduction();

    /** Returns d'Bd, where ρ∇f'd + ½d'Bd is the model of ρf that d minimises. */
    double curvature();
}
