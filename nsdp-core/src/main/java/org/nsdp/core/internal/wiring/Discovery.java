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
import org.nsdp.api.ComponentKind;
import org.nsdp.spi.ComponentProvider;

/** Binds the providers that {@link ServiceLoader} finds. One that is broken becomes a fault, and the rest go on. */
final class Discovery extends AbstractModule {
    /** A service file that cannot be read fails again at every step of the iteration. */
    private static final int MOST_FAILURES = 100;

    private final Map<String, Registration> found = new LinkedHashMap<>();
    private final Map<String, String> ambiguous = new HashMap<>();
    private final Set<String> faults = new LinkedHashSet<>();

    Discovery(ClassLoader loader) {
        for (ComponentKind kind : ComponentKind.values()) {
            load(
                    kind,
                    ServiceLoader.load(Registration.providerType(kind), loader).iterator());
        }
    }

    private void load(ComponentKind kind, Iterator<? extends ComponentProvider<?>> providers) {
        for (int failures = 0; failures < MOST_FAILURES; ) {
            try {
                if (!providers.hasNext()) {
                    return;
                }
                add(kind, providers.next());
            } catch (ServiceConfigurationError | LinkageError broken) {
                failures++;
                String cause = broken.getCause() == null ? "" : " (" + broken.getCause() + ")";
                faults.add("a " + kind.label() + " plug-in failed to load: " + broken.getMessage() + cause);
            }
        }
    }

    private void add(ComponentKind kind, ComponentProvider<?> provider) {
        Registration registration;
        try {
            registration = Registration.of(kind, provider.name(), provider);
        } catch (RuntimeException | LinkageError broken) {
            faults.add(
                    "the " + kind.label() + " plug-in " + Registration.origin(provider) + " failed to load: " + broken);
            return;
        }
        String id = Registry.id(kind, registration.name());
        Registration rival = found.putIfAbsent(id, registration);
        if (rival != null) {
            ambiguous.put(
                    id,
                    "two " + kind.label() + " plug-ins are named '" + registration.name() + "': "
                            + Registration.origin(rival.provider()) + " and " + Registration.origin(provider)
                            + "; remove or rename one");
        }
    }

    @Override
    protected void configure() {
        found.forEach((id, each) -> {
            if (!ambiguous.containsKey(id)) {
                bind(Registry.key(each.kind(), each.name())).toInstance(each.provider());
            }
        });
    }

    /** Returns the message for each {@link Registry#id} that two providers claim. */
    Map<String, String> ambiguous() {
        return ambiguous;
    }

    Set<String> faults() {
        return faults;
    }
}
