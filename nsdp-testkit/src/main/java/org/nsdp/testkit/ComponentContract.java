package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.HashSet;
import java.util.ServiceLoader;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/**
 * What every provider must do. Extend the subclass for its kind.
 *
 * @param <T> the service interface
 */
public abstract class ComponentContract<T> {
    private final Class<? extends ComponentProvider<T>> service;

    ComponentContract(Class<? extends ComponentProvider<T>> service) {
        this.service = service;
    }

    /** Returns the provider under test. */
    protected abstract ComponentProvider<T> provider();

    /** Returns the settings to test with: the defaults, unless overridden. */
    protected Settings settings() {
        return Settings.defaults();
    }

    /** Returns whether {@link ServiceLoader} must find the provider. Override it for one that is handed over in code. */
    protected boolean discoverable() {
        return true;
    }

    /** Returns a fresh instance of the component. */
    protected final T create() {
        return provider().create(settings());
    }

    /** The name can be typed on a command line, and the description fits a listing. */
    @Test
    public void hasANameAndADescription() {
        String name = provider().name();
        assertTrue(name.matches("[a-z0-9-]+"), "the name '" + name + "' is not lower-case letters, digits and hyphens");
        String description = provider().description();
        assertTrue(!description.isBlank() && description.lines().count() == 1, "the description must be one line");
    }

    /** Keys are distinct, and each default lies in its own range. */
    @Test
    public void hasUsableParameters() {
        Set<String> keys = new HashSet<>();
        for (Parameter<?> parameter : provider().parameters()) {
            assertTrue(keys.add(parameter.key()), "two parameters have the key " + parameter.key());
            assertDoesNotThrow(
                    () -> parameter.parse(String.valueOf(parameter.defaultValue())), "the default is out of range");
        }
    }

    /** The provider is listed in {@code META-INF/services}, and can be made from there. */
    @Test
    public void isFoundByTheServiceLoader() {
        assumeTrue(discoverable(), "the provider is handed over in code");
        Class<?> type = provider().getClass();
        assertTrue(
                ServiceLoader.load(service, type.getClassLoader()).stream()
                        .anyMatch(listed -> listed.type() == type
                                && listed.get().name().equals(provider().name())),
                "add the line " + type.getName() + " to META-INF/services/" + service.getName());
    }
}
