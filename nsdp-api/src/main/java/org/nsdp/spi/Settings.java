package org.nsdp.spi;

import java.util.Map;

/** The values of one component's parameters. */
public final class Settings {
    private final Map<String, String> values;

    private Settings(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /** Returns settings in which every parameter has its default. */
    public static Settings defaults() {
        return new Settings(Map.of());
    }

    /** Returns settings from texts by key. The keys lack the component's name. */
    public static Settings of(Map<String, String> values) {
        return new Settings(values);
    }

    /** Returns the value of a parameter. */
    public <T> T get(Parameter<T> parameter) {
        String text = values.get(parameter.key());
        return text == null ? parameter.defaultValue() : parameter.parse(text);
    }
}
