package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.fuzz.Comparison.Difference;
import dev.porcini.wasm.internal.fuzz.Comparison.Runner;
import dev.porcini.wasm.internal.fuzz.generator.ModuleGenerator;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compares the tiers on generated modules: {@code Differential compare|binaryen FIRST_SEED COUNT FLAG...}. The page {@code
 * docs/fuzzing.md} has the flags.
 */
public final class Differential implements AutoCloseable {
    private static final int PROGRESS_STEP = 250;
    private static final String NODE = "--node=";
    private static final List<String> SWITCHES = List.of("--optimize", "--hot", "--reduce");

    private final String generator;
    private final List<String> flags;
    private final @Nullable String node;
    private final @Nullable Peer v8;
    private final Map<TierJvm, Peer> jvms = new EnumMap<>(TierJvm.class);
    private final List<Runner> runners = new ArrayList<>();

    private Differential(String generator, List<String> flags, @Nullable String node) {
        this.generator = generator;
        this.flags = flags;
        this.node = node;
        v8 = node == null ? null : Peer.v8(node, "run");
        runners.add(v8 == null ? Comparison.WITH_FUEL : Runner.v8(v8));
        runners.addAll(Comparison.COLD);
        for (TierJvm tier : TierJvm.values()) {
            if (flags.contains("--hot") || (tier == TierJvm.GRAAL && flags.contains("--optimize"))) {
                Peer jvm = tier.start();
                jvms.put(tier, jvm);
                runners.add(new Runner(tier.title, (Trial trial) -> jvm.askForText(trial.module())));
            }
        }
    }

    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        List<String> flags = List.of(arguments).subList(3, arguments.length);
        String node = null;
        for (String flag : flags) {
            if (flag.startsWith(NODE)) {
                node = flag.substring(NODE.length());
            } else if (!SWITCHES.contains(flag)) {
                System.err.println("fuzz: unknown flag " + flag);
                System.exit(2);
            }
        }
        boolean allAgree;
        try (Differential fuzzer = new Differential(arguments[0], flags, node)) {
            allAgree = Comparison.onLargeStack(
                    () -> fuzzer.run(Long.parseLong(arguments[1]), Integer.parseInt(arguments[2])));
        }
        System.exit(allAgree ? 0 : 1);
    }

    private boolean run(long first, int count) throws IOException, InterruptedException {
        if (generator.equals("compare")) {
            return compareAll(first, count, seed -> TextModule.toBinary(ownModule(seed)));
        }
        try (Binaryen binaryen = new Binaryen(node == null ? "node" : node)) {
            return compareAll(first, count, binaryen::generate);
        }
    }

    private String ownModule(long seed) {
        return flags.contains("--hot")
                ? ModuleGenerator.generateModest(seed, v8 == null)
                : ModuleGenerator.generate(seed, v8 == null);
    }

    private boolean compareAll(long first, int count, LongFunction<byte @Nullable []> modules) throws IOException {
        int agreeing = 0;
        int differing = 0;
        for (long seed = first; seed < first + count; seed++) {
            byte[] module = modules.apply(seed);
            if (module == null) {
                System.out.println("seed " + seed + ": the generator failed");
            } else if (agree(seed, module)) {
                agreeing++;
            } else {
                differing++;
            }
            if ((seed - first + 1) % PROGRESS_STEP == 0) {
                System.err.println("at seed " + seed);
            }
        }
        jvms.forEach((tier, jvm) -> System.out.println(tier.title + ": " + jvm.askForText(TierJvm.SUMMARY)));
        System.out.println(agreeing + " modules agree, " + differing + " differ");
        return differing == 0 && agreeing > 0;
    }

    private boolean agree(long seed, byte[] module) throws IOException {
        Difference difference;
        try {
            difference = Comparison.compare(Trial.of(module), runners);
        } catch (ModuleException refusal) {
            report(seed, module, "the validator says <" + refusal.getMessage() + ">");
            return false;
        }
        if (difference != null) {
            report(seed, module, difference.toString());
            if (flags.contains("--reduce") && generator.equals("compare")) {
                reduce(ownModule(seed), difference);
            }
        }
        return difference == null;
    }

    private void report(long seed, byte[] module, String finding) throws IOException {
        Path folder = Path.of(System.getProperty("porcini.root"), "wasm-engine/target/fuzz", generator);
        Path file = Files.write(Files.createDirectories(folder).resolve(seed + ".wasm"), module);
        System.out.println("seed " + seed + ": " + finding + ", in " + file);
    }

    private void reduce(String text, Difference difference) {
        List<Runner> pair =
                difference.isFault() ? List.of(difference.runner()) : List.of(runners.getFirst(), difference.runner());
        String reduced = Reducer.reduce(text, module -> {
            Trial trial = Trial.of(module);
            Difference remaining = Comparison.ends(trial) ? Comparison.compare(trial, pair) : null;
            return remaining != null && remaining.isFault() == difference.isFault();
        });
        System.out.println(reduced + "\n" + Comparison.compare(Trial.of(TextModule.toBinary(reduced)), pair));
    }

    @Override
    public void close() {
        jvms.values().forEach(Peer::close);
        if (v8 != null) {
            v8.close();
        }
    }
}
