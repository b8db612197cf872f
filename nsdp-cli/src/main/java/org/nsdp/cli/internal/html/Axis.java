package org.nsdp.cli.internal.html;

import java.math.BigDecimal;
import org.nsdp.api.internal.Text;

/** Maps values to fractions of a chart's side, and chooses round ticks. */
public final class Axis {
    private static final int MOST_INTERVALS = 5;
    /** Far enough inside the range of doubles that spans and ticks stay finite. */
    private static final double HUGE = 1e300;

    /** The base of a logarithmic axis, or 0 for a linear one. */
    private final int base;

    private final double step;
    private final long first;
    private final long last;

    /** The ends are whole multiples of the step, in the logarithm if there is a base. */
    private Axis(int base, double step, double least, double greatest) {
        this.base = base;
        this.step = step;
        first = (long) Math.floor(least / step + 1e-9);
        last = Math.max(first + 1, (long) Math.ceil(greatest / step - 1e-9));
    }

    public static Axis linear(double least, double greatest, double leastStep) {
        double low = Math.max(least, -HUGE);
        double high = Math.min(greatest, HUGE);
        double size = Math.max(Math.abs(low), Math.abs(high));
        double margin = high - low > 1e-9 * size || leastStep > 0 ? 0 : size < 1 / HUGE ? 1 : size / 10;
        double rough = Math.max(Math.max(leastStep, 1 / HUGE), (high - low + 2 * margin) / MOST_INTERVALS);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
        return new Axis(0, step, low - margin, high + margin);
    }

    public static Axis logarithmic(int base, double least, double greatest) {
        double low = Math.log(least) / Math.log(base);
        double high = Math.log(Math.min(greatest, HUGE)) / Math.log(base);
        return new Axis(base, Math.max(1, Math.ceil((high - low) / MOST_INTERVALS)), low, high);
    }

    /** Returns where a value lies, from 0 to 1. What is off the axis, as zero is off a logarithmic one, is at its end. */
    public double fraction(double value) {
        double place = base == 0 ? value : Math.log(Math.max(value, 0)) / Math.log(base);
        return Math.max(0, Math.min(1, (place / step - (double) first) / (double) (last - first)));
    }

    public int intervals() {
        return (int) (last - first);
    }

    public String label(int tick) {
        double place = (double) (first + tick) * step;
        if (base != 0) {
            return Text.number(Math.pow(base, place));
        }
        int digits =
                BigDecimal.valueOf(Math.max(Math.abs(first), Math.abs(last))).precision() + 1;
        return Text.number(place, digits);
    }
}
