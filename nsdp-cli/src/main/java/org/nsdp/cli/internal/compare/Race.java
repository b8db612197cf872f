package org.nsdp.cli.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Times rivals on one problem so that their order does not matter. The first solves pay for loading and compiling code
 * that all of them use. So the rivals run in rounds, forwards and backwards in turn, until their times have settled,
 * and each keeps its least.
 */
public final class Race {
    /** A run that takes less than this share of its best time so far shows that the JVM is still warming up. */
    private static final double SETTLED = 0.9;

    /** A few rounds without such a gain may be chance: compiled code arrives in bursts. */
    private static final int SETTLED_ROUNDS = 4;

    private static final int MOST_ROUNDS = 50;

    /** Beside a solve this long, warming up hardly counts, and it is not repeated. */
    private static final double LONG_SECONDS = 10;

    /** After two rounds, another begins only while the rivals have had less than this time each. */
    private static final double ENOUGH_SECONDS = 2;

    private final List<Supplier<Run>> rivals;
    private final int repeats;
    private final List<Run> best = new ArrayList<>();
    private double seconds;

    private Race(List<Supplier<Run>> rivals, int repeats) {
        this.rivals = rivals;
        this.repeats = repeats;
        for (Supplier<Run> rival : rivals) {
            best.add(timed(rival));
        }
    }

    /** Returns the quickest run of each rival, of at least {@code repeats} runs. */
    public static List<Run> run(List<Supplier<Run>> rivals, int repeats, BooleanSupplier cancelled) {
        Race race = new Race(rivals, repeats);
        int settled = 0;
        for (int round = 1; race.needs(round, settled) && !cancelled.getAsBoolean(); round++) {
            settled = race.gainsIn(round) ? 0 : settled + 1;
        }
        return race.best;
    }

    private boolean needs(int round, int settled) {
        return round < Math.max(repeats, 2)
                || (settled < SETTLED_ROUNDS && round < MOST_ROUNDS && seconds < ENOUGH_SECONDS * rivals.size());
    }

    /** Runs a round, and returns whether any rival became clearly quicker. */
    private boolean gainsIn(int round) {
        boolean gains = false;
        for (int turn = 0; turn < rivals.size(); turn++) {
            int place = round % 2 == 0 ? turn : rivals.size() - 1 - turn;
            Run before = best.get(place);
            if (!before.isFailure() && (round < repeats || before.seconds() < LONG_SECONDS)) {
                Run again = timed(rivals.get(place));
                gains |= again.seconds() < SETTLED * before.seconds();
                best.set(place, again.seconds() < before.seconds() ? again : before);
            }
        }
        return gains;
    }

    private Run timed(Supplier<Run> rival) {
        Run run = rival.get();
        seconds += run.seconds();
        return run;
    }
}
