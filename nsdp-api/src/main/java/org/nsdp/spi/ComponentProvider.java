package org.nsdp.spi;

import java.util.List;
import java.util.ServiceLoader;

/**
 * Names a component and makes instances of it. {@link ServiceLoader} finds the subinterfaces, so an
 * implementation is public, has a public constructor without arguments, and is listed in {@code META-INF/services}.
 * Many threads share a provider; state belongs in the instances.
 *
 * @param <T> the service interface
 */
public interface ComponentProvider<T> {
    /** Returns the name that users choose it by: lower-case letters, digits and hyphens. */
    String name();

    /** Returns a description of one line. */
    String description();

    /** Returns its parameters. Users set one as {@code NAME.KEY=VALUE}. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /** Returns a fresh instance, which one thread uses within one solve. */
    T create(Settings settings);
}
