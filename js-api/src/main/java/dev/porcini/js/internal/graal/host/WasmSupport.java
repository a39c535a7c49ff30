package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import org.jspecify.annotations.Nullable;

/** What the rest of the host needs from one realm's {@code WebAssembly} namespace. */
public interface WasmSupport {
    /** Sees a script or a module before it is parsed. */
    void beforeParsing(CharSequence text);

    /**
     * Compiles a {@code .wasm} file that a module imports. The loader resolves the record's own imports against the
     * source's URI.
     */
    AbstractModuleRecord parseModule(Source source, byte[] bytes);

    /**
     * For a {@code Module}, or a shared {@code Memory} or its buffer, a handle that belongs to no realm and that any thread may hold.
     * Null for every other value.
     */
    @Nullable
    Object serialize(Object value);

    /** Makes this realm's object for a handle that {@link #serialize} gave in any realm. */
    Object deserialize(Object handle);

    /**
     * Lets streaming compilation read the host's own responses by their true state. For one of them the function gives
     * an object with the members that are needed, for an imitation {@code null}, and otherwise {@code undefined}.
     */
    void unwrapResponsesWith(Object function);

    /** Whether Wasm code has trapped or overflowed since the last call of this, even if a script caught that. */
    boolean takeTrapped();

    /** Gives up the calls that are suspended. Any thread may call it. */
    void close();

    /** Frees what need not wait for the collector, once the context has been closed. */
    void dispose();
}
