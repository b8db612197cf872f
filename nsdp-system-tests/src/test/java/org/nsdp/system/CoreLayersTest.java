package org.nsdp.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default method is three layers with one-way arrows: restart uses step and termination, and neither uses another. */
class CoreLayersTest {
    private static final String CORE = "org.nsdp.core.internal.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.nsdp.core");

    @ParameterizedTest
    @CsvSource({"step, termination", "step, restart", "termination, step", "termination, restart"})
    void aLayerDoesNotReachAcrossOrUp(String from, String to) {
        noClasses()
                .that()
                .resideInAPackage(CORE + from + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(CORE + to + "..")
                .check(CLASSES);
    }

    @Test
    void aTestOfTerminationSolvesNothing() {
        noClasses()
                .that()
                .resideInAPackage(CORE + "termination..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*[.](Subproblems|SqpLoop|QsdpSolver|Method)")
                .check(CLASSES);
    }

    @Test
    void theFoldersOfTheCoreFormNoCycle() {
        slices().matching(CORE + "(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theClassesOfTheThreeLayersFormNoCycle() {
        slices().assignedFrom(new EachFile()).should().beFreeOfCycles().check(CLASSES);
    }

    private static final class EachFile implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().matches(CORE + "(step|termination|restart)[.].*")
                    ? SliceIdentifier.of(type.getName().replaceAll("[$].*", ""))
                    : SliceIdentifier.ignore();
        }

        @Override
        public String getDescription() {
            return "each file of the three layers";
        }
    }
}
