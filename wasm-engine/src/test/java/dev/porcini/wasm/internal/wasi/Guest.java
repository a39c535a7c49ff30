package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.Memory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes WASI's calls as a guest would, in one folder. A result goes to the address 0. */
final class Guest implements AutoCloseable {
    static final int ROOT = 3;
    static final int FOLLOW = 1;
    static final int CREATE = 1;
    static final int BUFFER = 1024;

    /** The two ways to reach a folder on disk. */
    enum Host implements Wasi.FolderOpener {
        KERNEL,
        JDK;

        @Override
        public HostDirectory open(Path folder) throws IOException {
            return this == KERNEL ? LinuxDirectory.at(folder) : NioDirectory.at(folder);
        }
    }

    final ByteBuffer bytes;

    private final Wasi wasi;

    Guest(Wasi.FolderOpener host, Path folder) throws IOException {
        this(host, Map.of("/", folder), InputStream.nullInputStream(), OutputStream.nullOutputStream());
    }

    Guest(Wasi.FolderOpener host, Map<String, Path> folders, InputStream in, OutputStream out) throws IOException {
        this(host, new WasiOptions(List.of(), Map.of(), folders, Set.of(), in, out, out, _ -> false, false));
    }

    Guest(Wasi.FolderOpener host, WasiOptions options) throws IOException {
        wasi = new Wasi(options, host);
        Memory memory = new Engine(EngineOptions.DEFAULT)
                .compile(WasmEngine.parse("(memory 4 4)"))
                .instantiate(List.of())
                .memories[0];
        wasi.setMemory(memory);
        bytes = memory.segment().asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    static void run(Path folder, String... command) throws IOException, InterruptedException {
        assertEquals(
                0,
                new ProcessBuilder(command).directory(folder.toFile()).start().waitFor());
    }

    /** A string stands for its address and its length. */
    Errno call(String name, Object... arguments) {
        List<Object> values = new ArrayList<>();
        int free = 8 * BUFFER;
        for (Object argument : arguments) {
            if (argument instanceof String text) {
                byte[] encoded = text.getBytes(UTF_8);
                bytes.put(free, encoded);
                values.addAll(List.of(free, encoded.length));
                free += encoded.length;
            } else {
                values.add(argument);
            }
        }
        Object code = wasi.function(name, 0).host.call(values.toArray());
        return Stream.of(Errno.values())
                .filter(errno -> code.equals(errno.code))
                .findFirst()
                .orElseThrow();
    }

    void succeed(String name, Object... arguments) {
        assertEquals(Errno.SUCCESS, call(name, arguments), name);
    }

    Errno tryOpen(String path, int how, long rights) {
        return call("path_open", ROOT, FOLLOW, path, how, rights, 0L, 0, 0);
    }

    int open(String path, int how, long rights) {
        assertEquals(Errno.SUCCESS, tryOpen(path, how, rights), path);
        return bytes.getInt(0);
    }

    Errno transfer(String name, int descriptor, int length) {
        bytes.putInt(8, BUFFER).putInt(12, length);
        return call(name, descriptor, 8, 1, 0);
    }

    String read(int descriptor) {
        assertEquals(Errno.SUCCESS, transfer("fd_read", descriptor, BUFFER));
        return text(BUFFER, bytes.getInt(0));
    }

    Errno write(int descriptor, String text) {
        bytes.put(BUFFER, text.getBytes(UTF_8));
        return transfer("fd_write", descriptor, text.getBytes(UTF_8).length);
    }

    Errno stat(String path) {
        return call("path_filestat_get", ROOT, FOLLOW, path, 0);
    }

    String readLink(String path) {
        succeed("path_readlink", ROOT, path, BUFFER, BUFFER, 0);
        return text(BUFFER, bytes.getInt(0));
    }

    List<String> list(int descriptor) {
        succeed("fd_readdir", descriptor, BUFFER, BUFFER, 0L, 0);
        List<String> names = new ArrayList<>();
        for (int at = BUFFER; at < BUFFER + bytes.getInt(0); at += 24 + bytes.getInt(at + 16)) {
            names.add(text(at + 24, bytes.getInt(at + 16)));
        }
        return names.stream().sorted().toList();
    }

    private String text(int address, int length) {
        return UTF_8.decode(bytes.slice(address, length)).toString();
    }

    @Override
    public void close() throws IOException {
        wasi.close();
    }
}
