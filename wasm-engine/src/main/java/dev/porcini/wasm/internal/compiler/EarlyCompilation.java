package dev.porcini.wasm.internal.compiler;

import java.lang.ref.WeakReference;
import java.util.List;

/** Prepares, on another thread, the functions that a module's hints or its earlier runs say it will soon call. */
final class EarlyCompilation implements Runnable {
    /** Weak, so that the work ends when the module is dropped. */
    private final WeakReference<ModuleCode> module;

    private final List<Integer> functions;

    private EarlyCompilation(ModuleCode module, List<Integer> functions) {
        this.module = new WeakReference<>(module);
        this.functions = functions;
    }

    static void start(ModuleCode module, List<Integer> functions) {
        if (!functions.isEmpty()) {
            Thread thread = new Thread(null, new EarlyCompilation(module, functions), "porcini-compiler", 0, false);
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    public void run() {
        for (int function : functions) {
            ModuleCode code = module.get();
            if (code == null) {
                return;
            }
            try {
                code.baselineCodeOf(function);
            } catch (RuntimeException | VirtualMachineError refusal) {
                // A call of the function will meet the same failure, and has a caller to tell.
                return;
            }
        }
    }
}
