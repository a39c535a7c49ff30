package dev.porcini.shell.programs;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.shell.io.EnvFunction;
import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.wasi.ErrorWords;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code env} module of one run of a program: standard input and output, exit and time. */
final class Env {
    /** Ends the program from inside a call. */
    static final class Exit extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int status;

        Exit(int status) {
            super(null, null, false, false);
            this.status = status;
        }
    }

    private static final int END_OF_FILE = -1;
    private static final int LARGEST_TRANSFER = 1 << 16;

    private final StandardStreams streams;
    private final BufferedOutputStream out;
    private final boolean flushesLines;
    private final long startNanos = System.nanoTime();
    private @Nullable Memory memory;

    Env(StandardStreams streams) {
        this.streams = streams;
        this.out = new BufferedOutputStream(streams.out());
        this.flushesLines = streams.outIsTerminal();
    }

    /** Standard output, for all who write to it during the run, so that what they write stays in order. */
    OutputStream out() {
        return out;
    }

    void setMemory(Memory programMemory) {
        memory = programMemory;
    }

    /**
     * Makes a function for an import. People declare these by hand, so any integer will do for a parameter or the
     * result, and the result can be left out. Other types get C's own, which then fails to link.
     */
    WasmFunction function(EnvFunction function, ExternType declared, int importIndex) {
        DefinedType type = declared instanceof FuncExternType(DefinedType wanted, boolean _)
                        && fits(wanted.asFunc(), function.type())
                ? wanted
                : DefinedType.of(function.type());
        return Engine.hostFunction(
                type, importIndex, new Call(function, type.asFunc().results()));
    }

    private static boolean fits(FuncType declared, FuncType own) {
        List<ValType> integers = List.of(NumType.I32, NumType.I64);
        return declared.params().size() == own.params().size()
                && declared.results().size() <= own.results().size()
                && integers.containsAll(declared.params())
                && integers.containsAll(declared.results());
    }

    private final class Call implements HostFunction {
        private final EnvFunction function;
        private final List<ValType> results;

        Call(EnvFunction function, List<ValType> results) {
            this.function = function;
            this.results = results;
        }

        @Override
        @TruffleBoundary
        public @Nullable Object call(@Nullable Object[] arguments) {
            long[] values = new long[arguments.length];
            for (int i = 0; i < values.length; i++) {
                Object argument = Objects.requireNonNull(arguments[i]);
                values[i] = argument instanceof Integer narrow ? Integer.toUnsignedLong(narrow) : (Long) argument;
            }
            long result = perform(function, values);
            if (results.isEmpty()) {
                return null;
            }
            return results.getFirst() == NumType.I64 ? (Object) result : (Object) (int) result;
        }
    }

    private long perform(EnvFunction function, long[] arguments) {
        try {
            return switch (function) {
                case PUTCHAR -> put((int) arguments[0] & 0xFF);
                case GETCHAR -> input().read();
                case PUTS -> puts(arguments[0]);
                case READ -> read(arguments[0], range(arguments[1], arguments[2]));
                case WRITE -> write(arguments[0], range(arguments[1], arguments[2]));
                case EXIT -> throw new Exit((int) arguments[0]);
                case ABORT -> throw Trap.of(TrapKind.UNREACHABLE, ": abort was called");
                case TIME -> time(arguments[0]);
                case CLOCK -> (System.nanoTime() - startNanos) / 1000;
            };
        } catch (IOException e) {
            // A C program would die of SIGPIPE here, and one that ignored the error might print for ever.
            if (ErrorWords.isBrokenPipe(e)) {
                throw new Exit(ExitStatus.BROKEN_PIPE);
            }
            return END_OF_FILE;
        }
    }

    private int put(int character) throws IOException {
        out.write(character);
        if (character == '\n' && flushesLines) {
            out.flush();
        }
        return character;
    }

    private int puts(long address) throws IOException {
        for (long at = address; true; at++) {
            int character = range(at, 1).get(ValueLayout.JAVA_BYTE, 0) & 0xFF;
            if (character == 0) {
                return put('\n');
            }
            put(character);
        }
    }

    /** A prompt must be out before the program waits for the answer. */
    private InputStream input() throws IOException {
        if (streams.in().available() == 0) {
            out.flush();
        }
        return streams.in();
    }

    private long read(long descriptor, MemorySegment buffer) throws IOException {
        if (descriptor != 0) {
            return END_OF_FILE;
        }
        byte[] bytes = new byte[(int) Math.min(buffer.byteSize(), LARGEST_TRANSFER)];
        int count = Math.max(0, input().read(bytes));
        MemorySegment.copy(bytes, 0, buffer, ValueLayout.JAVA_BYTE, 0, count);
        return count;
    }

    private long write(long descriptor, MemorySegment buffer) throws IOException {
        if (descriptor != 1 && descriptor != 2) {
            return END_OF_FILE;
        }
        out.flush();
        for (long done = 0; done < buffer.byteSize(); done += LARGEST_TRANSFER) {
            MemorySegment part = buffer.asSlice(done, Math.min(buffer.byteSize() - done, LARGEST_TRANSFER));
            (descriptor == 1 ? streams.out() : streams.err()).write(part.toArray(ValueLayout.JAVA_BYTE));
        }
        return buffer.byteSize();
    }

    private long time(long address) {
        long seconds = Instant.now().getEpochSecond();
        if (address != 0) {
            range(address, Long.BYTES)
                    .set(ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN), 0, seconds);
        }
        return seconds;
    }

    private MemorySegment range(long address, long length) {
        if (memory == null || address < 0 || length < 0 || length > memory.byteSize() - address) {
            throw Trap.of(TrapKind.MEMORY_OUT_OF_BOUNDS);
        }
        return memory.segment().asSlice(address, length);
    }
}
