package org.nsdp.core.internal.wiring;

import com.google.inject.AbstractModule;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.nsdp.spi.ComponentProvider;

/** Binds the providers that {@link ServiceLoader} finds. One that is broken becomes a fault, and the rest go on. */
final class Discovery extends AbstractModule {
    /** A service file that cannot be read fails again at every step of the iteration. */
    private static final int MOST_FAILURES = 100;

    private final Map<String, Registration> found = new LinkedHashMap<>();
    private final Map<String, String> ambiguous = new HashMap<>();
    private final Set<String> faults = new LinkedHashSet<>();

    Discovery(ClassLoader loader) {
        for (Role role : Role.values()) {
            load(role, ServiceLoader.load(role.providerType(), loader).iterator());
        }
    }

    private void load(Role role, Iterator<? extends ComponentProvider<?>> providers) {
        for (int failures = 0; failures < MOST_FAILURES; ) {
            try {
                if (!providers.hasNext()) {
                    return;
                }
                add(role, providers.next());
            } catch (ServiceConfigurationError | LinkageError broken) {
                failures++;
                String cause = broken.getCause() == null ? "" : " (" + broken.getCause() + ")";
                faults.add("a " + role.label() + " plug-in failed to load: " + broken.getMessage() + cause);
            }
        }
    }

    private void add(Role role, ComponentProvider<?> provider) {
        Registration registration;
        try {
            registration = Registration.of(role, provider.name(), provider);
        } catch (RuntimeException | LinkageError broken) {
            faults.add(
                    "the " + role.label() + " plug-in " + Registration.origin(provider) + " failed to load: " + broken);
            return;
        }
        String id = role.id(registration.name());
        Registration rival = found.putIfAbsent(id, registration);
        if (rival != null) {
            ambiguous.put(
                    id,
                    "two " + role.label() + " plug-ins are named '" + registration.name() + "': "
                            + Registration.origin(rival.provider()) + " and " + Registration.origin(provider)
                            + "; remove or rename one");
        }
    }

    @Override
    protected void configure() {
        found.forEach((id, each) -> {
            if (!ambiguous.containsKey(id)) {
                bind(each.role().key(each.name())).toInstance(each.provider());
            }
        });
    }

    /** Returns the message for each {@link Role#id} that two providers claim. */
    Map<String, String> ambiguous() {
        return ambiguous;
    }

    Set<String> faults() {
        return faults;
    }
}
