package dev.porcini.wasm.internal.wasi;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The system that one instance sees: its arguments, environment, clocks and open descriptors. */
public final class Wasi implements AutoCloseable {
    /** The module name of the imports. */
    public static final String MODULE = "wasi_snapshot_preview1";

    /** The calls of one guest take turns. No other guest ever waits for this. */
    private final ReentrantLock turn = new ReentrantLock();

    private final StringTable commandLine;
    private final StringTable environment;
    private final Clocks clocks = new Clocks();
    private final Descriptors descriptors = new Descriptors();
    private final DescriptorCalls files = new DescriptorCalls(descriptors);
    private final PathCalls paths = new PathCalls(descriptors);
    private final Set<WasiFunction> answered = EnumSet.noneOf(WasiFunction.class);
    private @Nullable SecureRandom random;
    private volatile @Nullable Memory memory;
    private volatile boolean isClosed;

    interface FolderOpener {
        HostDirectory open(Path folder) throws IOException;
    }

    /** @throws IOException if a folder to grant is missing or is no folder */
    public Wasi(WasiOptions options) throws IOException {
        this(options, HostDirectory::granted);
    }

    Wasi(WasiOptions options, FolderOpener opener) throws IOException {
        commandLine = new StringTable(options.arguments());
        List<String> variables = new ArrayList<>();
        for (Map.Entry<String, String> variable : options.environment().entrySet()) {
            variables.add(variable.getKey() + "=" + variable.getValue());
        }
        environment = new StringTable(variables);
        descriptors.put(
                0,
                options.inIsTheProcesses() && StandardInput.isFile()
                        ? new OpenFile(new StandardInput(), Stat.REGULAR_FILE, Rights.INPUT_FILE)
                        : OpenStream.reading(options.in(), options.isTerminal().test(0)));
        descriptors.put(
                1, OpenStream.writing(options.out(), options.isTerminal().test(1)));
        descriptors.put(
                2, OpenStream.writing(options.err(), options.isTerminal().test(2)));
        try {
            for (Map.Entry<String, Path> grant : options.directories().entrySet()) {
                grant(grant.getKey(), grant.getValue(), options.readOnly().contains(grant.getKey()), opener);
            }
        } catch (IOException failure) {
            descriptors.closeAll();
            throw failure;
        }
    }

