package dev.porcini.js.internal.graal;

import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.ModuleLoader;
import dev.porcini.js.internal.graal.node.NodePlatform;
import dev.porcini.js.internal.graal.wasi.WasiLibrary;
import dev.porcini.js.internal.graal.wasm.WebAssemblyNamespace;
import dev.porcini.js.internal.graal.web.WebGlobals;
import dev.porcini.wasm.internal.engine.Engine;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a realm {@code WebAssembly}, the module loader, the globals of its platform and perhaps {@code WASI}. */
public final class GlobalsInstaller implements Consumer<RealmHost> {
    private final Engine engine;
    private final List<WebGlobals> webGlobals;
    private final @Nullable WasiLibrary wasi;
    private final @Nullable NodePlatform node;

    private GlobalsInstaller(
            Engine engine, List<WebGlobals> webGlobals, @Nullable WasiLibrary wasi, @Nullable NodePlatform node) {
        this.engine = engine;
        this.webGlobals = webGlobals;
        this.wasi = wasi;
        this.node = node;
    }

    public static GlobalsInstaller forWorker(Engine engine, List<WebGlobals> webGlobals, @Nullable WasiLibrary wasi) {
        return new GlobalsInstaller(engine, webGlobals, wasi, null);
    }

    public static GlobalsInstaller forNode(Engine engine, List<String> scriptArguments, @Nullable WasiLibrary wasi) {
        return new GlobalsInstaller(engine, List.of(), wasi, new NodePlatform(scriptArguments, wasi));
    }

    @Override
    public void accept(RealmHost host) {
        host.setWasm(WebAssemblyNamespace.install(host, engine));
        ModuleLoader.install(host, node);
        if (node != null) {
            node.define(host);
        } else {
            WebGlobals.define(host, webGlobals);
        }
        if (wasi != null) {
            wasi.define(host);
        }
    }
}
