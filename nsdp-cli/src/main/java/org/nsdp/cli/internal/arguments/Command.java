package org.nsdp.cli.internal.arguments;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands and their grammar. It is declared without annotations, whose reflection would slow every start. */
public enum Command {
    SOLVE("Solve each file. Where no point is feasible, name the constraints in conflict."),
    DIAGNOSE("Find every separate conflict in each file, and for each member the change that mends it."),
    CHECK("Read and validate each file; print sizes, structure and the violation at the start."),
    PLUGINS("List every component by kind, with its description, options and jar."),
    COMPARE(
            "Solve with each combination of the presets, methods and components named, as in --hessian bfgs,sr1, and with the default.");

    final String description;

    Command(String description) {
        this.description = description;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Set<Flag> flags() {
        return switch (this) {
            case SOLVE -> EnumSet.complementOf(EnumSet.of(Flag.CSV, Flag.PER_FILE, Flag.REPEAT));
            case DIAGNOSE -> EnumSet.complementOf(EnumSet.of(Flag.CSV, Flag.PER_FILE, Flag.REPEAT, Flag.OUTPUT));
            case CHECK ->
                EnumSet.of(
                        Flag.PLUGIN,
                        Flag.VIOLATION,
                        Flag.SET,
                        Flag.DATA,
                        Flag.RELAX_INTEGERS,
                        Flag.JSON,
                        Flag.STACK_TRACE);
            case PLUGINS -> EnumSet.of(Flag.PLUGIN, Flag.JSON, Flag.STACK_TRACE);
            case COMPARE -> EnumSet.complementOf(EnumSet.of(Flag.HISTORY, Flag.QUIET, Flag.OUTPUT));
        };
    }

    CommandSpec grammar() {
        CommandSpec grammar = CommandSpec.create().name("nsdp " + word());
        grammar.usageMessage()
                .description(description)
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .longOptionsMaxWidth(28)
                .width(110);
        grammar.parser().expandAtFiles(false);
        for (Flag flag : flags()) {
            OptionSpec.Builder option = OptionSpec.builder(flag.toString()).description(flag.description);
            if (!flag.label.isEmpty()) {
                option.paramLabel(flag.label).type(String[].class).arity("1");
            }
            grammar.addOption(option.build());
        }
        grammar.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        if (this != PLUGINS) {
            grammar.addPositional(PositionalParamSpec.builder()
                    .paramLabel("FILE")
                    .type(String[].class)
                    .arity("1..*")
                    .required(true)
                    .description("A model (.nsdp), SDPA (.dat-s, .dat) or AMPL (.nl) file, gzipped or not.")
                    .build());
        }
        return grammar;
    }
}
