package dev.porcini.js.internal.graal.wasm.linking;

import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Promises.Deferred;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.builtins.CompileTimeImports;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyCompileOptions;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.wasm.internal.custom.Warning;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.syntax.ModuleException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns bytes that nobody else holds into a {@code Module}, on the JavaScript thread or beside it. */
public final class Compilation {
    private final WebAssemblyRealm realm;
    private final byte[] bytes;
    private final CompileTimeImports compileTimeImports;
    private final @Nullable String url;

    /** @param url where the bytes came from, for stack traces */
    public Compilation(WebAssemblyRealm realm, byte[] bytes, WebAssemblyCompileOptions options, @Nullable String url) {
        this.realm = realm;
        this.bytes = bytes;
        this.compileTimeImports = CompileTimeImports.of(realm, options.builtins(), options.importedStringConstants());
        this.url = url;
    }

    public ModuleObject run(JSDynamicObject prototype) {
        Result compiled;
        try {
            compiled = compile();
        } catch (ModuleException | OutOfMemoryError e) {
            throw ExceptionConversions.toJavaScript(realm, e);
        }
        return finish(compiled, prototype);
    }

    /** Hands the module to {@code next} in a later task. If compiling or {@code next} fails, so does the promise. */
    public void runInBackground(Deferred promise, Consumer<ModuleObject> next) {
        EventLoop.Hold hold = realm.loop().holdForWasmTask();
        Background.THREADS.execute(() -> {
            Runnable steps;
            try {
                Result compiled = compile();
                steps = () -> next.accept(finish(compiled, realm.prototype(WebAssemblyInterfaces.MODULE)));
            } catch (RuntimeException | Error e) {
                steps = () -> {
                    throw ExceptionConversions.toJavaScript(realm, e);
                };
            }
            Runnable outcome = steps;
            hold.complete(() -> promise.attempt(outcome));
        });
    }

    private Result compile() {
        CompiledModule compiled = realm.engine().compileOrReuse(bytes, realm.classPaths());
        compileTimeImports.check(compiled.module());
        return new Result(compiled, realm.engine().warnings(compiled.module()));
    }

    private ModuleObject finish(Result compiled, JSDynamicObject prototype) {
        for (Warning warning : compiled.warnings()) {
            warn(warning.message());
        }
        return new ModuleObject(
                realm, prototype, new ModuleObject.Contents(compiled.module(), compileTimeImports, url));
    }

    /** Uses whatever {@code console.warn} is now. A custom section never fails a module, not even by way of that. */
    private void warn(String message) {
        try {
            Object console = Conversions.member(realm.js().getGlobalObject(), "console");
            Object warn = Conversions.member(console, "warn");
            if (JSRuntime.isCallable(warn)) {
                JSRuntime.call(warn, console, new Object[] {Strings.fromJavaString(message)});
            }
        } catch (GraalJSException e) {
            // There is nowhere left to report it.
        }
    }

    private record Result(CompiledModule module, List<Warning> warnings) {}

    /** Threads for all realms, which start when they are needed and keep no process alive. */
    private static final class Background {
        static final Executor THREADS = create();

        private static Executor create() {
            int count = Runtime.getRuntime().availableProcessors();
            ThreadPoolExecutor pool = new ThreadPoolExecutor(
                    count,
                    count,
                    5,
                    TimeUnit.SECONDS,
                    new LinkedBlockingQueue<>(),
                    Thread.ofPlatform()
                            .daemon()
                            .name("WebAssembly.compile")
                            .inheritInheritableThreadLocals(false)
                            .factory());
            pool.allowCoreThreadTimeOut(true);
            return pool;
        }
    }
}
