package org.nsdp.system.docs;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the Java of the manual. {@link Page} says how a page is read. */
class JavaExamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/java-api.md", "docs/data.md", "docs/diagnosis.md", "docs/plugins.md"})
    void thePageIsTrue(String page) throws Exception {
        new Page(Files.readString(Page.ROOT.resolve(page))).verify(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "int x = y;, cannot find symbol",
        "System.out.println(3);, but it printed",
        "List.of().get(0);, IndexOutOfBounds"
    })
    void aFalsePageFails(String code, String message) {
        Page page = new Page("```java\n" + code + "\n```\n\n```text\n2\n```\n");
        String actual =
                assertThrows(AssertionError.class, () -> page.verify(folder)).getMessage();
        assertTrue(actual.contains(message), actual);
    }
}
