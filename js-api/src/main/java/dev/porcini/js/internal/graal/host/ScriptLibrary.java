package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.runtime.JSRuntime;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Globals that are written partly in Java and partly in JavaScript. The scripts are resources beside the subclass. Each
 * is one function, {@code (native, require) => exports}, which runs once in a realm, when it is first needed:
 * {@code native(name)} gives one of the Java functions, and {@code require(name)} the exports of another script.
 */
public abstract class ScriptLibrary {
    private final Map<String, Source> sources = new ConcurrentHashMap<>();

    /** The Java function of a name. */
    protected abstract NativeFunction function(String name);

    /** Globals that a script exports. */
    public final LazyGlobals scripted(String script, String... names) {
        return new LazyGlobals(names) {
            @Override
            public Object create(RealmHost host, String name) {
                return JsValues.get(require(host, script), name);
            }
        };
    }

    /** Globals that are Java functions. */
    public final LazyGlobals functions(String... names) {
        return new LazyGlobals(names) {
            @Override
            public Object create(RealmHost host, String name) {
                return JsValues.function(host, name, function(name));
            }
        };
    }

    /** The exports of a script in a realm. */
    public final Object require(RealmHost host, String script) {
        Source source = source(script);
        Object exports = host.libraryExports().get(source);
        if (exports == null) {
            Object body = JSRuntime.importValue(
                    host.realm().getEnv().parsePublic(source).call());
            exports = run(host, script, body);
            host.libraryExports().put(source, exports);
        }
        return exports;
    }

    /** The source of a script's function. A library whose files have another form overrides this and {@link #run}. */
    protected String wrap(String text) {
        return text;
    }

    /** Calls a script's function, and returns its exports. */
    protected Object run(RealmHost host, String script, Object body) {
        return JsValues.call(
                body,
                JsValues.function(
                        host, "native", call -> JsValues.function(host, call.string(0), function(call.string(0)))),
                JsValues.function(host, "require", call -> require(host, call.string(0))));
    }

    private Source source(String script) {
        Source source = sources.get(script);
        if (source == null) {
            String file = script + ".js";
            try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream(file), file)) {
                String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                source = Source.newBuilder("js", wrap(text), "porcini:" + file)
                        .internal(true)
                        .build();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            sources.put(script, source);
        }
        return source;
    }
}
