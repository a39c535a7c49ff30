package dev.porcini.wasm.internal.programs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds the C programs among the test resources. Without the toolchain a test is skipped, but in CI it fails. */
public final class Clang {
    private static final Path SOURCES = Path.of(System.getProperty("porcini.root"), "wasm-engine/src/test/resources/c");

    private static Boolean available;

    private Clang() {}

    /** A program with {@code main}, linked with the C library for WASI. */
    public static byte[] command(String name) throws IOException, InterruptedException {
        return build(name, List.of());
    }

    /** A library that is linked with the C library for WASI, and has the export {@code _initialize}. */
    public static byte[] reactor(String name, String... flags) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(List.of("-mexec-model=reactor"));
        all.addAll(List.of(flags));
        return build(name, all);
    }

    /** A module with no C library and no entry point. */
    static byte[] library(String name, String... flags) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(List.of("-nostdlib", "-Wl,--no-entry"));
        all.addAll(List.of(flags));
        return build(name, all);
    }

    private static byte[] build(String name, List<String> flags) throws IOException, InterruptedException {
        assumeTrue(
                "true".equals(System.getenv("CI")) || isAvailable(),
                "needs clang, lld, wasi-libc and libclang-rt for wasm32");
        return run("#include \"" + name + ".c\"", flags);
    }

    private static synchronized boolean isAvailable() throws InterruptedException {
        if (available == null) {
            try {
                available = run("#include <stdio.h>\nint main(void) {}", List.of()).length > 0;
            } catch (IOException _) {
                available = false;
            }
        }
        return available;
    }

    private static byte[] run(String source, List<String> flags) throws IOException, InterruptedException {
        Path output = Files.createTempFile("porcini", ".wasm");
        try {
            List<String> command =
                    new ArrayList<>(List.of("clang", "--target=wasm32-wasi", "-O2", "-Wall", "-I" + SOURCES));
            command.addAll(flags);
            command.addAll(List.of("-xc", "-", "-o", output.toString()));
            Process clang =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            try (OutputStream input = clang.getOutputStream()) {
                input.write(source.getBytes(UTF_8));
            }
            String messages = new String(clang.getInputStream().readAllBytes(), UTF_8);
            if (clang.waitFor() != 0) {
                throw new IOException("clang failed:\n" + messages);
            }
            return Files.readAllBytes(output);
        } finally {
            Files.deleteIfExists(output);
        }
    }
}
