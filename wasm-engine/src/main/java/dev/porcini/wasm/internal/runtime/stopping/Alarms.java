package dev.porcini.wasm.internal.runtime.stopping;

import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** One module's alarms. Each function has one, which in a large module it shares with a few others. */
public final class Alarms {
    /** The target of a call site while its alarm is not armed. */
    public static final MethodHandle IDLE = MethodHandles.constant(Object.class, "idle");

    /** Each is a field that must be defined before the module runs, and few functions of any module are hot. */
    private static final int MAX_COUNT = 256;

    /** The modules that have had an instance, by the names of their class loaders. This map has no locks. */
    private static final Map<String, WeakReference<Alarms>> BY_LOADER = new ConcurrentSkipListMap<>();

    private static volatile boolean areArmedEverywhere;

    private final int count;
    private final boolean startArmed;
    private volatile Alarm @Nullable [] alarms;
    private volatile boolean isPublished;

    /** @param startArmed whether they are armed from the start and for good */
    public Alarms(int functions, boolean startArmed) {
        count = Math.clamp(functions, 1, MAX_COUNT);
        this.startArmed = startArmed;
    }

    public int count() {
        return count;
    }

    public int indexOf(int function) {
        return function % count;
    }

    /** The call sites, by {@link #indexOf index}. */
    public MutableCallSite[] sites() {
        Alarm[] all = all();
        MutableCallSite[] sites = new MutableCallSite[count];
        for (int i = 0; i < count; i++) {
            sites[i] = all[i].site;
        }
        return sites;
    }

    /** Lets the watchdog find these from a stack trace, for as long as something else keeps them alive. */
    public void publish(String loaderName) {
        if (!isPublished) {
            Alarm[] all = all();
            BY_LOADER.put(loaderName, new WeakReference<>(this));
            if (areArmedEverywhere) {
                armForGood(all);
            }
            isPublished = true;
        }
        Watchdog.ensureRunning();
    }

    private synchronized Alarm[] all() {
        Alarm[] all = alarms;
        if (all == null) {
            all = new Alarm[count];
            for (int i = 0; i < count; i++) {
                all[i] = new Alarm(startArmed);
            }
            alarms = all;
        }
        return all;
    }

    /** The alarm of the function that a frame belongs to, if it is a Wasm function's. */
    static @Nullable Alarm of(StackTraceElement frame) {
        int function = GeneratedCode.functionOf(frame.getClassName());
        String loaderName = frame.getClassLoaderName();
        Alarms module = function < 0 || loaderName == null ? null : alive(BY_LOADER.get(loaderName));
        Alarm[] all = module == null ? null : module.alarms;
        return all == null ? null : all[function % all.length];
    }

    /** Arms the alarms of all modules for good, also of those to come. */
    static void armEverywhere() {
        if (!areArmedEverywhere) {
            areArmedEverywhere = true;
            for (WeakReference<Alarms> entry : BY_LOADER.values()) {
                Alarms module = entry.get();
                if (module != null) {
                    armForGood(module.all());
                }
            }
        }
    }

    private static void armForGood(Alarm[] all) {
        for (Alarm alarm : all) {
            alarm.armForGood();
        }
    }

    static void forgetUnloaded() {
        BY_LOADER.values().removeIf(entry -> entry.refersTo(null));
    }

    static boolean anyExist() {
        return !BY_LOADER.isEmpty();
    }

    private static @Nullable Alarms alive(@Nullable WeakReference<Alarms> entry) {
        return entry == null ? null : entry.get();
    }
}
