package dev.porcini.js.internal.graal.wasi;

import com.oracle.truffle.api.TruffleLanguage;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.ScriptLibrary;
import dev.porcini.js.internal.graal.wasm.WebAssemblyNamespace;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.wasi.Wasi;
import dev.porcini.wasm.internal.wasi.WasiOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Java half of the global {@code WASI}. Guests use the context's standard streams. */
public final class WasiLibrary extends ScriptLibrary {
    private final Function<String, @Nullable Path> folders;
    private final boolean ownsProcess;
    private final LazyGlobals globals = scripted("wasi", "WASI");

    public WasiLibrary(Function<String, @Nullable Path> folders) {
        this(folders, false);
    }

    /**
     * @param folders gives the folder for a path that a script wants to grant, or null to refuse it
     * @param ownsProcess whether the context's input is the process's own, as in the shell
     */
    public WasiLibrary(Function<String, @Nullable Path> folders, boolean ownsProcess) {
        this.folders = folders;
        this.ownsProcess = ownsProcess;
    }

    public void define(RealmHost host) {
        globals.defineMissing(host);
    }

    @Override
    protected NativeFunction function(String name) {
        return switch (name) {
            case "create" -> this::create;
            case "functions" -> WasiLibrary::functions;
            case "setMemory" -> WasiLibrary::setMemory;
            case "exit" -> WasiLibrary::exit;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Takes the arguments, the environment, the folders and the read-only folders. */
    private Object create(NativeCall call) {
        List<String> arguments = new ArrayList<>();
        for (Object argument : Objects.requireNonNull(JsValues.elements(call.get(0)))) {
            arguments.add(JsValues.string(argument));
        }
        TruffleLanguage.Env env = call.host().realm().getEnv();
        try {
            Map<String, Path> directories = new LinkedHashMap<>();
            strings(call.get(2)).forEach((name, path) -> directories.put(name, folder(path)));
            Map<String, String> readOnly = strings(call.get(3));
            readOnly.forEach((name, path) -> directories.put(name, folder(path)));
            return new Handle(new Wasi(new WasiOptions(
                    arguments,
                    strings(call.get(1)),
                    directories,
                    readOnly.keySet(),
                    env.in(),
                    env.out(),
                    env.err(),
                    _ -> false,
                    ownsProcess)));
        } catch (IllegalArgumentException failure) {
            throw JsValues.typeError("WASI: " + failure.getMessage());
        } catch (IOException failure) {
            throw JsValues.error("WASI: cannot grant " + failure.getMessage());
        }
    }

    private Path folder(String path) {
        Path folder = folders.apply(path);
        if (folder == null) {
            throw JsValues.error(
                    "WASI: cannot grant " + Escapes.briefPassage(path) + ": this context has no access to it");
        }
        return folder;
    }

    private static Map<String, String> strings(Object record) {
        Map<String, String> strings = new LinkedHashMap<>();
        for (String key : JsValues.keys(record)) {
            strings.put(key, JsValues.string(JsValues.get(record, key)));
        }
        return strings;
    }

    /** Pairs of a name and a WebAssembly function, which an instance that imports it calls without entering JavaScript. */
    private static Object functions(NativeCall call) {
        Wasi wasi = call.handle(0, Wasi.class);
        WebAssemblyNamespace namespace = (WebAssemblyNamespace) call.host().wasm();
        List<List<Object>> pairs = new ArrayList<>();
        for (String name : Wasi.functionNames()) {
            WasmFunction function = Objects.requireNonNull(wasi.function(name, pairs.size()));
            pairs.add(List.of(name, namespace.callableOf(function)));
        }
        return pairs;
    }

    private static @Nullable Object setMemory(NativeCall call) {
        Memory memory = WebAssemblyNamespace.memoryOf(call.get(1));
        if (memory == null) {
            throw JsValues.typeError("WASI: instance.exports.memory must be a WebAssembly.Memory");
        }
        call.handle(0, Wasi.class).setMemory(memory);
        return null;
    }

    private static @Nullable Object exit(NativeCall call) {
        call.host().exit((int) call.number(0));
        return null;
    }
}
