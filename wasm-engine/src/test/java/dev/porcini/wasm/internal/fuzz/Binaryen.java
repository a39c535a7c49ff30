package dev.porcini.wasm.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Modules from Binaryen's generator, {@code wasm-opt -ttf}. An odd seed has the module before it, optimized. */
final class Binaryen implements AutoCloseable {
    private static final String PACKAGE = "binaryen@132.0.0";

    /** No relaxed SIMD and no threads, whose results the specification leaves open. */
    private static final List<String> FEATURES = Stream.of(
                    "gc",
                    "reference-types",
                    "exception-handling",
                    "simd",
                    "tail-call",
                    "memory64",
                    "multimemory",
                    "multivalue",
                    "bulk-memory",
                    "bulk-memory-opt",
                    "sign-ext",
                    "nontrapping-float-to-int",
                    "mutable-globals",
                    "extended-const")
            .map(feature -> "--enable-" + feature)
            .toList();

    private static final List<String> LEVELS = List.of("-O1", "-O2", "-O3", "-Os");
    private static final int FEWEST_RANDOM_BYTES = 500;
    private static final int MOST_RANDOM_BYTES = 8_000;

    private final Peer wasmOpt;
    private long rawSeed = -1;
    private byte @Nullable [] raw;

    /** Installs the package with npm, unless an earlier run has. */
    Binaryen(String node) throws IOException, InterruptedException {
        Path folder = Path.of(System.getProperty("porcini.root"), "wasm-engine/target", PACKAGE);
        // npm writes this file last.
        if (!Files.exists(folder.resolve("node_modules/.package-lock.json"))) {
            String prefix = Files.createDirectories(folder).toString();
            Process npm = new ProcessBuilder(
                            "npm", "install", "--silent", "--ignore-scripts", "--no-audit", "--prefix", prefix, PACKAGE)
                    .inheritIO()
                    .start();
            if (npm.waitFor() != 0) {
                throw new IOException("npm could not install " + PACKAGE);
            }
        }
        String script = folder.resolve("node_modules/binaryen/bin/wasm-opt").toString();
        wasmOpt = Peer.node(node, List.of(), "wasm-opt-peer.js", script);
    }

    /** The module, or null where Binaryen itself fails. */
    byte @Nullable [] generate(long seed) {
        if (rawSeed != seed / 2) {
            rawSeed = seed / 2;
            SplittableRandom random = new SplittableRandom(rawSeed);
            byte[] bytes = new byte[random.nextInt(FEWEST_RANDOM_BYTES, MOST_RANDOM_BYTES)];
            random.nextBytes(bytes);
            // Engines may give different NaNs, so the second flag has the module replace each by zero.
            raw = run(bytes, "-ttf", "--denan");
        }
        return seed % 2 == 0 || raw == null ? raw : run(raw, LEVELS.get((int) (rawSeed % LEVELS.size())));
    }

    private byte @Nullable [] run(byte[] input, String... flags) {
        List<String> arguments = new ArrayList<>(FEATURES);
        arguments.addAll(List.of(flags));
        byte[] output = wasmOpt.ask(String.join("\n", arguments).getBytes(UTF_8), input);
        return output == null || output.length == 0 ? null : output;
    }

    @Override
    public void close() {
        wasmOpt.close();
    }
}
