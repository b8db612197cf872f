package org.nsdp.system;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

/** Inside the model, the matrices are built in layers: a class uses none that uses it. */
class ModelLayersTest {
    private static final String MODEL = "org.nsdp.model.internal.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.nsdp.model");

    @Test
    void theFoldersOfTheModelFormNoCycle() {
        slices().matching(MODEL + "(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theClassesOfTheMatricesFormNoCycle() {
        slices().assignedFrom(new EachFile()).should().beFreeOfCycles().check(CLASSES);
    }

    private static final class EachFile implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().matches(MODEL + "(matrix|dense)[.].*")
                    ? SliceIdentifier.of(type.getName().replaceAll("[$].*", ""))
                    : SliceIdentifier.ignore();
        }

        @Override
        public String getDescription() {
            return "each file of the matrices";
        }
    }
}
