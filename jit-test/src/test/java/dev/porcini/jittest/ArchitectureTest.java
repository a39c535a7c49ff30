package dev.porcini.jittest;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.porcini.js.internal.graal.host.GraalCheck;
import dev.porcini.wasm.internal.compiler.abi.InstanceClass;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The rules that hold in every module. {@link LayersTest} has the order of the packages. */
class ArchitectureTest {
    private static final String ENGINE = "dev.porcini.wasm.internal.";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.porcini.wasm", "dev.porcini.js", "dev.porcini.shell");

    @Test
    void noTwoClassesShareASimpleName() {
        Map<String, List<String>> byName = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                // The JavaScript API's dictionaries have the names that its IDL gives them.
                .filter(type -> !type.getPackageName().endsWith(".graal.wasm.types"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));
        assertEquals(
                List.of(),
                byName.values().stream().filter(names -> names.size() > 1).toList());
    }

    /** Lowering calls the accessors, so this is what keeps it from making an address of its own. */
    @Test
    void onlyTheBoundsPackageReadsAMemorysAddressAndSizeInCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ENGINE + "compiler.bounds")
                .should()
                .getField(InstanceClass.class, "MEMORY_BASE")
                .orShould()
                .getField(InstanceClass.class, "MEMORY_SIZE")
                .check(CLASSES);
    }

    @Test
    void onlyTheOffHeapPackageUsesUnsafe() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ENGINE + "runtime.offheap")
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("sun.misc.Unsafe")
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        // A public package registers its accessor with its bridge, whose signatures name that package's classes.
        slices().matching("dev.porcini.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        resideInAPackage("..internal.bridge"), resideInAnyPackage("dev.porcini.wasm", "dev.porcini.js"))
                .check(CLASSES);
    }

    @Test
    void theEngineKnowsNoJavaScript() {
        noClasses()
                .that()
                .resideInAPackage("dev.porcini.wasm..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.porcini.js..", "com.oracle.truffle.js..")
                .check(CLASSES);
    }

    @Test
    void onlyOnePackageTreeUsesGraalJsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.porcini.js.internal.graal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.oracle.truffle.js..", "com.oracle.js..")
                .check(CLASSES);
    }

    @Test
    void theAdviceForTheModulePathHasEveryPackageThatIsUsed() {
        Set<String> used = CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getPackageName())
                .filter(name -> name.matches("com\\.oracle\\.(truffle\\.)?js\\..*"))
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(used, new TreeSet<>(GraalCheck.INTERNAL_PACKAGES));
    }

    @Test
    void onlyTheCompilerWritesBytecode() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ENGINE + "compiler..")
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("org.objectweb.asm.ClassWriter")
                .check(CLASSES);
    }

    @Test
    void thePublicApiShowsNothingInternal() {
        Set<String> leaks = CLASSES.stream()
                .filter(type -> List.of("dev.porcini.wasm", "dev.porcini.js").contains(type.getPackageName()))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC) && showsInternal(member))
                .map(JavaMember::getFullName)
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(Set.of(), leaks);
    }

    private static boolean showsInternal(JavaMember member) {
        return member.getAllInvolvedRawTypes().stream()
                .map(JavaClass::getPackageName)
                .anyMatch(name -> name.contains(".internal"));
    }
}
