package org.nsdp.core.internal.method;

import java.util.Optional;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.wiring.Selection;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.spi.Method;

/** A method under the name by which it was chosen. Each descent gets a fresh instance. */
public record NamedMethod(String name, Selection components) {
    public Ending descend(Descent descent) {
        Method method = components.newMethod(name);
        Run run = descent.run();
        run.beginStepsOf(name);
        return Cancellation.unless(
                        run.job()::shouldStop,
                        () -> method instanceof BuiltInMethod builtIn
                                ? builtIn.descend(descent)
                                : new PluginDescent(descent).run(method, components.method(name)))
                .orElseGet(() -> Ending.of(Ending.Reason.STOPPED, "", descent.start(), descent.multipliers()));
    }

    /** See {@link BuiltInMethod#minimisesViolation()}. */
    public boolean minimisesViolation() {
        return components.newMethod(name) instanceof BuiltInMethod builtIn && builtIn.minimisesViolation();
    }

    /** Returns the method for searches that test a verdict, which a plug-in's method must not be left to pass. */
    public NamedMethod trusted() {
        return components.newMethod(name) instanceof BuiltInMethod ? this : new NamedMethod("sqp", components);
    }

    /** Returns why the method cannot be used on a problem, if it cannot. */
    public Optional<String> obstacle(Problem problem) {
        return components.method(name).call(() -> components.newMethod(name).obstacle(problem));
    }
}
