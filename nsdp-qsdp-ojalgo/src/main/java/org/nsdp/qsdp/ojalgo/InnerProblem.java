package org.nsdp.qsdp.ojalgo;

import org.nsdp.api.Cones;

/**
 * Minimises φ(x) = ½x'Qx + q'x + ½μ‖x − x̄‖² + ‖Π(ȳ + σ(b + Ax))‖² / 2σ by Newton's method. The unknown is the move
 * from the centre x̄, so that b + Ax̄ is rounded once, and σ does not amplify fresh rounding at each step.
 */
final class InnerProblem {
    /** The error left in φ, relative to the progress of the outer step. */
    private static final double FORCING = 1e-3;

    private static final int MOST_TRIALS = 60;

    private final ScaledProblem problem;
    private final NewtonSystem system;
    private final Iterate centre;
    private final double penalty;
    private final double proximity;
    private final double[] centreGradient;
    private final double[] move;
    private double[] argument;
    private Projection projection;
    private double[] multipliers;

    InnerProblem(ScaledProblem problem, NewtonSystem system, Iterate centre, double penalty, double proximity) {
        this.problem = problem;
        this.system = system;
        this.centre = centre;
        this.penalty = penalty;
        this.proximity = proximity;
        centreGradient = problem.gradient(centre.x());
        move = new double[problem.size];
        argument = Vectors.plus(centre.y(), penalty, problem.values(centre.x()));
        projection = new Projection(problem, argument);
        multipliers = projection.value();
    }

    /** Returns the current point, with the multipliers that it implies. */
    Iterate iterate() {
        return new Iterate(Vectors.plus(centre.x(), 1, move), multipliers);
    }

    /** Takes one Newton step, and returns whether φ is minimised well enough. */
    boolean step() {
        double[] smooth = Vectors.plus(centreGradient, 1, curved(move));
        double[] gradient = Vectors.plus(smooth, 1, Vectors.times(problem.transposed, projection.value()));
        double[] direction = system.direction(projection, penalty, proximity, gradient);
        double decrement = -Vectors.dot(gradient, direction);
        if (!Double.isFinite(decrement)) {
            throw new ArithmeticException("overflow in the Newton step");
        }
        Line line = new Line(direction, decrement);
        double noise = line.noise(smooth);
        Projection before = projection;
        double length = line.search(noise);
        Vectors.add(move, length, direction);
        multipliers = projection.value();
        double[] change = Vectors.plus(multipliers, -1, centre.y());
        // On an infeasible problem y moves ever further, which must not excuse a rough x.
        double dualProgress = Math.min(Vectors.dot(change, change) / penalty, 1 + Vectors.norm(centre.x()));
        double progress = proximity * Vectors.dot(move, move) + dualProgress;
        if (length < 1 || decrement > FORCING * progress + noise) {
            return false;
        }
        // The linearised multipliers satisfy stationarity exactly, whatever σ made of the eigenvalues' rounding.
        double[] linearised = Vectors.plus(before.value(), penalty, before.derivative(line.rate));
        multipliers = new Projection(problem, linearised).value();
        return true;
    }

    /** Returns (Q + μI)v. */
    private double[] curved(double[] vector) {
        return Vectors.plus(Vectors.times(problem.quadratic, vector), proximity, vector);
    }

    /** φ along a Newton direction. It is searched by its slope, which rounding spoils far later than its value. */
    private final class Line {
        private final double[] direction;
        private final double[] rate;
        private final double decrement;
        private final double smoothCurvature;
        private final double[] originArgument = argument;
        private final double[] originValue = projection.value();

        Line(double[] direction, double decrement) {
            this.direction = direction;
            this.decrement = decrement;
            rate = Vectors.times(problem.coefficients, direction);
            smoothCurvature = Vectors.dot(direction, curved(direction));
        }

        /** Returns an estimate of the rounding error in the slope. */
        double noise(double[] smooth) {
            double[] forces = Vectors.absoluteTimes(problem.transposed, originValue);
            double sum = 0;
            for (int i = 0; i < direction.length; i++) {
                sum += Math.abs(direction[i]) * (Math.abs(smooth[i]) + forces[i]);
            }
            Cones cones = problem.cones;
            for (int block = 0; block < cones.blocks(); block++) {
                double[] coordinates = projection.block(block).coordinates(rate);
                double size = Vectors.norm(originArgument, cones.offset(block), cones.offset(block + 1));
                sum += Math.sqrt(cones.order(block) * Vectors.dot(coordinates, coordinates)) * size;
            }
            return 4 * Vectors.EPSILON * sum;
        }

        /** Moves to where the slope nearly vanishes, by Newton's method within a bracket, and returns the length. */
        double search(double noise) {
            double below = 0;
            double above = 1;
            double length = 1;
            for (int trial = 0; trial < MOST_TRIALS; trial++) {
                double slope = moveTo(length);
                if (slope <= 0.01 * decrement + noise && (trial == 0 || slope >= -0.1 * decrement - noise)) {
                    return length;
                }
                if (slope > 0) {
                    above = length;
                } else {
                    below = length;
                }
                double next = length - slope / (smoothCurvature + penalty * projection.curvature(rate));
                length = next > below && next < above ? next : below > 0 ? Math.sqrt(below * above) : above / 100;
            }
            moveTo(above);
            return above;
        }

        /** Returns the slope there. */
        private double moveTo(double length) {
            argument = Vectors.plus(originArgument, length * penalty, rate);
            projection = new Projection(problem, argument);
            return length * smoothCurvature
                    + Vectors.dot(rate, Vectors.plus(projection.value(), -1, originValue))
                    - decrement;
        }
    }
}
