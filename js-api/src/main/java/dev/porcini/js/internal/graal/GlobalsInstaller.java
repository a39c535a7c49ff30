package dev.porcini.js.internal.graal;

import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.ModuleLoader;
import dev.porcini.js.internal.graal.wasi.WasiLibrary;
import dev.porcini.js.internal.graal.wasm.WebAssemblyNamespace;
import dev.porcini.js.internal.graal.web.WebGlobals;
import dev.porcini.wasm.internal.engine.Engine;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a realm {@code WebAssembly}, the module loader, the chosen web globals and perhaps {@code WASI}. */
public record GlobalsInstaller(
        Engine engine,
        List<WebGlobals> webGlobals,
        @Nullable WasiLibrary wasi) implements Consumer<RealmHost> {
    @Override
    public void accept(RealmHost host) {
        host.setWasm(WebAssemblyNamespace.install(host.realm(), engine, host.loop()));
        ModuleLoader.install(host, null);
        WebGlobals.define(host, webGlobals);
        if (wasi != null) {
            wasi.define(host);
        }
    }
}