    private void grant(String guestName, Path folder, boolean isReadOnly, FolderOpener opener) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new FileSystemException(
                    Escapes.briefPassage(folder.toString()),
                    null,
                    Files.exists(folder) ? "not a folder" : "no such folder");
        }
        try {
            int number = descriptors.free();
            OpenDirectory directory = new OpenDirectory(opener.open(folder), guestName, Rights.ALL, Rights.ALL);
            directory.setReadOnly(isReadOnly);
            descriptors.put(number, directory);
        } catch (Errno.Failure failure) {
            throw new FileSystemException(
                    Escapes.briefPassage(folder.toString()), null, "opening it failed with E" + failure.errno);
        }
    }

    /** The names of all the functions. */
    public static List<String> functionNames() {
        List<String> names = new ArrayList<>();
        for (WasiFunction call : WasiFunction.values()) {
            names.add(call.importName());
        }
        return names;
    }

    /** The function with this name, or null if preview 1 has none. */
    public @Nullable WasmFunction function(String name, int importIndex) {
        for (WasiFunction call : WasiFunction.values()) {
            if (call.importName().equals(name)) {
                return Engine.hostFunction(call.type(), importIndex, new Function(this, call));
            }
        }
        return null;
    }

    /** Sets the memory that pointers refer to. Until then, every pointer is out of bounds. */
    public void setMemory(Memory guestMemory) {
        memory = guestMemory;
    }

    private record Function(Wasi wasi, WasiFunction call) implements HostFunction {
        @Override
        @TruffleBoundary
        public Object call(@Nullable Object[] arguments) {
            return wasi.invoke(call, arguments).code;
        }
    }

    private Errno invoke(WasiFunction call, @Nullable Object[] values) {
        try {
            // Only a call that has to wait ends at an interrupt.
            if (!turn.tryLock()) {
                turn.lockInterruptibly();
            }
        } catch (InterruptedException _) {
            throw interrupted();
        }
        try {
            Memory current = memory;
            return attempt(call, new Arguments(values, current == null ? MemorySegment.NULL : current.segment()));
        } finally {
            turn.unlock();
            if (isClosed) {
                finishClosing();
            }
        }
    }

    private Errno attempt(WasiFunction call, Arguments arguments) {
        // A call may initialize classes, which an overflow would break for every guest. Those on paths have many cases.
        if (!answered.contains(call) || call.name().startsWith("PATH_")) {
            StackRoom.require();
        }
        try {
            dispatch(call, arguments);
            answered.add(call);
            return Errno.SUCCESS;
        } catch (ClosedByInterruptException | InterruptedIOException _) {
            throw interrupted();
        } catch (IOException failure) {
            StackRoom.require();
            return Errno.of(failure);
        } catch (InvalidPathException _) {
            return Errno.ILSEQ;
        } catch (NonReadableChannelException | NonWritableChannelException _) {
            return Errno.BADF;
        } catch (ReadOnlyFileSystemException _) {
            return Errno.ROFS;
        } catch (UnsupportedOperationException _) {
            return Errno.NOTSUP;
        }
    }

    /** Java evaluates from left to right, which is the order in which {@code in} yields the arguments. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding is what sched_yield means.
    private void dispatch(WasiFunction call, Arguments in) throws IOException {
        switch (call) {
            case ARGS_GET -> commandLine.write(in);
            case ARGS_SIZES_GET -> commandLine.writeSizes(in);
            case CLOCK_RES_GET -> putLong(Clocks.resolution(in.i32()), in);
            case CLOCK_TIME_GET -> readClock(in);
            case ENVIRON_GET -> environment.write(in);
            case ENVIRON_SIZES_GET -> environment.writeSizes(in);
            case FD_ADVISE -> files.advise(in);
            case FD_ALLOCATE -> descriptors.file(in.i32(), Rights.FD_ALLOCATE).allocate(in.offset(), in.offset());
            case FD_CLOSE -> descriptors.close(in.i32());
            case FD_DATASYNC -> descriptors.get(in.i32(), Rights.FD_DATASYNC).sync(false);
            case FD_FDSTAT_GET ->
                descriptors.get(in.i32(), Rights.NONE).writeFdstat(in.pointer(Descriptor.FDSTAT_SIZE));
            case FD_FDSTAT_SET_FLAGS ->
                descriptors.get(in.i32(), Rights.FD_FDSTAT_SET_FLAGS).setFlags(Descriptor.checkFlags(in.i32()));
            case FD_FDSTAT_SET_RIGHTS -> descriptors.get(in.i32(), Rights.NONE).reduceRights(in.i64(), in.i64());
            case FD_FILESTAT_GET ->
                descriptors.get(in.i32(), Rights.FD_FILESTAT_GET).stat().writeTo(in.pointer(Stat.SIZE));
            case FD_FILESTAT_SET_SIZE ->
                descriptors.file(in.i32(), Rights.FD_FILESTAT_SET_SIZE).resize(in.offset());
            case FD_FILESTAT_SET_TIMES -> files.setTimes(in);
            case FD_PREAD -> files.transferAt(in, Rights.FD_READ);
            case FD_PRESTAT_DIR_NAME -> files.nameGrant(in);
            case FD_PRESTAT_GET -> files.describeGrant(in);
            case FD_PWRITE -> files.transferAt(in, Rights.FD_WRITE);
            case FD_READ -> files.transfer(in, Rights.FD_READ);
            case FD_READDIR -> files.list(in);
            case FD_RENUMBER -> descriptors.renumber(in.i32(), in.i32());
            case FD_SEEK -> files.seek(in);
            case FD_SYNC -> descriptors.get(in.i32(), Rights.FD_SYNC).sync(true);
            case FD_TELL -> putLong(descriptors.file(in.i32(), Rights.NONE).tell(), in);
            case FD_WRITE -> files.transfer(in, Rights.FD_WRITE);
            case PATH_CREATE_DIRECTORY -> paths.createDirectory(in);
            case PATH_FILESTAT_GET -> paths.stat(in);
            case PATH_FILESTAT_SET_TIMES -> paths.setTimes(in);
            case PATH_LINK -> paths.link(in);
            case PATH_OPEN -> paths.open(in);
            case PATH_READLINK -> paths.readLink(in);
            case PATH_REMOVE_DIRECTORY -> paths.removeDirectory(in);
            case PATH_RENAME -> paths.rename(in);
            case PATH_SYMLINK -> paths.symlink(in);
            case PATH_UNLINK_FILE -> paths.unlink(in);
            case POLL_ONEOFF -> new Poll(descriptors, clocks).run(in);
            case PROC_EXIT -> throw new WasiExit(in.i32());
            case PROC_RAISE -> throw Errno.NOSYS.failure();
            case RANDOM_GET -> fillRandomly(in.bytes());
            case SCHED_YIELD -> Thread.yield();
            case SOCK_ACCEPT, SOCK_RECV, SOCK_SEND, SOCK_SHUTDOWN -> files.socket(in);
        }
    }

    private static void putLong(long value, Arguments in) throws IOException {
        in.pointer(Long.BYTES).putLong(value);
    }

    private void readClock(Arguments in) throws IOException {
        long time = clocks.now(in.i32());
        // The precision that the guest would settle for.
        in.i64();
        putLong(time, in);
    }

    private void fillRandomly(ByteBuffer out) {
        if (random == null) {
            random = new SecureRandom();
        }
        byte[] chunk = new byte[Math.min(out.remaining(), 4096)];
        while (out.hasRemaining()) {
            random.nextBytes(chunk);
            out.put(chunk, 0, Math.min(chunk.length, out.remaining()));
        }
    }

    /** The trap that ends a guest whose thread was interrupted in a call. The thread stays interrupted. */
    static Trap interrupted() {
        Thread.currentThread().interrupt();
        return Trap.of(TrapKind.INTERRUPTED);
    }

    /**
     * Closes the files that the guest left open. The standard streams stay open. If the guest is waiting in a call, this
     * returns at once, and the files are closed when that call ends.
     */
    @Override
    public void close() throws IOException {
        isClosed = true;
        if (turn.tryLock()) {
            try {
                descriptors.closeAll();
            } finally {
                turn.unlock();
            }
        }
    }

    private void finishClosing() {
        try {
            close();
        } catch (IOException _) {
            // The host has returned from its own call, and the guest did not ask.
        }
    }
}
