package org.nsdp.core.internal.wiring;

import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.name.Named;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.PluginException;
import org.nsdp.spi.ComponentProvider;

/** The components of one solver by kind and name: those discovered, overridden by the user's modules. */
public final class Registry {
    private final Map<String, Registration> registrations = new TreeMap<>();
    private final Map<String, String> unusable = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();
    private final Set<Key<?>> boundByUser = new HashSet<>();

    /** Discovers the providers. A later module overrides an earlier one. */
    public Registry(ClassLoader loader, List<Module> overrides) {
        try {
            bind(new Discovery(loader), overrides);
        } catch (NoClassDefFoundError absent) {
            throw new PluginException(
                    "a library that the solver needs is missing (" + absent.getMessage()
                            + "); on the module path, start Java with --add-modules ALL-MODULE-PATH",
                    absent);
        }
    }

    private void bind(Discovery discovery, List<Module> overrides) {
        unusable.putAll(discovery.ambiguous());
        for (Binding<ComponentProvider<?>> binding :
                injector(discovery, overrides).findBindingsByType(new Role.ProviderType())) {
            if (binding.getKey().getAnnotation() instanceof Named named) {
                register(named.value(), binding);
            }
        }
        for (Element element : Elements.getElements(overrides)) {
            if (element instanceof Binding<?> binding) {
                boundByUser.add(binding.getKey());
            }
        }
        faults.addAll(discovery.faults());
        faults.addAll(unusable.values());
    }

    private static Injector injector(Module discovered, List<Module> overrides) {
        Module module = discovered;
        for (Module override : overrides) {
            module = Modules.override(module).with(override);
        }
        try {
            return Guice.createInjector(module);
        } catch (CreationException broken) {
            String causes =
                    broken.getErrorMessages().stream().map(Message::getMessage).collect(Collectors.joining("; "));
            throw new PluginException("the Guice modules are in error: " + causes, broken);
        }
    }

    private void register(String id, Binding<ComponentProvider<?>> binding) {
        for (Role role : Role.values()) {
            String prefix = role.id("");
            if (id.startsWith(prefix)) {
                String name = id.substring(prefix.length());
                try {
                    registrations.put(
                            id,
                            Registration.of(role, name, binding.getProvider().get()));
                    unusable.remove(id);
                } catch (RuntimeException broken) {
                    unusable.put(
                            id,
                            "the " + role.label() + " plug-in '" + name + "' failed to load: " + broken.getMessage());
                }
            }
        }
    }

    boolean isBoundByUser(Role role, String name) {
        return boundByUser.contains(role.key(name));
    }

    /** Returns every usable component, by kind and then by name. */
    public List<Registration> all() {
        List<Registration> all = new ArrayList<>(registrations.values());
        all.sort(Comparator.comparing(Registration::role));
        return all;
    }

    /** Returns a message for each provider that cannot be used. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Returns a component or, if it is not installed, the only one of its kind. */
    Registration findOrOnly(Role role, String name) {
        List<Registration> installed = playing(role);
        return installed.size() == 1 && !unusable.containsKey(role.id(name)) ? installed.get(0) : find(role, name);
    }

    List<Registration> playing(Role role) {
        return registrations.values().stream()
                .filter(each -> each.role() == role)
                .toList();
    }

    /** Returns a component, or says why there is none. */
    public Registration find(Role role, String name) {
        Registration found = registrations.get(role.id(name));
        if (found != null) {
            return found;
        }
        String fault = unusable.get(role.id(name));
        if (fault != null) {
            throw new PluginException(fault, null);
        }
        String known = (role == Role.METHOD ? Role.AUTO + ", " : "")
                + playing(role).stream().map(Registration::name).collect(Collectors.joining(", "));
        String hint = faults.isEmpty() ? "" : ". Note that " + String.join("; ", faults);
        throw new InvalidInputException("no " + role.label() + " component is named '" + name + "'; known: "
                + (known.isEmpty() ? "none" : known)
                + ". Components are found through the files META-INF/services/"
                + role.providerType().getName() + ", which a shaded jar must merge" + hint);
    }
}
