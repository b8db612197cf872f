package org.nsdp.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The core is a strategy, the methods and a judge, which know little of each other. */
class CoreLayersTest {
    private static final String CORE = "org.nsdp.core.internal.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.nsdp.core");

    /** A folder that has been renamed would satisfy every rule, so each must be there. */
    private static String[] trees(String folders) {
        String[] names = folders.split(" +", -1);
        for (String name : names) {
            assertTrue(CLASSES.containPackage(CORE + name), "there is no folder " + name);
        }
        return Arrays.stream(names).map(name -> CORE + name + "..").toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            method sqp barrier   | strategy feasibility judge units run diagnosis
            sqp                  | barrier
            barrier              | sqp
            method               | sqp barrier
            judge conditions     | sqp barrier paper strategy feasibility run
            strategy feasibility | sqp barrier paper newton run
            """)
    void aPartKnowsNothingOfTheOthers(String part, String others) {
        noClasses()
                .that()
                .resideInAnyPackage(trees(part))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(trees(others))
                .check(CLASSES);
    }

    @Test
    void theJudgeSeesOnlyTheEndingOfADescent() {
        noClasses()
                .that()
                .resideInAnyPackage(trees("judge conditions"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(CORE + "method[.](?!Ending\\b).*|org.nsdp.spi.Method.*")
                .check(CLASSES);
    }

    @Test
    void noMethodGivesAVerdict() {
        noClasses()
                .that()
                .resideInAnyPackage(trees("method sqp barrier"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(CORE + "state.Outcome|org.nsdp.api.(Status|Result)")
                .check(CLASSES);
    }

    @Test
    void theFoldersFormNoCycle() {
        slices().matching(CORE + "(*)..").should().beFreeOfCycles().check(CLASSES);
        slices().matching(CORE + "(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theClassesFormNoCycle() {
        slices().assignedFrom(new EachFile()).should().beFreeOfCycles().check(CLASSES);
    }

    private static final class EachFile implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().startsWith(CORE)
                    ? SliceIdentifier.of(type.getName().replaceAll("[$].*", ""))
                    : SliceIdentifier.ignore();
        }

        @Override
        public String getDescription() {
            return "each file of the core";
        }
    }
}
