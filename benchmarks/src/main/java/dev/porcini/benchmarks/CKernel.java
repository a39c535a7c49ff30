package dev.porcini.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One of the C files in {@code benchmarks/c/scalar} and {@code benchmarks/c/simd}, which clang builds on demand. */
public record CKernel(Path source) {
    private static final Path SOURCES = Project.ROOT.resolve("benchmarks/c");
    private static final Path BUILT = Project.ROOT.resolve("benchmarks/target/c");
    private static final String WASI = "--target=wasm32-wasi";

    static List<CKernel> all() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCES)) {
            return files.filter(file -> SOURCES.relativize(file).getNameCount() == 2)
                    .filter(file -> file.toString().endsWith(".c"))
                    .sorted()
                    .map(CKernel::new)
                    .toList();
        }
    }

    public static CKernel named(String name) throws IOException {
        List<CKernel> all = all();
        return all.stream()
                .filter(kernel -> kernel.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IOException("the kernels are "
                        + String.join(", ", all.stream().map(CKernel::name).toList())));
    }

    String name() {
        return String.valueOf(source.getFileName()).replaceFirst("\\.c$", "");
    }

    boolean usesSimd() {
        return source.startsWith(SOURCES.resolve("simd"));
    }

    /** A program for this machine that times the kernel. */
    Path nativeProgram() throws IOException, InterruptedException {
        return build(".native", SOURCES.resolve("main.c"));
    }

    /** The same program for WASI. */
    Path wasiProgram() throws IOException, InterruptedException {
        return build(".wasm", WASI, simdFlag(), SOURCES.resolve("main.c"));
    }

    /** A module that exports {@code kernel} and imports nothing. */
    public byte[] library() throws IOException, InterruptedException {
        return Files.readAllBytes(
                build(".library.wasm", WASI, simdFlag(), "-nostartfiles", "-Wl,--no-entry,--export=kernel"));
    }

    private String simdFlag() {
        return usesSimd() ? "-msimd128" : "-mno-simd128";
    }

    private Path build(String suffix, Object... arguments) throws IOException, InterruptedException {
        Path output = Files.createDirectories(BUILT).resolve(name() + suffix);
        // Wasm has neither fused multiply-add, which would round differently, nor an errno for its square root.
        List<String> clang = new ArrayList<>(List.of("clang", "-O2", "-ffp-contract=off", "-fno-math-errno"));
        clang.addAll(List.of("-Wall", "-Werror", "-I" + SOURCES, source.toString(), "-o", output.toString()));
        Processes.output(clang, arguments);
        return output;
    }
}
