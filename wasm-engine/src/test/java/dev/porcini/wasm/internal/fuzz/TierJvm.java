package dev.porcini.wasm.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.compiler.passes.C2Workarounds;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tiers that need a JVM with flags of their own. Each is a {@link Peer} that answers a module with its transcript. */
public enum TierJvm {
    C2("C2 with no flags"),
    REGISTERS("C2 with the launcher's flags and vector registers"),
    GRAAL("the optimizing tier");

    /** The request that a JVM answers with what it has done so far. */
    static final byte[] SUMMARY = {};

    private static final int HOTSPOT_CALLS_BEFORE_C2 = 5_000;
    private static final int LAUNCHER_CALLS_BEFORE_C2 = 15_000;

    /** One hot module in this many is split, since pieces give C2 other shapes. */
    private static final int SPLIT_ONE_IN = 4;

    final String title;

    TierJvm(String title) {
        this.title = title;
    }

    Peer start() {
        List<String> flags = new ArrayList<>(List.of("-Xmx1g", "-XX:+DisplayVMOutputToStderr"));
        flags.add("-D" + C2Workarounds.LEFT_IN + "=" + System.getProperty(C2Workarounds.LEFT_IN, ""));
        switch (this) {
            case C2 -> flags.addAll(Heat.flags(HOTSPOT_CALLS_BEFORE_C2));
            case REGISTERS -> {
                flags.addAll(List.of(ChildJvm.LAUNCHER_FLAGS, "-Dporcini.vectors.force=calls"));
                flags.addAll(Heat.flags(LAUNCHER_CALLS_BEFORE_C2));
            }
            case GRAAL ->
                flags.addAll(List.of(
                        "-XX:+UseSerialGC",
                        // C2 would spend more time on compiling Graal than Graal does on most runs.
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:+EnableJVMCI",
                        "--upgrade-module-path=" + jars("compiler"),
                        "--module-path=" + jars("word|collections|truffle-compiler"),
                        "-Dpolyglot.engine.AllowExperimentalOptions=true",
                        "-Dpolyglot.engine.CompilationFailureAction=ExitVM",
                        // Its cache would keep every module while compilation goes on without a pause.
                        "-Dpolyglot.compiler.EncodedGraphCache=false"));
        }
        return new Peer(ChildJvm.of(flags, TierJvm.class, name()));
    }

    /** Graal's jars are on the class path of the tests. */
    private static String jars(String names) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> new File(jar).getName().matches("(" + names + ")-[0-9.]+jar"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        System.exit(Comparison.onLargeStack(valueOf(arguments[0])::serve));
    }

    private int serve() throws IOException {
        DataInputStream requests = new DataInputStream(System.in);
        DataOutputStream answers = new DataOutputStream(System.out);
        Heat heat = new Heat();
        try {
            while (true) {
                Peer.write(answers, answer(Peer.read(requests), heat).getBytes(UTF_8));
            }
        } catch (EOFException ended) {
            return 0;
        }
    }

    private String answer(byte[] module, Heat heat) {
        if (this == GRAAL) {
            return module.length == 0
                    ? "Graal's code took " + Transcript.OPTIMIZED_CALLS + " calls"
                    : Transcript.of(Trial.of(module), EngineOptions.DEFAULT.withTiers(Tiers.OPTIMIZING));
        }
        EngineOptions options =
                Arrays.hashCode(module) % SPLIT_ONE_IN == 0 ? Comparison.PARTLY_SPLIT : Comparison.WHOLE;
        return module.length == 0
                ? heat.summary()
                : Transcript.orFault(() -> heat.transcriptOf(Trial.of(module), options));
    }
}
