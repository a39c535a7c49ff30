package dev.porcini.wasm.internal.optimizing;

import com.oracle.truffle.api.Truffle;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.simd.VectorRegisters;
import dev.porcini.wasm.internal.engine.JvmOptions;
import dev.porcini.wasm.internal.runtime.offheap.AddressSpace;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Says which of the things that make Porcini fast are active in this JVM, and which flags each of the others lacks. */
public final class Diagnosis {
    private static final String EXPORT = "--add-exports=java.base/";

    private final List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
    private final StringBuilder text = new StringBuilder();

    private Diagnosis() {}

    /** Takes the module whose code switches stacks. */
    public static String of(Module coroutines) {
        Diagnosis diagnosis = new Diagnosis();
        diagnosis.addGraal();
        diagnosis.addVectorRegisters();
        diagnosis.addMemoryAccess();
        diagnosis.addStackSwitching(coroutines);
        String obstacle = AddressSpace.obstacleToGuards();
        diagnosis.add(
                "Guard regions",
                AddressSpace.hasGuards() ? "on" : obstacle == null ? "off, as asked" : "off, since " + obstacle,
                List.of());
        return diagnosis.text.toString();
    }

    private void addGraal() {
        if (Optimizer.isAvailable()) {
            add("Graal", "on", List.of());
            return;
        }
        List<String> flags = lacking(JvmOptions.JVMCI);
        if (given.stream().noneMatch(flag -> flag.startsWith("--upgrade-module-path"))) {
            flags.addAll(JvmOptions.graalPaths(Path.of("porcini-graal")));
        }
        add("Graal", "off, so JavaScript is interpreted" + (flags.isEmpty() ? ". " + trufflesReason() : ""), flags);
    }

    private static String trufflesReason() {
        try {
            Object runtime = Truffle.getRuntime();
            Object reason = runtime.getClass().getMethod("getFallbackReason").invoke(runtime);
            return String.valueOf(reason).lines().findFirst().orElse("");
        } catch (ReflectiveOperationException hidden) {
            return "Truffle's warning at the first context says why.";
        }
    }

    private void addVectorRegisters() {
        List<String> flags = lacking(JvmOptions.VECTOR_REGISTERS);
        String state;
        if (VectorRegisters.areAvailable()) {
            state = flags.isEmpty() ? "on" : "on, but slow";
        } else {
            state = "off, so SIMD is several times slower"
                    + (flags.isEmpty() ? ". They need HotSpot 25, and AVX2 or AArch64." : "");
        }
        add("Vector registers", state, flags);
    }

    private void addMemoryAccess() {
        List<String> flags = lacking(JvmOptions.INTRINSICS);
        if (!RawAccess.allowsPortable()) {
            flags.add(JvmOptions.UNSAFE);
        }
        flags.addAll(lacking(List.of(JvmOptions.INLINING)));
        String way = RawAccess.allowsIntrinsic()
                ? "the JVM's intrinsics"
                : RawAccess.allowsPortable()
                        ? "sun.misc.Unsafe, which is slower"
                        : "the foreign memory API, which is slowest";
        add("Memory access", way, flags);
    }

    private void addStackSwitching(Module user) {
        boolean isOn = Object.class.getModule().isExported("jdk.internal.vm", user);
        add(
                "Stack switching",
                isOn ? "continuations" : "virtual threads, which are slower",
                isOn ? List.of() : List.of(exportedTo(user, JvmOptions.STACK_SWITCHING)));
    }

    /** An export can also come from a manifest, so the JVM is asked about those. */
    private List<String> lacking(List<String> flags) {
        Module engine = Diagnosis.class.getModule();
        List<String> lacking = new ArrayList<>();
        for (String flag : flags) {
            if (!flag.startsWith(EXPORT)) {
                if (!given.contains(flag)) {
                    lacking.add(flag);
                }
            } else if (!Object.class
                    .getModule()
                    .isExported(flag.substring(EXPORT.length(), flag.lastIndexOf('=')), engine)) {
                lacking.add(exportedTo(engine, flag));
            }
        }
        return lacking;
    }

    private static String exportedTo(Module user, String export) {
        return user.isNamed() ? export + "," + user.getName() : export;
    }

    private void add(String subject, String state, List<String> flags) {
        text.append(subject).append(": ").append(state).append('\n');
        for (String flag : flags) {
            text.append("  lacks ").append(flag).append('\n');
        }
    }
}
