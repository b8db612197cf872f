package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.json.JsonLine;
import org.nsdp.core.ProviderInfo;
import org.nsdp.core.Solver;
import org.nsdp.spi.Parameter;

/** {@code nsdp plugins}. */
public final class PluginsCommand {
    /** A name that an option takes. */
    private record Choice(String kind, String name, String description, String source, List<Parameter<?>> parameters) {
        static Choice of(ProviderInfo component) {
            return new Choice(
                    component.role(),
                    component.name(),
                    component.description(),
                    component.source(),
                    component.parameters());
        }
    }

    private static final Choice AUTO = new Choice(
            "method",
            SolverOptions.AUTO,
            "The default. Chooses sqp or barrier by the problem's structure, and may pass from one to the other.",
            "built in",
            List.of());

    private final Invocation invocation;

    public PluginsCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    public ExitStatus run() throws IOException {
        List<Choice> components = new ArrayList<>();
        for (ProviderInfo provider : invocation.solver().providers()) {
            if (Flag.choosing(provider) == Flag.METHOD && !components.contains(AUTO)) {
                components.add(AUTO);
            }
            components.add(Choice.of(provider));
        }
        if (invocation.arguments().has(Flag.JSON)) {
            for (Choice component : components) {
                writeJson(component);
            }
            return ExitStatus.SUCCESS;
        }
        StringBuilder text = new StringBuilder();
        for (String kind : components.stream().map(Choice::kind).distinct().toList()) {
            text.append("--").append(kind).append('\n');
            for (Choice component : components) {
                if (component.kind().equals(kind)) {
                    text.append("  " + component.name() + ": " + component.description() + " [" + component.source()
                            + "]\n");
                    text.append(parameters(component.name() + ".", component.parameters(), "      "));
                }
            }
            text.append('\n');
        }
        text.append("Parameters of the solver, for --option\n").append(parameters("", Solver.parameters(), "  "));
        invocation.terminal().print(text.toString());
        return ExitStatus.SUCCESS;
    }

    private static String parameters(String prefix, List<Parameter<?>> parameters, String indent) {
        TextTable table = new TextTable("ll");
        for (Parameter<?> parameter : parameters) {
            table.row(
                    prefix + parameter.key() + "=" + defaultValue(parameter),
                    parameter.description() + " (" + parameter.range() + ")");
        }
        return table.format(indent);
    }

    private static String defaultValue(Parameter<?> parameter) {
        return parameter.defaultValue() instanceof Double real
                ? Text.number(real, 15)
                : parameter.defaultValue().toString();
    }

    private void writeJson(Choice component) throws IOException {
        try (JsonLine json = new JsonLine(invocation.terminal())) {
            json.field("kind", component.kind())
                    .field("name", component.name())
                    .field("description", component.description())
                    .field("jar", component.source())
                    .array("options");
            for (Parameter<?> parameter : component.parameters()) {
                json.element()
                        .field("key", component.name() + "." + parameter.key())
                        .field("default", defaultValue(parameter))
                        .field("range", parameter.range())
                        .field("description", parameter.description())
                        .end();
            }
        }
    }
}
