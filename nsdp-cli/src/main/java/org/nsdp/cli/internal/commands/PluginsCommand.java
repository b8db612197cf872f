package org.nsdp.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.console.ExitStatus;
import org.nsdp.cli.internal.json.JsonLine;
import org.nsdp.core.ProviderInfo;
import org.nsdp.core.Solver;
import org.nsdp.spi.Parameter;

/** {@code nsdp plugins}. */
public final class PluginsCommand {
    private final Invocation invocation;

    public PluginsCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    public ExitStatus run() throws IOException {
        List<ProviderInfo> components = invocation.solver().providers();
        if (invocation.arguments().has(Flag.JSON)) {
            for (ProviderInfo component : components) {
                writeJson(component);
            }
            return ExitStatus.SUCCESS;
        }
        StringBuilder text = new StringBuilder();
        for (Flag flag : components.stream().map(Flag::choosing).distinct().toList()) {
            text.append(flag).append('\n');
            for (ProviderInfo component : components) {
                if (Flag.choosing(component) == flag) {
                    text.append("  " + component.name() + ": " + component.description() + " [" + component.source()
                            + "]\n");
                    text.append(parameters(component.name() + ".", component.parameters(), "      "));
                }
            }
            text.append('\n');
        }
        text.append("Parameters of the method, for --option\n").append(parameters("", Solver.parameters(), "  "));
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

    private void writeJson(ProviderInfo component) throws IOException {
        try (JsonLine json = new JsonLine(invocation.terminal())) {
            json.field("kind", component.role())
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
