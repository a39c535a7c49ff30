package dev.porcini.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where the project's files are, and how to start its programs. */
public final class Project {
    public static final Path ROOT =
            Path.of(System.getProperty("porcini.root", ".")).toAbsolutePath();

    /** These only keep a JVM from printing warnings. */
    public static final List<String> QUIET_FLAGS =
            List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow");

    static final String LAUNCHER = ROOT.resolve("porcini").toString();

    private Project() {}

    /** Starts a class of this JVM's class path in a stock JVM. */
    static List<String> java(Class<?> main) {
        List<String> command = new ArrayList<>(QUIET_FLAGS);
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return command;
    }
}
