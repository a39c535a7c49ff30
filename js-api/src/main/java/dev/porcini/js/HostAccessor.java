package dev.porcini.js;

import dev.porcini.js.internal.bridge.HostBridge;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.wasi.WasiLibrary;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** This package's end of the {@link HostBridge}. */
final class HostAccessor implements HostBridge.Accessor {
    @Override
    public RealmHost realmOf(Host host) {
        return host.realm;
    }

    @Override
    public void allowAnyWasiFolder(Porcini.Builder builder) {
        builder.wasi = AnyFolder.WASI;
    }

    @Override
    public void treatRejectionsAsErrors(Porcini.Builder builder) {
        builder.rejectionsAreErrors = true;
    }

    @Override
    public void setScriptArguments(Porcini.Builder builder, List<String> arguments) {
        builder.scriptArguments = List.copyOf(arguments);
    }

    @Override
    public void addGlobals(Porcini.Builder builder, Consumer<RealmHost> installer) {
        builder.moreGlobals = installer;
    }

    /** Apart, since no class that uses GraalJS may load before its version has been checked. */
    private static final class AnyFolder {
        static final WasiLibrary WASI = new WasiLibrary(Path::of, true);
    }
}
