package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Cones;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.MeritFunctionProvider;
import org.nsdp.spi.MeritPoint;

/** What every {@link MeritFunction} must do: fall along every step that the solver can take. */
public abstract class MeritFunctionContract extends ComponentContract<MeritFunction> {
    private static final double[] WEIGHTS = {1e-6, 1e-2, 1, 1e3};

    /** Creates the contract. */
    protected MeritFunctionContract() {
        super(MeritFunctionProvider.class);
    }

    /** At equal violation, a lower objective is better. */
    @Test
    public void prefersALowerObjective() {
        for (double rho : WEIGHTS) {
            for (double violation : new double[] {0, 1e-3, 1, 100}) {
                prefers(point(-1, violation), point(2, violation), rho);
            }
        }
    }

    /** At equal objective, a lower violation is better. */
    @Test
    public void prefersALowerViolation() {
        for (double rho : WEIGHTS) {
            for (double violation : new double[] {0, 1e-3, 1, 100}) {
                prefers(point(-3, violation), point(-3, violation + 1e-3), rho);
            }
        }
    }

    /** A step that lowers ρf + v and does not raise v lowers the merit, even where it raises f. */
    @Test
    public void fallsAlongEveryStepOfTheSolver() {
        Random random = new Random(1);
        for (int k = 0; k < 400; k++) {
            double rho = WEIGHTS[k % WEIGHTS.length];
            double objective = 10 * random.nextGaussian();
            double violation = Math.pow(10, random.nextInt(7) - 4);
            double gained = violation * (0.1 + 0.9 * random.nextDouble());
            prefers(point(objective + 0.9 * gained / rho, violation - gained), point(objective, violation), rho);
        }
    }

    /** The solver compares values from different times, so asking does not change the answer. */
    @Test
    public void givesTheSameValueAgain() {
        MeritFunction merit = create();
        Point point = point(2, 0.5);
        double first = merit.value(point, 0.1);
        assertTrue(Double.isFinite(merit.value(point(-1e12, 1e12), 10)), "the merit of a far point is not finite");
        assertEquals(first, merit.value(point, 0.1), "the merit of one point changed");
        assertArrayEquals(new double[] {0.5}, point.constraints(), "the merit function changed the constraints");
    }

    private void prefers(Point better, Point worse, double rho) {
        MeritFunction merit = create();
        double low = merit.value(better, rho);
        double high = merit.value(worse, rho);
        assertTrue(Double.isFinite(low) && Double.isFinite(high), "a merit is not finite");
        assertTrue(low < high, () -> "at ρ = " + rho + ", " + better + " must have a lower merit than " + worse);
    }

    private static Point point(double objective, double violation) {
        return new Point(objective, violation);
    }

    /** A point of a problem with one inequality. */
    private static final class Point implements MeritPoint {
        private final double objective;
        private final double violation;
        private final double[] constraints;

        Point(double objective, double violation) {
            this.objective = objective;
            this.violation = violation;
            constraints = new double[] {violation};
        }

        @Override
        public double objective() {
            return objective;
        }

        @Override
        public double violation() {
            return violation;
        }

        @Override
        public Cones cones() {
            return Cones.of(0, 1);
        }

        @Override
        public double[] constraints() {
            return constraints;
        }

        @Override
        public String toString() {
            return "(f = " + objective + ", v = " + violation + ")";
        }
    }
}
