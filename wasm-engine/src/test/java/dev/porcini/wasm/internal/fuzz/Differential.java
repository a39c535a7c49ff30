package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.fuzz.Comparison.Difference;
import dev.porcini.wasm.internal.fuzz.Comparison.Runner;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares the tiers on generated modules: {@code Differential FIRST_SEED COUNT FLAG...}. {@code --node=NODE} adds
 * V8, {@code --optimize} adds the optimizing tier, and {@code --reduce} prints a small form of each
 * module on which they differ.
 */
public final class Differential {
    private static final int PROGRESS_STEP = 250;
    private static final int STACK_BYTES = 64 << 20;
    private static final String NODE = "--node=";
    private static final String HAS_GRAAL = "porcini.fuzz.graal";

    private Differential() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        boolean optimizes = List.of(arguments).contains("--optimize");
        if (optimizes && !Boolean.getBoolean(HAS_GRAAL)) {
            System.exit(withGraal(arguments).inheritIO().start().waitFor());
        }
        // Fuel bounds the depth of recursion, but a frame with hundreds of parameters takes kilobytes.
        FutureTask<Boolean> comparison = new FutureTask<>(() -> compare(arguments, optimizes));
        new Thread(null, comparison, "comparison", STACK_BYTES).start();
        System.exit(comparison.get() ? 0 : 1);
    }

    private static boolean compare(String[] arguments, boolean optimizes) throws IOException {
        long first = Long.parseLong(arguments[0]);
        int count = Integer.parseInt(arguments[1]);
        String node = Stream.of(arguments)
                .filter(flag -> flag.startsWith(NODE))
                .findAny()
                .orElse(null);
        boolean reduces = List.of(arguments).contains("--reduce");
        int differing = 0;
        try (V8 v8 = node == null ? null : new V8(node.substring(NODE.length()), "run")) {
            List<Runner> runners =
                    new ArrayList<>(List.of(Comparison.WHOLE, Comparison.SPLIT, Comparison.PARTLY_SPLIT));
            if (v8 != null) {
                runners.addFirst(new Runner("V8", v8::ask));
            }
            if (optimizes) {
                runners.add(Comparison.OPTIMIZED);
            }
            for (long seed = first; seed < first + count; seed++) {
                differing += agree(seed, ModuleGenerator.generate(seed, v8 == null), runners, reduces) ? 0 : 1;
                if ((seed - first + 1) % PROGRESS_STEP == 0) {
                    System.err.println("at seed " + seed);
                }
            }
        }
        System.out.println((count - differing) + " modules agree, " + differing + " differ, with "
                + Transcript.OPTIMIZED_CALLS + " calls of optimized code");
        return differing == 0;
    }

    /** This program in a JVM with the Graal compiler, whose jars are on the class path of the tests. */
    static ProcessBuilder withGraal(String... arguments) {
        List<String> flags = List.of(
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+EnableJVMCI",
                "--upgrade-module-path=" + jars("compiler"),
                "--module-path=" + jars("word|collections|truffle-compiler"),
                "-Dpolyglot.engine.AllowExperimentalOptions=true",
                "-Dpolyglot.engine.CompilationFailureAction=ExitVM",
                "-D" + HAS_GRAAL + "=true");
        return ChildJvm.of(flags, Differential.class, arguments);
    }

    private static String jars(String names) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> new File(jar).getName().matches("(" + names + ")-[0-9.]+jar"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static boolean agree(long seed, String text, List<Runner> runners, boolean reduces) {
        Difference difference = Comparison.compare(TextModule.toBinary(text), runners);
        if (difference == null) {
            return true;
        }
        System.out.println("seed " + seed + ": " + difference);
        if (reduces) {
            List<Runner> pair = difference.isFault()
                    ? List.of(difference.runner())
                    : List.of(runners.getFirst(), difference.runner());
            String reduced = Reducer.reduce(text, module -> {
                Difference remaining = Comparison.compare(module, pair);
                return remaining != null && remaining.isFault() == difference.isFault();
            });
            System.out.println(reduced + "\n" + Comparison.compare(TextModule.toBinary(reduced), pair));
        }
        return false;
    }
}
