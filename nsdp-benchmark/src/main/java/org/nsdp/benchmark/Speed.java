package org.nsdp.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Times nsdp beside a peer, one method for each part, and sums up the ratios. */
final class Speed {
    private static final int LONG_RUN_PASSES = 20;

    /** The compiler is done with a solve of a tenth of a second after so many passes, and with one of seconds after so many. */
    private static final int SMALL_GIRDER_PASSES = 50;

    private static final int LARGE_GIRDER_PASSES = 6;

    private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

    private final Solvers solvers;
    private final ProblemSets sets;
    private final Markdown page;
    private final List<List<String>> summary = new ArrayList<>();

    Speed(Solvers solvers, ProblemSets sets, Markdown page) {
        this.solvers = solvers;
        this.sets = sets;
        this.page = page;
    }

    void sdplib(Pattern only, double leastSeconds) throws IOException {
        List<Expected> set = problems("SDPLIB", "sdplib", only.pattern());
        if (set.isEmpty()) {
            return;
        }
        page.paragraph("The problems on which CSDP needs more than " + leastSeconds
                + " s. Ratios are to the faster of CSDP and SDPA.");
        page.table("Problem", "nsdp, warm", "nsdp, process", "CSDP", "SDPA", "DSDP", "Warm ratio", "Process ratio");
        List<Double> ratios = new ArrayList<>();
        boolean right = true;
        for (Expected problem : set) {
            Timing csdp = problem.status().equals("OPTIMAL") ? solvers.csdp(problem) : new Timing(0, 0, "");
            if (csdp.seconds() <= leastSeconds) {
                continue;
            }
            Timing sdpa = solvers.sdpa(problem);
            Timing warm = solvers.warm(List.of(problem), 2, "");
            Timing process = solvers.process(problem);
            double peer = fastest(csdp, sdpa);
            ratios.add(warm.seconds() / peer);
            right &= warm.isRight();
            page.row(
                    problem.name(),
                    warm,
                    process,
                    csdp,
                    sdpa,
                    solvers.dsdp(problem),
                    Markdown.figure(warm.seconds() / peer),
                    Markdown.figure(process.seconds() / peer));
        }
        double mean = geometricMean(ratios);
        addRatio("SDPLIB, warm, to the faster of CSDP and SDPA: geometric mean of " + ratios.size(), mean, right);
        addRatio("SDPLIB, the worst of them", ratios.stream().reduce(Math::max).orElse(Double.NaN), right);
    }

    void sparse() throws IOException {
        List<Expected> set = problems("Sparse SDPLIB files", "sparse", "^(?!girder)");
        if (set.isEmpty()) {
            return;
        }
        page.table("Problem", "nsdp, warm", "nsdp, process", "CSDP", "SDPA", "DSDP", "Warm ratio");
        List<Double> ratios = new ArrayList<>();
        boolean right = true;
        for (Expected problem : set) {
            Timing warm = solvers.warm(List.of(problem), 2, "");
            Timing csdp = solvers.csdp(problem);
            Timing sdpa = solvers.sdpa(problem);
            Timing dsdp = solvers.dsdp(problem);
            double ratio = warm.seconds() / fastest(csdp, sdpa, dsdp);
            ratios.add(ratio);
            right &= warm.isRight();
            page.row(problem.name(), warm, solvers.process(problem), csdp, sdpa, dsdp, Markdown.figure(ratio));
        }
        addRatio(
                "Sparse SDPLIB files, warm, to the fastest of CSDP, SDPA and DSDP: geometric mean of " + ratios.size(),
                geometricMean(ratios),
                right);
    }

