package dev.porcini.wasm.internal.engine;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The JVM's flags that make Porcini fast and quiet in an application. They leave the collector and the heap alone. */
public final class JvmOptions {
    public static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";
    public static final String UNSAFE = "--sun-misc-unsafe-memory-access=allow";
    public static final String INLINING = "-XX:-ClipInlining";
    public static final String STACK_SWITCHING = export("jdk.internal.vm");
    public static final List<String> INTRINSICS = List.of(export("jdk.internal.misc"), export("jdk.internal.util"));

    private static final String UNLOCK = "-XX:+UnlockExperimentalVMOptions";

    public static final List<String> VECTOR_REGISTERS = List.of(
            export("jdk.internal.misc"),
            export("jdk.internal.vm.vector"),
            UNLOCK,
            "-XX:+EnableVectorSupport",
            "-XX:+EnableVectorReboxing",
            "-XX:+EnableVectorAggressiveReboxing",
            "-XX:-IncrementalInline",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=inline,dev.porcini.generated.Vector_*::body");

    public static final List<String> JVMCI = List.of(UNLOCK, "-XX:+EnableJVMCI");

    /** The jars of Graal's compiler, by the names that {@link #lines} gives them. The first replaces a module of the JDK. */
    public static final List<String> GRAAL_JARS =
            List.of("compiler.jar", "word.jar", "collections.jar", "truffle-compiler.jar");

    private JvmOptions() {}

    private static String export(String packageName) {
        return "--add-exports=java.base/" + packageName + "=ALL-UNNAMED";
    }

    /** The lines of a file for {@code java @file}, where the {@link #GRAAL_JARS} are in a folder. */
    public static List<String> lines(Path graalFolder) {
        List<String> flags = new ArrayList<>(List.of(NATIVE_ACCESS, UNSAFE, INLINING, STACK_SWITCHING));
        flags.addAll(INTRINSICS);
        flags.addAll(VECTOR_REGISTERS);
        flags.addAll(JVMCI);
        flags.addAll(graalPaths(graalFolder));
        return flags.stream().distinct().map(JvmOptions::quoted).toList();
    }

    public static List<String> graalPaths(Path folder) {
        List<String> jars =
                GRAAL_JARS.stream().map(jar -> folder.resolve(jar).toString()).toList();
        return List.of(
                "--upgrade-module-path=" + jars.getFirst(),
                "--module-path=" + String.join(File.pathSeparator, jars.subList(1, jars.size())));
    }

    /** Without quotes, the JVM would split a path at its spaces, and cut it at a hash. */
    private static String quoted(String flag) {
        return flag.matches("[^\\s\"'#\\\\]*")
                ? flag
                : '"'
                        + flag.replace("\\", "\\\\")
                                .replace("\"", "\\\"")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r")
                        + '"';
    }
}
