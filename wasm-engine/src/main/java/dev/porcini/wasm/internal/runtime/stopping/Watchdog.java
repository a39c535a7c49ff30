package dev.porcini.wasm.internal.runtime.stopping;

import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Looks for interrupted threads that are inside Wasm, and arms the modules that they run. Truffle interrupts the threads
 * of a context that is interrupted or cancelled, so this serves polyglot hosts too. The thread ends with the last module,
 * and so keeps no application's classes loaded.
 */
public final class Watchdog implements Runnable {
    private static final long PERIOD_NANOSECONDS = 25_000_000;

    /** The alarms of the modules that have had an instance. It is also the lock for {@link #isRunning}. */
    private static final Map<String, MutableCallSite> MODULES = new WeakHashMap<>();

    private static boolean isRunning;

    private Watchdog() {}

    /** Watches a module for as long as its class loader, which holds this very name, is alive. */
    public static void watch(String loaderName, MutableCallSite alarm) {
        synchronized (MODULES) {
            MODULES.put(loaderName, alarm);
            if (!isRunning) {
                Thread thread = new Thread(rootGroup(), new Watchdog(), "porcini-watchdog", 0, false);
                thread.setDaemon(true);
                thread.setContextClassLoader(null);
                thread.start();
                isRunning = true;
            }
        }
    }

    @Override
    public void run() {
        for (boolean isNeeded = true; isNeeded; ) {
            // An interrupt of this thread would end every pause at once.
            Thread.interrupted();
            LockSupport.parkNanos(PERIOD_NANOSECONDS);
            try {
                inspectThreads();
            } catch (OutOfMemoryError _) {
                // A guest that fills the heap must not get rid of its watchdog. The next round tries again.
            }
            synchronized (MODULES) {
                isNeeded = !MODULES.isEmpty();
                isRunning = isNeeded;
            }
        }
    }

    private static void inspectThreads() {
        ThreadGroup root = rootGroup();
        Thread[] threads = new Thread[root.activeCount() + 8];
        for (int i = root.enumerate(threads) - 1; i >= 0; i--) {
            inspect(threads[i]);
        }
        Iterator<WeakReference<Thread>> virtual = Interrupts.virtualThreads().iterator();
        while (virtual.hasNext()) {
            Thread thread = virtual.next().get();
            if (thread == null || !thread.isAlive()) {
                virtual.remove();
            } else {
                inspect(thread);
            }
        }
    }

    /** Arms one module a round, from the top of the stack, since an armed module is slower for good. */
    private static void inspect(Thread thread) {
        if (!thread.isInterrupted()) {
            return;
        }
        for (StackTraceElement frame : thread.getStackTrace()) {
            MutableCallSite alarm;
            synchronized (MODULES) {
                alarm = MODULES.get(frame.getClassLoaderName());
            }
            if (alarm != null && Interrupts.arm(alarm)) {
                return;
            }
        }
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        return group;
    }
}
