package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.fuzz.Comparison.Difference;
import dev.porcini.wasm.internal.fuzz.Comparison.Runner;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Compares the tiers on generated modules: {@code Differential FIRST_SEED COUNT FLAG...}. {@code --node=NODE} adds
 * V8, {@code --optimize} adds the optimizing tier, and {@code --reduce} prints a small form of each
 * module on which they differ.
 */
public final class Differential {
    private static final String NODE = "--node=";

    private Differential() {}

    public static void main(String[] arguments) throws IOException {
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
            if (List.of(arguments).contains("--optimize")) {
                runners.add(Comparison.OPTIMIZED);
            }
            for (long seed = first; seed < first + count; seed++) {
                differing += agree(seed, ModuleGenerator.generate(seed, v8 == null), runners, reduces) ? 0 : 1;
            }
        }
        System.out.println((count - differing) + " modules agree, " + differing + " differ");
        System.exit(differing == 0 ? 0 : 1);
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
