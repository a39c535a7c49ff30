package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Runs trials until C2 has compiled their code, in a JVM with {@link #flags}.
 *
 * <p>The first phase is repeated in batches, each with more rounds than C2's threshold has calls. So a function that still
 * ran in a lower tier would be compiled during a batch. Once a batch compiles nothing, every function that the phase calls
 * runs as C2's code, by itself or inside its caller. Then all the phases run.
 */
final class Heat {
    private static final int CALLS_BEFORE_C2 = 50;
    private static final int ROUNDS_PER_BATCH = 70;
    private static final int MOST_BATCHES = 20;
    private static final int C2_LEVEL = 4;

    /** The classes of functions, in each version. The methods of single vector instructions keep their usual thresholds. */
    private static final List<String> CLASSES = Stream.of("Function", "Registers", "Resumed")
            .map(name -> GeneratedCode.PACKAGE + name)
            .toList();

    /** The methods of the present trial that HotSpot has compiled at all, and those that C2 has. */
    private final Set<String> compiled = new HashSet<>();

    private final Set<String> compiledByC2 = new HashSet<>();
    private int lastCompilation;
    private long methods;
    private long methodsByC2;

    /** @param usualCalls the JVM's {@code Tier4InvocationThreshold} */
    static List<String> flags(int usualCalls) {
        Stream<String> commands = CLASSES.stream()
                .flatMap(name -> Stream.of(
                        "CompileThresholdScaling," + name + "*::*," + (double) CALLS_BEFORE_C2 / usualCalls,
                        "BackgroundCompilation," + name + "*::*,false"));
        // Loops would otherwise have C2 compile a function several times, and before its branches have a profile.
        Stream<String> byCallsAlone = Stream.of(
                "-XX:Tier4MinInvocationThreshold=" + usualCalls, "-XX:Tier4BackEdgeThreshold=" + 1_000 * usualCalls);
        return Stream.concat(
                        byCallsAlone,
                        Stream.concat(Stream.of("quiet"), commands).map(command -> "-XX:CompileCommand=" + command))
                .toList();
    }

    String transcriptOf(Trial trial, EngineOptions options) {
        Transcript transcript = new Transcript(trial, options);
        String cold = transcript.record(1);
        compiled.clear();
        compiledByC2.clear();
        int batches = 0;
        do {
            if (++batches > MOST_BATCHES) {
                return "fault: HotSpot keeps compiling this module";
            }
            for (int round = 0; round < ROUNDS_PER_BATCH; round++) {
                String warm = transcript.record(1);
                if (!warm.equals(cold)) {
                    return "fault: a later round gives " + Comparison.firstDifference(cold, warm);
                }
            }
        } while (noteCompilations());
        methods += compiled.size();
        methodsByC2 += compiledByC2.size();
        String hot = transcript.record(Trial.PHASES);
        noteCompilations();
        return hot;
    }

    String summary() {
        return "C2 compiled " + methodsByC2 + " of " + methods
                + " methods by themselves, and the rest in their callers";
    }

    /** Says whether HotSpot has compiled generated code since the last look. */
    private boolean noteCompilations() {
        int before = lastCompilation;
        for (String line : codeList().lines().toList()) {
            if (CLASSES.stream().anyMatch(line::contains)) {
                // The compilation's number, its level, its state and the method.
                String[] fields = line.split(" ", 5);
                int number = Integer.parseInt(fields[0]);
                if (number > before) {
                    lastCompilation = Math.max(lastCompilation, number);
                    compiled.add(fields[3]);
                    if (Integer.parseInt(fields[1]) == C2_LEVEL) {
                        compiledByC2.add(fields[3]);
                    }
                }
            }
        }
        return lastCompilation > before;
    }

    private static String codeList() {
        try {
            return (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerCodelist",
                            null,
                            null);
        } catch (JMException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
