package dev.porcini.js.internal.bridge;

import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings and the insides of a {@link Host} that only the shell needs. */
public final class HostBridge {
    /** Implemented inside the public package, where the classes' insides are visible. */
    public interface Accessor {
        RealmHost realmOf(Host host);

        /** Adds {@code WASI}, and lets scripts grant a guest any folder by its path. */
        void allowAnyWasiFolder(Porcini.Builder builder);

        /** Has the event loop throw an unhandled rejection, as it throws an uncaught error. */
        void treatRejectionsAsErrors(Porcini.Builder builder);

        /** Sets what follows the script's name in the Node platform's {@code process.argv}. */
        void setScriptArguments(Porcini.Builder builder, List<String> arguments);

        /** Defines more globals in each realm, a worker's too, after all the others. */
        void addGlobals(Porcini.Builder builder, Consumer<RealmHost> installer);
    }

    private static volatile @Nullable Accessor accessor;

    private HostBridge() {}

    /** {@link Porcini} calls this as it is initialized. */
    public static void register(Accessor implementation) {
        accessor = implementation;
    }

    /** A caller has a builder or a host to pass, so {@link Porcini} has been initialized. */
    public static Accessor accessor() {
        return Objects.requireNonNull(accessor);
    }
}
