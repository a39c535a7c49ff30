package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the shell's functions keep for one thread of JavaScript, and so for all the globals that it has made. */
final class ShellState {
    final ShellSettings settings;

    /** The thread's first realm. */
    final RealmHost host;

    /** That of the program's first thread, which workers share some things with. */
    final ShellState main;

    final List<WeakReference<Object>> finalizeObservers = new ArrayList<>();

    @Nullable
    Thread zealousCollector;

    @Nullable
    ScriptTimeout timeout;

    /** What {@code setSharedObject} was last given. Only that of {@link #main} is used. */
    volatile SerializationFunctions.@Nullable Clone sharedObject;

    private ShellState(ShellSettings settings, RealmHost host, @Nullable ShellState main) {
        this.settings = settings;
        this.host = host;
        this.main = main == null ? this : main;
    }

    static ShellState forNewRealm(RealmHost host, ShellSettings settings) {
        RealmHost creator = host.creator();
        if (creator == null) {
            return new ShellState(settings, host, null);
        }
        return creator.context().equals(host.context())
                ? of(creator)
                : new ShellState(settings, host, of(creator).main);
    }

    static ShellState of(RealmHost host) {
        return host.attachment(ShellState.class);
    }

    static ShellState of(NativeCall call) {
        return of(call.host());
    }
}
