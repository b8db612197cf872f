package org.nsdp.cli.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The runs of every combination on every file, and the tables and profiles that they give. */
public final class Comparison {
    /** What a run costs. Below its floor a cost is noise, or would divide by zero. */
    public enum Cost {
        SECONDS(Run::seconds, 1e-3),
        ITERATIONS(Run::iterations, 1),
        SUBPROBLEMS(Run::subproblems, 1),
        EVALUATIONS(Run::evaluations, 1);

        @SuppressWarnings("ImmutableEnumChecker") // An accessor has no state.
        private final ToDoubleFunction<Run> amount;

        private final double floor;

        Cost(ToDoubleFunction<Run> amount, double floor) {
            this.amount = amount;
            this.floor = floor;
        }

        double of(Run run) {
            return Math.max(floor, amount.applyAsDouble(run));
        }
    }

    /** The runs on one file, in the order of the combinations. */
    private record Contest(List<Run> runs, boolean maximizes) {}

    private final List<Combination> combinations;
    private final List<Contest> contests = new ArrayList<>();

    public Comparison(List<Combination> combinations) {
        this.combinations = combinations;
    }

    public void add(List<Run> runs, boolean maximizes) {
        contests.add(new Contest(runs, maximizes));
    }

    public int problems() {
        return contests.size();
    }

    public List<Combination> combinations() {
        return combinations;
    }

    /**
     * Returns, in rising order, a combination's cost over the least cost for each problem that it solved. The share
     * of all problems with a ratio of at most τ is Dolan and Moré's performance profile at τ.
     */
    public double[] ratios(int combination, Cost cost) {
        return contests.stream()
                .map(Contest::runs)
                .filter(runs -> runs.get(combination).solved(runs))
                .mapToDouble(runs -> cost.of(runs.get(combination))
                        / runs.stream()
                                .filter(run -> run.solved(runs))
                                .mapToDouble(cost::of)
                                .min()
                                .orElseThrow())
                .sorted()
                .toArray();
    }

    /** Returns a row for each combination, with its costs summed over all runs. */
    public Rows totals() {
        Rows rows = new Rows(
                "problems", "solved", "best", "iterations", "subproblems", "evaluations", "seconds", "atLimit");
        for (int k = 0; k < combinations.size(); k++) {
            int place = k;
            List<Run> runs =
                    contests.stream().map(contest -> contest.runs().get(place)).toList();
            rows.add(
                    combinations.get(k),
                    runs,
                    runs.size(),
                    contests.stream()
                            .filter(each -> each.runs().get(place).solved(each.runs()))
                            .count(),
                    contests.stream()
                            .filter(each -> each.runs().get(place).best(each.runs(), each.maximizes()))
                            .count(),
                    runs.stream().mapToLong(Run::iterations).sum(),
                    runs.stream().mapToLong(Run::subproblems).sum(),
                    runs.stream().mapToLong(Run::evaluations).sum(),
                    runs.stream().mapToDouble(Run::seconds).sum(),
                    runs.stream().filter(Run::endedAtLimit).count());
        }
        return rows;
    }

    /** Returns a row for each file and combination. */
    public Rows perFile() {
        Rows rows = new Rows(
                "file",
                "status",
                "solved",
                "objective",
                "violation",
                "iterations",
                "subproblems",
                "evaluations",
                "seconds");
        for (Contest contest : contests) {
            for (int k = 0; k < combinations.size(); k++) {
                Run run = contest.runs().get(k);
                rows.add(
                        combinations.get(k),
                        List.of(run),
                        run.file(),
                        run.status(),
                        run.solved(contest.runs()),
                        run.objective(),
                        run.violation(),
                        run.iterations(),
                        run.subproblems(),
                        run.evaluations(),
                        run.seconds());
            }
        }
        return rows;
    }
}
