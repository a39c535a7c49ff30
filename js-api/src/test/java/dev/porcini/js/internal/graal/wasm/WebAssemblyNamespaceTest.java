package dev.porcini.js.internal.graal.wasm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.wasm.internal.text.TextModule;
import java.nio.ByteBuffer;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The namespace as an embedder has it: on a shared engine, with Java values, and on a JVM with no flags. */
class WebAssemblyNamespaceTest {
    private static final Engine ENGINE = Engine.newBuilder("js")
            .option("engine.WarnInterpreterOnly", "false")
            .build();

    private final Context context = Context.newBuilder("js")
            .engine(ENGINE)
            .allowHostAccess(HostAccess.ALL)
            .build();
    private final Host host = Porcini.create().install(context);

    @AfterEach
    void closeContext() {
        host.close();
        context.close();
    }

    @AfterAll
    static void closeEngine() {
        ENGINE.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WebAssembly = 1; WebAssembly                                                  | 1
            delete globalThis.WebAssembly; typeof WebAssembly                             | undefined
            var WebAssembly; typeof WebAssembly.Module                                    | function
            Object.defineProperty(this, "WebAssembly", { value: 2 }); WebAssembly         | 2
            Object.defineProperty(this, "WebAssembly", { get: () => 3 }); WebAssembly     | 3
            Object.freeze(this); WebAssembly; WebAssembly = 4; typeof WebAssembly         | object
            Object.create(this).WebAssembly === WebAssembly                               | true
            Object.create(this).WebAssembly = 5; typeof WebAssembly                       | object
            """)
    void actsAsAPlainPropertyBeforeItIsFirstRead(String script, String expected) {
        assertEquals(expected, context.eval("js", script).toString());
    }

    @Test
    void takesBuffersImportsAndReferencesFromJava() {
        IllegalStateException failure = new IllegalStateException("from Java");
        ProxyExecutable half = arguments -> {
            if (arguments[0].asInt() < 0) {
                throw failure;
            }
            return arguments[0].asLong() / 2;
        };
        Value exports = instantiate("""
                (import "m" "half" (func $half (param i32) (result i32)))
                (func (export "half") (param i32) (result i32) (call $half (local.get 0)))
                (func (export "echo") (param externref) (result externref) local.get 0)
                (memory (export "memory") 1) (data (i32.const 3) "x")
                """, ProxyObject.fromMap(Map.of("m", ProxyObject.fromMap(Map.of("half", half)))));

        assertEquals(21, exports.invokeMember("half", 42).asInt());
        assertSame(this, exports.invokeMember("echo", this).asHostObject());
        assertEquals('x', exports.getMember("memory").getMember("buffer").readBufferByte(3));
        assertSame(
                failure,
                assertThrows(PolyglotException.class, () -> exports.invokeMember("half", -1))
                        .asHostException());
    }

    @Test
    void reportsATrapAsAGuestError() {
        Value exports = instantiate("(func (export \"f\") unreachable)", ProxyObject.fromMap(Map.of()));

        PolyglotException error = assertThrows(PolyglotException.class, () -> exports.invokeMember("f"));

        assertTrue(error.isGuestException() && !error.isInternalError());
        assertEquals("RuntimeError: unreachable executed", error.getMessage());
    }

    private Value instantiate(String fields, Object imports) {
        ByteBuffer bytes = ByteBuffer.wrap(TextModule.toBinary("(module " + fields + ")"));
        Value promise = context.eval("js", "WebAssembly").invokeMember("instantiate", bytes, imports);
        return host.await(promise).getMember("instance").getMember("exports");
    }
}
