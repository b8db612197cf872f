package org.nsdp.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.nsdp.cli.internal.arguments.Arguments;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.compare.Combination;
import org.nsdp.cli.internal.console.Terminal;
import org.nsdp.core.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Solves whole sets, and counts the right answers. */
@Command(
        name = "score",
        description = "Solves whole sets, and counts the right answers. Exit status 1 means that a claim was false.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class Score implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @ParentCommand
    private Benchmark benchmark;

    @Parameters(
            paramLabel = "SET... OPTION...",
            description = "The sets, by default all. Options of 'nsdp compare' may follow, as in --hessian bfgs,sr1.")
    private List<String> words = List.of();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final List<Object[]> misses = new ArrayList<>();
    private boolean anyFalseClaim;

    @Override
    public Integer call() throws IOException {
        List<String> named =
                words.stream().takeWhile(word -> !word.startsWith("-")).toList();
        Invocation invocation = invocation(words.subList(named.size(), words.size()));
        List<Combination> combinations = Combination.all(invocation);
        ProblemSets sets = benchmark.sets();
        List<String> names = named.isEmpty() ? sets.names() : named;
        for (String name : names) {
            sets.listed(name); // A misspelt name must not wait for the sets before it.
        }
        Markdown page = new Markdown(spec.commandLine().getOut());
        page.heading("Scores")
                .table("Set", "Options", "Right", "False claims", "Warned", "Median iterations", "Subproblems");
        List<String> incomplete = new ArrayList<>();
        for (String name : names) {
            List<Expected> problems = sets.present(name);
            int absent = sets.listed(name).size() - problems.size();
            if (absent > 0) {
                incomplete.add(absent + " of `" + name + "`");
            }
            if (!problems.isEmpty()) {
                combinations.forEach(each -> score(name, problems, invocation.solver(), each, page));
            }
        }
        if (!misses.isEmpty()) {
            page.heading("Misses").table("Set", "Options", "Answer", "Expected");
            misses.forEach(page::row);
        }
        if (!incomplete.isEmpty()) {
            page.paragraph(
                    "Skipped, since their files are not in `" + sets.fetched().normalize() + "`: "
                            + String.join(", ", incomplete) + ". `docs/problem-sets.md` says where to get them.");
        }
        return anyFalseClaim ? 1 : 0;
    }

    /** Reads options as the command {@code compare} does, which also wants the name of a file. */
    private static Invocation invocation(List<String> options) throws IOException {
        Terminal terminal = new Terminal(System.out, System.err);
        String[] command =
                Stream.concat(Stream.of("compare", "SET"), options.stream()).toArray(String[]::new);
        Arguments arguments = Arguments.parse(command, terminal).orElseThrow();
        return new Invocation(
                arguments,
                org.nsdp.cli.internal.arguments.Solvers.load(arguments.values(Flag.PLUGIN)),
                terminal,
                () -> false);
    }

    private void score(String set, List<Expected> problems, Solver solver, Combination combination, Markdown page) {
        List<Answer> answers = problems.stream()
                .map(problem -> Answer.of(problem, solver, combination.options()))
                .toList();
        for (Answer answer : answers) {
            anyFalseClaim |= answer.isFalseClaim();
            if (!answer.isRight()) {
                Expected expected = answer.expected();
                misses.add(new Object[] {
                    set,
                    combination.label(),
                    answer + (answer.isFalseClaim() ? ", **a false claim**" : ""),
                    expected.status() + ", f = " + expected.objective()
                });
            }
        }
        int[] iterations = answers.stream()
                .mapToInt(answer -> answer.result().iterations())
                .sorted()
                .toArray();
        page.row(
                set,
                combination.label(),
                answers.stream().filter(Answer::isRight).count() + " of " + answers.size(),
                answers.stream().filter(Answer::isFalseClaim).count(),
                answers.stream().filter(Answer::isWarned).count(),
                Markdown.figure((iterations[(iterations.length - 1) / 2] + iterations[iterations.length / 2]) / 2.0),
                answers.stream()
                        .mapToLong(answer -> answer.result().subproblems())
                        .sum());
    }
}
