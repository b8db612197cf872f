package org.nsdp.system.release;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiField;
import japicmp.model.JApiHasAccessModifier;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/** What japicmp finds between two versions of a jar, outside its internal packages. */
record ApiComparison(List<JApiClass> classes) {
    /** Each class path resolves the supertypes of its own version. */
    static ApiComparison of(Path before, List<String> classPathBefore, Path after, List<String> classPathAfter) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPathBefore);
        options.setNewClassPath(classPathAfter);
        options.getFilters().getExcludes().add(new JavadocLikePackageFilter("*.internal", false));
        return new ApiComparison(new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(before.toFile(), "1"), new JApiCmpArchive(after.toFile(), "2")));
    }

    /** Returns each change that would stop an old program from linking, from compiling, or from covering a switch. */
    List<String> breaks() {
        return classes.stream()
                .filter(type ->
                        type.getOldClass().filter(ApiComparison::isReachable).isPresent())
                .flatMap(type -> breaks(type).map(change -> type.getFullyQualifiedName() + change))
                .toList();
    }

    private static Stream<String> breaks(JApiClass type) {
        return Stream.of(
                        changes("", type),
                        changes(" superclass", type.getSuperclass()),
                        type.getInterfaces().stream()
                                .flatMap(each -> changes(" " + each.getFullyQualifiedName(), each)),
                        type.getConstructors().stream()
                                .filter(ApiComparison::wasNotHidden)
                                .flatMap(each -> changes(".new", each)),
                        type.getMethods().stream()
                                .filter(ApiComparison::wasNotHidden)
                                .flatMap(each -> changes("." + each.getName(), each)),
                        type.getFields().stream()
                                .filter(ApiComparison::wasNotHidden)
                                .flatMap(each -> changes("." + each.getName(), each)),
                        type.getFields().stream()
                                .filter(ApiComparison::isNewEnumConstant)
                                .map(each -> "." + each.getName() + ": a new enum constant"))
                .flatMap(each -> each);
    }

    /** A member of a package-private interface is public, and yet no program can name it. */
    private static boolean isReachable(CtClass type) {
        try {
            CtClass outer = type.getDeclaringClass();
            return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                    && (outer == null || isReachable(outer));
        } catch (NotFoundException absent) {
            throw new IllegalStateException(absent);
        }
    }

    private static boolean wasNotHidden(JApiHasAccessModifier member) {
        return member.getAccessModifier()
                .getOldModifier()
                .map(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
                .orElse(true);
    }

    private static Stream<String> changes(String member, JApiCompatibility comparison) {
        return comparison.getCompatibilityChanges().stream()
                .filter(change -> !(change.isBinaryCompatible() && change.isSourceCompatible()))
                .map(change -> member + ": " + change.getType());
    }

    private static boolean isNewEnumConstant(JApiField field) {
        return field.getChangeStatus() == JApiChangeStatus.NEW
                && field.getNewFieldOptional()
                        .filter(added -> Modifier.isEnum(added.getModifiers()))
                        .isPresent();
    }
}
