package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The manual as the zip holds it. What is there is in the repository too. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "unpacks Unix permissions")
class ManualLinksIT {
    private static final Pattern LINK = Pattern.compile("\\]\\(([^):#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
    }

    private static boolean hasHeading(Path page, String anchor) throws IOException {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .anyMatch(anchor::equals);
    }

    @Test
    void noLinkIsDead() throws IOException {
        List<String> dead = new ArrayList<>();
        int links = 0;
        for (Path page : files(Distribution.home(), ".md")) {
            for (MatchResult link : LINK.matcher(prose(page).replaceAll("`[^`\\n]*`", ""))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target) || (link.group(2) != null && !hasHeading(target, link.group(2)))) {
                    dead.add(page.getFileName() + ": " + link.group());
                }
                links++;
            }
        }
        assertTrue(links > 0);
        assertEquals(List.of(), dead);
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        String readme = Files.readString(Distribution.home().resolve("README.md"));
        assertEquals(
                List.of(),
                files(Distribution.home().resolve("docs"), ".md").stream()
                        .filter(page -> !readme.contains("(docs/" + page.getFileName()))
                        .toList());
    }

    @Test
    void everyThirdPartyJarHasItsLicenceListed() throws IOException {
        String list = Files.readString(Distribution.home().resolve("docs/third-party.md"));
        assertEquals(
                List.of(),
                files(Distribution.home().resolve("lib"), ".jar").stream()
                        .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
                        .filter(name -> !name.startsWith("nsdp-") && !list.contains("`" + name + "`"))
                        .toList());
    }
}
