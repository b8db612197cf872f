package org.nsdp.core.internal.wiring;

import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Names;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Options;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.MeritFunctionProvider;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.PenaltyRuleProvider;
import org.nsdp.spi.QsdpSolverProvider;

/** Every kind of component. Unlike the public {@link ComponentKind}, which has the first four, this list may grow. */
public enum Role {
    QSDP(ComponentKind.QSDP, QsdpSolverProvider.class),
    HESSIAN(ComponentKind.HESSIAN, HessianStrategyProvider.class),
    MERIT(ComponentKind.MERIT, MeritFunctionProvider.class),
    LINE_SEARCH(ComponentKind.LINE_SEARCH, LineSearchProvider.class),
    PENALTY(null, PenaltyRuleProvider.class),
    METHOD(null, MethodProvider.class);

    /** The name of no method: the strategy chooses. */
    public static final String AUTO = "auto";

    private final @Nullable ComponentKind kind;
    private final Class<? extends ComponentProvider<?>> providerType;

    Role(@Nullable ComponentKind kind, Class<? extends ComponentProvider<?>> providerType) {
        this.kind = kind;
        this.providerType = providerType;
    }

    public static Role of(ComponentKind kind) {
        return valueOf(kind.name());
    }

    /** Returns the role whose provider interface an object implements. */
    public static Optional<Role> playedBy(ComponentProvider<?> provider) {
        return Arrays.stream(values())
                .filter(role -> role.providerType.isInstance(provider))
                .findFirst();
    }

    /** Returns the components that options name. */
    public static Map<Role, String> chosenIn(Options options) {
        Map<Role, String> names = new EnumMap<>(Role.class);
        for (ComponentKind kind : ComponentKind.values()) {
            options.component(kind).ifPresent(name -> names.put(of(kind), name));
        }
        options.penalty().ifPresent(name -> names.put(PENALTY, name));
        options.method().filter(name -> !name.equals(AUTO)).ifPresent(name -> names.put(METHOD, name));
        return names;
    }

    public Optional<ComponentKind> kind() {
        return Optional.ofNullable(kind);
    }

    /** Returns the role as the command line and messages write it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the key that the component of a name is bound to. */
    public Key<ComponentProvider<?>> key(String name) {
        return Key.get(new ProviderType(), Names.named(id(name)));
    }

    String id(String name) {
        return label() + "/" + name;
    }

    static final class ProviderType extends TypeLiteral<ComponentProvider<?>> {}

    Class<? extends ComponentProvider<?>> providerType() {
        return providerType;
    }
}
