package org.nsdp.cli.internal.console;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.internal.Text;

/** Describes a problem without solving it. */
public final class Structure {
    private Structure() {}

    /** Returns the sizes in one line, and the cost of a step if that is large. */
    public static String sizes(Problem problem) {
        Cones cones = problem.cones();
        StringJoiner sizes = new StringJoiner(", ").add(Text.count(problem.size(), "variable"));
        if (cones.equalities() > 0) {
            sizes.add(Text.count(cones.equalities(), "equality"));
        }
        if (cones.inequalities() > 0) {
            sizes.add(Text.count(cones.inequalities(), "inequality"));
        }
        if (cones.blocks() > 0) {
            TreeMap<Integer, Integer> orders = blocksByOrder(cones);
            String range = orders.size() == 1 ? "" : orders.firstKey() + " to ";
            sizes.add(Text.count(cones.blocks(), "matrix block") + " of order " + range + orders.lastKey());
        }
        return sizes
                + StepCost.ifLarge(problem).map(cost -> "; " + cost.describe()).orElse("");
    }

    @SuppressWarnings("NonApiType") // Callers need the first and last key.
    public static TreeMap<Integer, Integer> blocksByOrder(Cones cones) {
        TreeMap<Integer, Integer> orders = new TreeMap<>();
        for (int block = 0; block < cones.blocks(); block++) {
            orders.put(cones.order(block), orders.getOrDefault(cones.order(block), 0) + 1);
        }
        return orders;
    }

    public static long bounds(Problem problem) {
        return DoubleStream.concat(Arrays.stream(problem.lower()), Arrays.stream(problem.upper()))
                .filter(Double::isFinite)
                .count();
    }

    public static long constraints(Problem problem, Predicate<Constraint> test) {
        return problem.constraints().stream().filter(test).count();
    }
}
