package org.nsdp.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A time, the peak memory of its process, and what was wrong with the answer, if anything. NaN is "not known". */
record Timing(double seconds, double megabytes, String fault) {
    static final Timing SKIPPED = new Timing(Double.NaN, Double.NaN, "skipped");

    /** One run of something to time. */
    interface Trial {
        Timing run() throws IOException;
    }

    /** Returns the run of median time, or the first run that has a fault. */
    static Timing median(int repeats, Trial trial) throws IOException {
        List<Timing> timings = new ArrayList<>();
        for (int k = 0; k < repeats; k++) {
            Timing timing = trial.run();
            if (!timing.isRight()) {
                return timing;
            }
            timings.add(timing);
        }
        timings.sort(Comparator.comparingDouble(Timing::seconds));
        return timings.get(repeats / 2);
    }

    boolean isRight() {
        return fault.isEmpty();
    }

    Timing checked(boolean right, String problems) {
        return right || !isRight() ? this : new Timing(seconds, megabytes, "wrong answer on " + problems);
    }

    Timing withSeconds(double part) {
        return new Timing(part, megabytes, fault);
    }

    @Override
    public String toString() {
        if (Double.isNaN(seconds)) {
            return fault;
        }
        String memory = Double.isNaN(megabytes) ? "" : " (" + Math.round(megabytes) + " MB)";
        return Markdown.figure(seconds) + memory + (isRight() ? "" : ", **" + fault + "**");
    }
}
