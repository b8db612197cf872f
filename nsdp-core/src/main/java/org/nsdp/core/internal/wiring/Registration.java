package org.nsdp.core.internal.wiring;

import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.PluginException;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.Parameter;

/** A provider under its name, with what it said of itself when it was loaded. */
public record Registration(
        Role role, String name, String description, List<Parameter<?>> parameters, ComponentProvider<?> provider) {

    /** Asks a provider to describe itself; whatever it throws is the caller's to report. */
    static Registration of(Role role, String name, ComponentProvider<?> provider) {
        if (!role.providerType().isInstance(provider)) {
            throw new IllegalArgumentException("it is no " + role.providerType().getSimpleName());
        }
        if (name == null || name.isEmpty() || !name.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '-')) {
            throw new IllegalArgumentException("its name '" + name + "' is not made of letters, digits and hyphens");
        }
        String description = Objects.requireNonNull(provider.description(), "its description is null");
        return new Registration(role, name, description, List.copyOf(provider.parameters()), provider);
    }

    /** Returns the name of the jar, or the path of the folder, that holds a provider. */
    public static String sourceOf(Object provider) {
        CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return "an unknown source";
        }
        String path =
                java.net.URLDecoder.decode(source.getLocation().getPath().replace("+", "%2B"), StandardCharsets.UTF_8);
        return path.endsWith("/") ? path : path.substring(path.lastIndexOf('/') + 1);
    }

    /** Returns a provider's class and where it came from. */
    static String origin(Object provider) {
        return provider.getClass().getName() + " in " + sourceOf(provider);
    }

    /** Returns the error for a broken contract. */
    public PluginException fault(String what, @Nullable Throwable cause) {
        return new PluginException(
                "the " + role.label() + " plug-in '" + name + "' (" + origin(provider) + ") " + what, cause);
    }

    /** Runs the plug-in's code, so that whatever it throws names it. A refusal of the problem stays what it is. */
    public <T> T call(Supplier<T> work) {
        T result;
        try {
            result = work.get();
        } catch (InvalidInputException | PluginException named) {
            throw named;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw fault("threw " + thrown, thrown);
        }
        if (result == null) {
            throw fault("returned null", null);
        }
        return result;
    }
}
