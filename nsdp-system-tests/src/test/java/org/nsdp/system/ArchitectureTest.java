package org.nsdp.system;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.spi.ComponentProvider;

/** The arrows between the modules, and what a library may not do. Each module has one package under org.nsdp. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.nsdp");

    private static final String[] PROGRAMS = {"org.nsdp.cli..", "org.nsdp.examples..", "org.nsdp.benchmark.."};

    /** What each package may use besides itself, the JDK and the nullness annotations. */
    private static final Map<String, String> ARROWS = Map.of(
            "org.nsdp.api", "org.ejml.data",
            "org.nsdp.spi", "org.nsdp.api org.ejml.data",
            "org.nsdp.linalg", "org.ejml org.bytedeco com.sun.management",
            "org.nsdp.core", "org.nsdp.api org.nsdp.spi org.nsdp.linalg org.ejml com.google.inject",
            "org.nsdp.qsdp.ipm", "org.nsdp.api org.nsdp.spi org.nsdp.linalg org.ejml",
            "org.nsdp.qsdp.ojalgo", "org.nsdp.api org.nsdp.spi org.ejml.data org.ojalgo",
            "org.nsdp.hessian", "org.nsdp.api org.nsdp.spi org.nsdp.linalg org.ejml",
            "org.nsdp.model", "org.nsdp.api org.nsdp.linalg org.ejml us.hebi.matlab.mat io.jhdf",
            "org.nsdp.cli",
                    "org.nsdp.api org.nsdp.spi org.nsdp.core org.nsdp.model org.ejml.data picocli com.fasterxml.jackson.core",
            "org.nsdp.testkit", "org.nsdp.api org.nsdp.spi org.ejml org.junit.jupiter");

    /** A class that breaks the rule on signatures in each way. */
    public abstract static class Leaky implements Supplier<org.nsdp.api.internal.Text> {
        public org.nsdp.api.internal.TextTable[] field;

        protected abstract void parameter(List<? extends org.nsdp.api.internal.ResultText> texts);
    }

    static Stream<String> modules() {
        return ARROWS.keySet().stream().sorted();
    }

    private static String[] trees(Stream<String> packages) {
        return packages.map(name -> name + "..").toArray(String[]::new);
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleFollowsItsArrows(String module) {
        String allowed = module + " java org.jspecify " + ARROWS.get(module);

        classes()
                .that()
                .resideInAPackage(module + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(trees(Arrays.stream(allowed.split(" ", -1))))
                .check(PRODUCT);
    }

    @Test
    void everyClassBelongsToAModule() {
        classes()
                .should()
                .resideInAnyPackage(
                        trees(Stream.concat(modules(), Stream.of("org.nsdp.examples", "org.nsdp.benchmark"))))
                .check(PRODUCT);
    }

    @Test
    void theCoreNamesNoProviderNotEvenItsOwn() {
        noClasses()
                .that()
                .resideInAPackage("org.nsdp.core..")
                .and()
                .resideOutsideOfPackage("..internal.search")
                .should()
                .dependOnClassesThat(describe(
                        "provide a component",
                        type -> !type.isInterface() && type.isAssignableTo(ComponentProvider.class)))
                .orShould()
                .callMethod(Class.class, "forName", String.class)
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.nsdp.core.internal.search", "org.nsdp.core.internal.penalty"})
    void theCoresOwnComponentsUseWhatAPluginCan(String components) {
        assertEquals(Set.of(components, "org.nsdp.spi"), usedBy(components));
    }

    @Test
    void theSubsolversShareNothingButTheApi() {
        Set<String> shared = usedBy("org.nsdp.qsdp.ipm");
        shared.retainAll(usedBy("org.nsdp.qsdp.ojalgo"));

        assertEquals(Set.of("org.nsdp.api", "org.nsdp.spi"), shared);
    }

    /** Returns the project's packages that a package uses, itself included. */
    private static Set<String> usedBy(String module) {
        return PRODUCT.getPackage(module).getClassesInPackageTree().stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getPackageName())
                .filter(name -> name.startsWith("org.nsdp"))
                .collect(Collectors.toCollection(HashSet::new));
    }

    @ParameterizedTest
    @MethodSource("whatOnlyProgramsDo")
    void libraryCodeNeverPrintsOrExits(DescribedPredicate<JavaAccess<?>> access) {
        noClasses()
                .that()
                .resideOutsideOfPackages(PROGRAMS)
                .should()
                .accessTargetWhere(access)
                .check(PRODUCT);

        assertTrue(
                noClasses().should().accessTargetWhere(access).evaluate(PRODUCT).hasViolation(),
                "the rule must see the command line do it");
    }

    static List<DescribedPredicate<JavaAccess<?>>> whatOnlyProgramsDo() {
        return List.of(
                target(
                        "java.lang.System.(out|err|console|getLogger)|java.io.FileDescriptor.*|java.util.logging.*|org.ejml.*[.]print.*"),
                target(".*[.]printStackTrace"),
                target("java.lang.(System|Runtime).(exit|halt)"));
    }

    private static DescribedPredicate<JavaAccess<?>> target(String pattern) {
        Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
        return describe(pattern, access -> matches.test(access.getTargetOwner().getName() + "." + access.getName()));
    }

    /** The packages below internal are closed. The helpers directly in one also serve the project's own programs. */
    @ParameterizedTest
    @ValueSource(strings = {"org.nsdp.core..", "org.nsdp.model.."})
    void theInsideOfAModuleIsItsOwn(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(module.replace("..", ".internal.*.."))
                .check(PRODUCT);
    }

    /** The default subsolver lends its kernels to the barrier method, through an interface that is no promise to users. */
    @Test
    void noPublicSignatureExposesAnInternalType() {
        List<String> leaks = PRODUCT.stream()
                .filter(type -> !isInternal(type) && isReachable(type))
                .flatMap(type -> internalsExposedBy(type).map(exposed -> type.getName() + " exposes " + exposed))
                .filter(leak -> !leak.equals("org.nsdp.qsdp.ipm.IpmProvider exposes Source"))
                .toList();

        assertEquals(List.of(), leaks);
    }

    @Test
    void theRuleOnSignaturesSeesSupertypesArraysAndTypeArguments() {
        assertEquals(
                List.of("ResultText", "Text", "TextTable"),
                internalsExposedBy(new ClassFileImporter().importClass(Leaky.class))
                        .toList());
    }

    private static Stream<String> internalsExposedBy(JavaClass type) {
        Stream<JavaType> header = Stream.of(
                        type.getSuperclass().stream(), type.getInterfaces().stream(), type.getTypeParameters().stream())
                .flatMap(types -> types);
        return Stream.concat(
                        header.flatMap(each -> each.getAllInvolvedRawTypes().stream()),
                        type.getAllMembers().stream()
                                .filter(ArchitectureTest::isVisible)
                                .flatMap(ArchitectureTest::signature))
                .filter(ArchitectureTest::isInternal)
                .map(JavaClass::getSimpleName)
                .distinct()
                .sorted();
    }

    private static Stream<JavaClass> signature(JavaMember member) {
        return member.getAllInvolvedRawTypes().stream();
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("org\\.nsdp\\..*\\binternal\\b.*");
    }

    private static boolean isReachable(JavaClass type) {
        return isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isReachable).orElse(true);
    }

    private static boolean isVisible(HasModifiers declaration) {
        return !Collections.disjoint(declaration.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED));
    }
}
