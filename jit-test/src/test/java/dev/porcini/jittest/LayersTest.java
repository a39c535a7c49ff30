package dev.porcini.jittest;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds each module to the layout that docs/architecture.md draws. {@link ArchitectureTest} has the common rules. */
class LayersTest {
    private static final String ENGINE = "dev.porcini.wasm.internal";
    private static final String GRAAL = "dev.porcini.js.internal.graal";
    private static final String NAMESPACE = GRAAL + ".wasm";
    private static final String SHELL = "dev.porcini.shell";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.porcini.wasm", "dev.porcini.js", SHELL);

    /** The packages below a parent are exactly these, and each uses neither the parent nor those after it. */
    private static void assertLayers(String parent, String... layers) {
        Set<String> present = CLASSES.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith(parent + "."))
                .map(name -> name.substring(parent.length() + 1).replaceAll("\\..*", ""))
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(new TreeSet<>(List.of(layers)), present);
        Set<String> above = new TreeSet<>(Set.of(parent));
        for (String layer : List.of(layers).reversed()) {
            assertIndependent(parent + "." + layer + "..", above.toArray(String[]::new));
            above.add(parent + "." + layer + "..");
        }
    }

    private static void assertIndependent(String user, String... used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(CLASSES);
    }

    @Test
    void theEnginesPackagesPointOneWay() {
        assertLayers(
                ENGINE,
                "syntax",
                "binary",
                "validation",
                "custom",
                "text",
                "printing",
                "runtime",
                "operations",
                "debug",
                "compiler",
                "engine",
                "aot",
                "cache",
                "optimizing",
                "language",
                "script",
                "wasi",
                "bridge");
        assertLayers(ENGINE + ".syntax", "types");
        assertLayers(ENGINE + ".runtime", "trap", "offheap", "stopping");
    }

    @Test
    void theCompilersPackagesPointOneWay() {
        assertLayers(
                ENGINE + ".compiler",
                "ir",
                "split",
                "emit",
                "loader",
                "abi",
                "bounds",
                "simd",
                "verify",
                "passes",
                "lowering",
                "lanes",
                "host");
    }

    @Test
    void theNamespacesPackagesPointOneWay() {
        assertLayers(NAMESPACE, "types", "boundary", "builtins", "memory", "promising", "linking", "esm");
    }

    @Test
    void theShellsPackagesPointOneWay() {
        assertLayers(SHELL, "io", "programs", "tools", "testing", "session", "repl");
    }

    @Test
    void theNamespaceIsEnteredOnlyThroughItsRootPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage(NAMESPACE + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(NAMESPACE + ".*")
                .check(CLASSES);
    }

    @Test
    void theNamespacesAlgorithmsKnowNothingOfTheHost() {
        assertIndependent(NAMESPACE + ".*", GRAAL + ".host..");
        assertIndependent(NAMESPACE + "..", GRAAL + ".web..", GRAAL + ".modules..", GRAAL + ".node..");
    }

    @Test
    void theHostKnowsTheNamespaceOnlyAsAnInterface() {
        for (String wing : List.of("host", "modules")) {
            assertIndependent(GRAAL + "." + wing + "..", NAMESPACE + "..");
        }
    }

    @Test
    void theHostsCoreKnowsNoneOfWhatIsBuiltOnIt() {
        assertIndependent(GRAAL + ".host..", GRAAL, GRAAL + ".web..", GRAAL + ".modules..", GRAAL + ".node..");
    }

    @Test
    void onlyTheInstallerKnowsTheNodePlatform() {
        noClasses()
                .that()
                .resideOutsideOfPackage(GRAAL + ".node..")
                .and()
                .doNotHaveSimpleName("GlobalsInstaller")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(GRAAL + ".node..")
                .check(CLASSES);
    }

    @Test
    void theShellsRootLeavesContextsAndTerminalsToItsPackages() {
        assertIndependent(SHELL, "dev.porcini.js..", "com.oracle..", "org.jline..");
    }

    @Test
    void theShellSetsUpItsContextsThroughThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage(SHELL + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(HostSettings|GlobalsInstaller|WebGlobals|WasiLibrary)")
                .check(CLASSES);
    }

    /** Truffle is there only for an annotation, which the JVM does without. */
    @Test
    void whatACompiledJarRunsUsesOnlyWhatThatJarHolds() {
        String[] runner = {SHELL + ".programs", SHELL + ".io"};
        classes()
                .that()
                .resideInAnyPackage(runner)
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(runner)
                        .or(JavaClass.Predicates.resideInAnyPackage("dev.porcini.wasm..", "java..", "org.jspecify.."))
                        .or(JavaClass.Predicates.ANNOTATIONS))
                .check(CLASSES);
    }
}
