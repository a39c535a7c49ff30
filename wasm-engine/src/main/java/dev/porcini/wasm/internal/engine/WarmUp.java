package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.compiler.ClassExport;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.custom.CustomSections;
import dev.porcini.wasm.internal.runtime.offheap.AddressSpace;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.Validator;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads the validator's and the compiler's classes on another core, once in a process, while the first module's glue is
 * still being parsed. It makes no instance, and prints nothing.
 */
public final class WarmUp implements Runnable {
    /** One function with a loop, a load and a store, a division, a global, both kinds of call and a {@code br_table}. */
    private static final String SAMPLE =
            "0061736d0100000001060160017f017f0302010004040170000105030100010606017f0141000b0a3f013d000340200020002903"
                    + "002300ad80370300200020001000490440200020002000fc0b000b02402000200011000022000e0100010b0b2000200020001b0b";

    /** Small enough that the sample is split. */
    private static final int SPLIT_THRESHOLD = 100;

    /** In a smaller heap a guest could use the last of it meanwhile, and a class that fails to start stays broken. */
    private static final long MIN_HEAP_BYTES = 256 << 20;

    private static final AtomicBoolean HAS_STARTED = new AtomicBoolean();

    private WarmUp() {}

    public static boolean hasStarted() {
        return HAS_STARTED.get();
    }

    public static void start() {
        Runtime runtime = Runtime.getRuntime();
        if (HAS_STARTED.getAndSet(true) || runtime.availableProcessors() == 1 || runtime.maxMemory() < MIN_HEAP_BYTES) {
            return;
        }
        try {
            Thread thread = new Thread(null, new WarmUp(), "porcini-warm-up", 0, false);
            thread.setContextClassLoader(null);
            thread.setDaemon(true);
            thread.start();
        } catch (OutOfMemoryError noThread) {
            // Each class is then loaded when it is needed.
        }
    }

    @Override
    public void run() {
        try {
            compileSample();
            // Otherwise the JVM would warn, of a call that the program may never need.
            if (WarmUp.class.getModule().isNativeAccessEnabled()) {
                var _ = AddressSpace.hasGuards();
            }
        } catch (VirtualMachineError | LinkageError _) {
            // A real module will meet the same failure, and has a caller to tell.
        }
    }

    static int compileSample() {
        EngineOptions options = EngineOptions.DEFAULT;
        ValidModule module = Validator.validate(HexFormat.of().parseHex(SAMPLE), options.features(), options.limits());
        var _ = CustomSections.STANDARD.check(module);
        return new ClassExport(module, SPLIT_THRESHOLD, RawAccess.best(), options.newInstrumentation(module))
                .function(0)
                .size();
    }
}
