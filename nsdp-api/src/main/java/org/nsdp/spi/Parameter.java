package org.nsdp.spi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nsdp.api.InvalidInputException;

/**
 * A typed option of a component or of the method.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    private final String key;
    private final String description;
    private final T defaultValue;
    private final String range;
    private final Function<String, Optional<T>> parser;

    private Parameter(
            String key, String description, T defaultValue, String range, Function<String, Optional<T>> parser) {
        this.key = key;
        this.description = description;
        this.defaultValue = defaultValue;
        this.range = range;
        this.parser = parser;
    }

    /** Returns a real parameter that lies strictly between two limits. */
    public static Parameter<Double> real(
            String key, double defaultValue, double above, double below, String description) {
        String range = "a number above " + above + (Double.isFinite(below) ? " and below " + below : "");
        return new Parameter<>(
                key,
                description,
                defaultValue,
                range,
                text -> Optional.of(Double.valueOf(text)).filter(value -> value > above && value < below));
    }

    /** Returns an integer parameter that lies between two limits, both included. */
    public static Parameter<Integer> integer(String key, int defaultValue, int least, int most, String description) {
        return new Parameter<>(
                key,
                description,
                defaultValue,
                "an integer from " + least + " to " + most,
                text -> Optional.of(Integer.valueOf(text)).filter(value -> value >= least && value <= most));
    }

    /** Returns a parameter that is true or false. */
    public static Parameter<Boolean> flag(String key, boolean defaultValue, String description) {
        return new Parameter<>(
                key,
                description,
                defaultValue,
                "true or false",
                text -> Optional.ofNullable(Map.of("true", true, "false", false).get(text.toLowerCase(Locale.ROOT))));
    }

    /** Returns a parameter that is one of some words. The first is the default. */
    public static Parameter<String> choice(String key, List<String> words, String description) {
        List<String> known = List.copyOf(words);
        return new Parameter<>(
                key,
                description,
                known.get(0),
                "one of " + String.join(", ", known),
                text -> known.stream().filter(text::equalsIgnoreCase).findFirst());
    }

    /** Returns the key, without the component's name. */
    public String key() {
        return key;
    }

    /** Returns a description of one line. */
    public String description() {
        return description;
    }

    /** Returns the value that holds unless the user or the preset sets one. */
    public T defaultValue() {
        return defaultValue;
    }

    /** Returns the allowed values in words. */
    public String range() {
        return range;
    }

    /**
     * Returns the value that a text stands for.
     *
     * @throws InvalidInputException if it is malformed or out of range
     */
    public T parse(String text) {
        Optional<T> value;
        try {
            value = parser.apply(text.strip());
        } catch (NumberFormatException malformed) {
            value = Optional.empty();
        }
        return value.orElseThrow(() -> new InvalidInputException(key + " must be " + range + ", not '" + text + "'"));
    }
}
