package org.nsdp.core;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes a random convex model around a known point x*. Each variable, each constraint and the objective has a unit of
 * its own. Multipliers are planted too, so that either x* is optimal with the value 1, or no point is feasible.
 */
final class PlantedModel {
    private final Random random;
    private final double decades;
    private final int size;
    private final StringBuilder text = new StringBuilder();

    /** The gradient of y'c at x*. */
    private final double[] pull;

    /** The text has the entries of x − x* as d1, d2 and so on. */
    PlantedModel(long seed, double decades) {
        random = new Random(new SplittableRandom(seed).nextLong());
        this.decades = decades;
        size = 2 + random.nextInt(5);
        pull = new double[size];
        for (int i = 1; i <= size; i++) {
            text.append("var x%d\nlet d%d = %s*x%d - (%s)\n".formatted(i, i, unit(), i, 3 * random.nextGaussian()));
        }
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            switch (random.nextInt(4)) {
                case 0 -> constraint(linear(pulling(Math.abs(random.nextGaussian()))), "<=");
                case 1 -> constraint(linear(pulling(random.nextGaussian())), "==");
                case 2 -> constraint(linear(pulling(1)) + " + " + squares(), "<=");
                default -> block(2 + random.nextInt(3));
            }
        }
        constraint(linear(pulling(0)) + " - 1", "<=");
    }

    /** Returns the model whose optimum is x*, where the objective is 1 in the given unit. */
    String optimal(double objectiveUnit) {
        String curvature = random.nextBoolean() ? " + " + squares() : "";
        return text + "minimize " + objectiveUnit + "*(1 - (" + linear(pull) + ")" + curvature + ")\n";
    }

    /** Returns the model with one more row, which adds up with the others to 1 ≤ 0. */
    String infeasible() {
        constraint("1 - (" + linear(pull) + ")", "<=");
        return text + "minimize " + unit() + "*(" + squares() + ")\n";
    }

    double unit() {
        return Math.pow(10, decades * (2 * random.nextDouble() - 1));
    }

    private void constraint(String left, String relation) {
        text.append(unit())
                .append("*(")
                .append(left)
                .append(") ")
                .append(relation)
                .append(" 0\n");
    }

    private double[] pulling(double multiplier) {
        double[] row = random.doubles(size, -1, 1).toArray();
        Arrays.setAll(pull, i -> pull[i] + multiplier * row[i]);
        return row;
    }

    private static String linear(double[] row) {
        return String.join(
                " + ",
                IntStream.range(0, row.length)
                        .mapToObj(i -> "(" + row[i] + ")*d" + (i + 1))
                        .toList());
    }

    private String squares() {
        return String.join(
                " + ",
                IntStream.rangeClosed(1, size).mapToObj(i -> "d" + i + "^2").toList());
    }

    /** At x* the block is uu' − I, for a unit vector u, and its multiplier is uu'. */
    private void block(int order) {
        double[] u = random.doubles(order, -1, 1).toArray();
        double length = Math.sqrt(Arrays.stream(u).map(entry -> entry * entry).sum());
        String[][] entries = new String[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                double outer = u[i] * u[j] / (length * length);
                entries[i][j] =
                        "(" + (outer - (i == j ? 1 : 0)) + " + " + linear(pulling(i == j ? outer : 2 * outer)) + ")";
                entries[j][i] = entries[i][j];
            }
        }
        constraint(
                "["
                        + String.join(
                                "; ",
                                Arrays.stream(entries)
                                        .map(row -> String.join(", ", row))
                                        .toList()) + "]",
                "<<");
    }
}
