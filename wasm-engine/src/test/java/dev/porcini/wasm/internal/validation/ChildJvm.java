package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.compiler.passes.Passes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program on the class path of the tests, in a JVM with flags of its own. */
public final class ChildJvm {
    /** The flags that the launcher gives for speed, which bring vector registers and the JDK's own {@code Unsafe}. */
    public static final String LAUNCHER_FLAGS =
            "@" + Path.of(System.getProperty("porcini.root"), "shell/src/main/launcher/speed.flags");

    /** Many times what any such program takes, and far too little for one that hangs or is quadratic. */
    private static final int MOST_MINUTES = 10;

    private ChildJvm() {}

    public static ProcessBuilder of(List<String> flags, Class<?> main, String... arguments) {
        return of(flags, main.getName(), arguments);
    }

    /** Takes the name of a class, or of a source file. */
    public static ProcessBuilder of(List<String> flags, String main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        command.add("-Dporcini.root=" + System.getProperty("porcini.root"));
        command.add("-D" + Passes.VERIFY + "=true");
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    /** What the program has written, to either stream, when it ends or its time is up. */
    public static List<String> linesOf(ProcessBuilder program) throws IOException, InterruptedException {
        Path output = Files.createTempFile("porcini-test", ".txt");
        Process process = program.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            process.waitFor(MOST_MINUTES, TimeUnit.MINUTES);
            return Files.readAllLines(output);
        } finally {
            process.destroyForcibly().waitFor();
            Files.delete(output);
        }
    }
}
