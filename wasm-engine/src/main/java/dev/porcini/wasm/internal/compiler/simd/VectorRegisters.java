package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;
import jdk.internal.misc.VM;
import jdk.internal.vm.vector.VectorSupport;

/** Whether this JVM turns the intrinsics into vector instructions. Nothing else in this package loads where it does not. */
public final class VectorRegisters {
    /** The intrinsics are no public API, and their signatures change from one release to the next. */
    private static final int JDK = 25;

    private VectorRegisters() {}

    public static boolean areAvailable() {
        return Detected.AVAILABLE;
    }

    /** Whether a function gets versions that keep vectors in registers. */
    public static boolean serve(ValidModule.Body body) {
        return couldServe(body) && Detected.AVAILABLE;
    }

    /** Whether it gets them in a JVM that has the registers. */
    public static boolean couldServe(ValidModule.Body body) {
        return body.computesOnVectors() && !body.makesTailCalls();
    }

    /** Apart, so that a module without vectors never waits for it. */
    private static final class Detected {
        static final boolean AVAILABLE = detect();
    }

    private static boolean detect() {
        Module base = Object.class.getModule();
        return Runtime.version().feature() == JDK
                && base.isExported("jdk.internal.vm.vector", VectorRegisters.class.getModule())
                && base.isExported("jdk.internal.misc", VectorRegisters.class.getModule())
                && isSwitchedOn()
                // GraalVM compiles with Graal, which knows only the API's own boxes.
                && !System.getProperty("java.vm.version").contains("jvmci")
                && VectorSupport.getMaxLaneCount(byte.class) >= 16
                && (System.getProperty("os.arch").equals("aarch64")
                        || VectorSupport.getCPUFeatures().contains("avx2"));
    }

    private static boolean isSwitchedOn() {
        List<String> flags = List.of(VM.getRuntimeArguments());
        return flags.lastIndexOf("-XX:+EnableVectorSupport") > flags.lastIndexOf("-XX:-EnableVectorSupport");
    }
}