    void girder() throws IOException {
        List<Expected> set = problems("Girders", "girder", "^girder-30?$");
        if (set.size() < 2) {
            return;
        }
        page.table("Problem", "nsdp, warm, `-Xmx2g`", "nsdp, fully warm", "nsdp, process", "CSDP");
        List<Timing> warm = new ArrayList<>();
        List<Timing> hot = new ArrayList<>();
        for (Expected problem : set) {
            warm.add(solvers.warm(List.of(problem), 2, "-Xmx2g"));
            hot.add(solvers.warm(
                    List.of(problem), hot.isEmpty() ? SMALL_GIRDER_PASSES : LARGE_GIRDER_PASSES, "-Xmx2g"));
            page.row(problem.name(), warm.get(warm.size() - 1), hot.get(hot.size() - 1), solvers.process(problem), "");
        }
        Timing large = warm.get(1);
        for (Expected linear : matching("sparse", "^girder-30-linear$")) {
            Timing own = solvers.warm(List.of(linear), 2, "-Xmx2g");
            Timing csdp = solvers.csdp(linear);
            page.row(linear.name(), own, "", solvers.process(linear), csdp);
            addRatio("`girder-30-linear`, warm, to CSDP", own.seconds() / csdp.seconds(), own.isRight());
            addRatio(
                    "`girder-30`, warm, to CSDP on `girder-30-linear`",
                    large.seconds() / csdp.seconds(),
                    large.isRight());
        }
        addRatio(
                "`girder-30` to `girder-3`, both fully warm",
                hot.get(1).seconds() / hot.get(0).seconds(),
                hot.stream().allMatch(Timing::isRight));
    }

    void programs() throws IOException {
        List<Expected> set = problems("Large nonlinear programs", "programs", ".");
        if (set.isEmpty()) {
            return;
        }
        page.paragraph("Ipopt's time leaves out reading, and nsdp's does not.");
        page.table("Problem", "nsdp, warm", "nsdp, process", "Ipopt", "Warm ratio");
        List<Double> ratios = new ArrayList<>();
        boolean right = true;
        for (Expected problem : set) {
            Timing warm = solvers.warm(List.of(problem), 2, "");
            Timing ipopt = solvers.ipopt(problem);
            double ratio = warm.seconds() / ipopt.seconds();
            ratios.add(ratio);
            right &= warm.isRight();
            page.row(problem.name(), warm, solvers.process(problem), ipopt, Markdown.figure(ratio));
        }
        addRatio("`programs`, warm, to Ipopt: geometric mean of " + ratios.size(), geometricMean(ratios), right);
        addRatio(
                "`programs`, the worst of them",
                ratios.stream().reduce(Math::max).orElse(Double.NaN),
                right);
        growth(problems("Growth of a program", "programs", "^rocket-2500?$"));
    }

    /** No peer from a package takes nonlinear matrix inequalities. */
    void large() throws IOException {
        List<Expected> set = problems("Large nonlinear SDPs", "large", ".");
        if (!set.isEmpty()) {
            page.table("Problem", "nsdp, process");
        }
        for (Expected problem : set) {
            page.row(problem.name(), solvers.process(problem));
        }
    }

    /** Times whole sets beside another build of nsdp. */
    void against(Solvers baseline) throws IOException {
        for (String name : List.of("sdplib", "scale")) {
            List<Expected> set = problems("`" + name + "` beside the baseline", name, ".");
            if (!set.isEmpty()) {
                Timing own = solvers.warm(set, 2, "");
                Timing other = baseline.warm(set, 2, "");
                page.table("nsdp, warm", "The baseline, warm").row(own, other);
                addRatio(
                        "All of `" + name + "`, warm, to the baseline", own.seconds() / other.seconds(), own.isRight());
            }
        }
    }

