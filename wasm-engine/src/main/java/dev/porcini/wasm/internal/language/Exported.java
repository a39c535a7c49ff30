package dev.porcini.wasm.internal.language;

import dev.porcini.wasm.internal.engine.JavaTraces;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import java.lang.foreign.ValueLayout;
import java.util.Objects;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.Proxy;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** An export as a polyglot value. Any of them can be another module's import. */
sealed interface Exported extends Proxy {
    External external();

    static Exported of(External external) {
        return switch (external) {
            case WasmFunction function -> new Function(function);
            case Memory memory -> new Bytes(memory);
            case Table table -> new Entries(table);
            case Global global -> new Cell(global);
            case Tag tag -> new Label(tag);
        };
    }

    /** A function, which returns several results as an array. */
    record Function(WasmFunction external) implements Exported, ProxyExecutable {
        @Override
        public @Nullable Object execute(Value... arguments) {
            FuncType type = external.type().asFunc();
            Object result;
            try {
                result = external.invoke(PolyglotValues.allToWasm(type.params(), arguments));
            } catch (Trap trap) {
                // The trap may stand for the context's being interrupted or cancelled, which this then reports.
                Context.getCurrent().safepoint();
                trap.setStackTrace(JavaTraces.withWasmFrames(trap.getStackTrace()));
                throw trap;
            }
            if (type.results().size() > 1) {
                return ProxyArray.fromArray(
                        PolyglotValues.allToHost(type.results(), (Object[]) Objects.requireNonNull(result)));
            }
            return type.results().isEmpty()
                    ? null
                    : PolyglotValues.toHost(type.results().getFirst(), result);
        }
    }

    /** A memory, as an array of unsigned bytes. */
    record Bytes(Memory external) implements Exported, ProxyArray {
        @Override
        public Object get(long index) {
            return Byte.toUnsignedInt(external.segment().get(ValueLayout.JAVA_BYTE, checked(index, getSize())));
        }

        @Override
        public void set(long index, Value value) {
            external.segment().set(ValueLayout.JAVA_BYTE, checked(index, getSize()), (byte) value.asInt());
        }

        @Override
        public long getSize() {
            return external.byteSize();
        }
    }

    /** A table, as an array. */
    record Entries(Table external) implements Exported, ProxyArray {
        @Override
        public @Nullable Object get(long index) {
            return PolyglotValues.toHost(external.externType().element(), external.get(checked(index, getSize())));
        }

        @Override
        public void set(long index, Value value) {
            external.set(
                    checked(index, getSize()),
                    PolyglotValues.toWasm(external.externType().element(), value));
        }

        @Override
        public long getSize() {
            return external.size();
        }
    }

    /** A global, as an object with the member {@code value}. */
    record Cell(Global external) implements Exported, ProxyObject {
        private static final String VALUE = "value";

        @Override
        public @Nullable Object getMember(String key) {
            return PolyglotValues.toHost(external.externType().value(), external.get());
        }

        @Override
        public Object getMemberKeys() {
            return ProxyArray.fromArray(VALUE);
        }

        @Override
        public boolean hasMember(String key) {
            return key.equals(VALUE);
        }

        @Override
        public void putMember(String key, Value value) {
            if (!hasMember(key) || !external.externType().mutable()) {
                throw new UnsupportedOperationException("only the value of a mutable global can be set");
            }
            external.set(PolyglotValues.toWasm(external.externType().value(), value));
        }
    }

    /** A tag, which can only be passed on. */
    record Label(Tag external) implements Exported {}

    /** Polyglot arrays report a bad index with this exception. */
    private static long checked(long index, long size) {
        if (index < 0 || index >= size) {
            throw new ArrayIndexOutOfBoundsException("index " + index + " is outside 0 to " + (size - 1));
        }
        return index;
    }
}