    private static double fastest(Timing... peers) {
        return Arrays.stream(peers)
                .mapToDouble(Timing::seconds)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    private static double geometricMean(List<Double> ratios) {
        return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    }

    void correlation() throws IOException {
        for (Expected problem : problems("Nearest correlation matrix", "scale", "^correlation-40$")) {
            Timing warm = solvers.warm(List.of(problem), 2, "");
            Timing cvxopt = solvers.cvxopt(problem, false);
            page.paragraph("nsdp solves `" + problem.name() + "` nonconvex as written, CVXOPT its convex form.");
            page.table("nsdp, warm", "nsdp, process", "CVXOPT, `coneqp` alone", "CVXOPT, process");
            page.row(warm, solvers.process(problem), cvxopt, solvers.cvxopt(problem, true));
            addRatio("`correlation-40`, warm, to CVXOPT's `coneqp`", warm.seconds() / cvxopt.seconds(), warm.isRight());
        }
    }

    void channel() throws IOException {
        growth(problems("Growth", "scale", "^channel-10000?$"));
    }

    /** Times a problem and its tenfold. */
    private void growth(List<Expected> set) throws IOException {
        if (set.size() < 2) {
            return;
        }
        page.table("Problem", "nsdp, warm, `-Xmx1g`", "nsdp, process");
        List<Timing> warm = new ArrayList<>();
        for (Expected problem : set) {
            warm.add(solvers.warm(List.of(problem), 2, "-Xmx1g"));
            page.row(problem.name(), warm.get(warm.size() - 1), solvers.process(problem));
        }
        double ratio = warm.get(1).seconds() / warm.get(0).seconds();
        addRatio(
                "`" + set.get(1).name() + "` to `" + set.get(0).name() + "`, warm, within `-Xmx1g`",
                ratio,
                warm.stream().allMatch(Timing::isRight));
    }

    void paper() throws IOException {
        List<Expected> set = problems("Small problems", "paper", ".");
        if (set.isEmpty()) {
            return;
        }
        Timing warm = solvers.warm(set, 2, "");
        Timing hot = solvers.warm(set, LONG_RUN_PASSES, "");
        Timing quick = solvers.warm(set, 2, QUICK_COMPILER);
        Timing bare = solvers.bareJvm();
        page.paragraph("The " + set.size() + " files of the paper together.");
        page.table(
                "nsdp, process",
                "nsdp, warm",
                "nsdp, warm, `" + QUICK_COMPILER + "`",
                "nsdp, pass " + LONG_RUN_PASSES,
                "`java -version`");
        page.row(solvers.warm(set, 1, ""), warm, quick, hot, bare);
        addRatio(
                "The paper's files, second pass, to a bare JVM's start",
                warm.seconds() / bare.seconds(),
                warm.isRight());
        addRatio(
                "The paper's files, pass " + LONG_RUN_PASSES + ", to a bare JVM's start",
                hot.seconds() / bare.seconds(),
                hot.isRight());
    }

    void start() throws IOException {
        for (Expected problem : problems("Start-up", "paper", "^nactive$")) {
            Timing process = solvers.shortProcess(problem);
            Timing bare = solvers.bareJvm();
            page.table("`nsdp solve nactive.nsdp`", "`java -version`").row(process, bare);
            addRatio(
                    "`nactive`, whole process, to a bare JVM's start",
                    process.seconds() / bare.seconds(),
                    process.isRight());
        }
    }

    void summary() {
        if (!summary.isEmpty()) {
            page.heading("Ratios").table("Work", "Ratio");
            summary.forEach(row -> page.row(row.toArray()));
        }
    }

    /** Begins a section, and returns the problems of a set whose names have a pattern, sorted by name. */
    private List<Expected> problems(String title, String set, String pattern) throws IOException {
        List<Expected> found = matching(set, pattern);
        page.heading(title);
        if (found.isEmpty()) {
            page.paragraph("Skipped: no such problem is in `" + sets.fetched().resolve(set) + "`.");
        }
        return found;
    }

    private List<Expected> matching(String set, String pattern) throws IOException {
        return sets.present(set).stream()
                .filter(problem ->
                        Pattern.compile(pattern).matcher(problem.name()).find())
                .sorted(Comparator.comparing(Expected::name))
                .toList();
    }

    private void addRatio(String work, double ratio, boolean right) {
        summary.add(List.of(work, right ? Markdown.figure(ratio) : "**wrong answer**"));
    }
}
