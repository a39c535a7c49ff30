package dev.porcini.wasm;

import dev.porcini.wasm.internal.wasi.WasiOptions;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What a guest is granted through WASI preview 1. At first that is only clocks and random numbers: its input is empty, and
 * its output is discarded. Each method changes this object and returns it.
 *
 * @see Imports#wasi
 */
public final class WasiConfig {
    private final Map<String, String> environment = new LinkedHashMap<>();
    private final Map<String, Path> directories = new LinkedHashMap<>();
    private final Set<String> readOnly = new HashSet<>();
    private List<String> arguments = List.of();
    private InputStream in = InputStream.nullInputStream();
    private OutputStream out = OutputStream.nullOutputStream();
    private OutputStream err = OutputStream.nullOutputStream();

    private WasiConfig() {}

    /** Grants nothing. */
    public static WasiConfig create() {
        return new WasiConfig();
    }

    /** Sets the command line, with the program's name first. */
    public WasiConfig arguments(String... commandLine) {
        arguments = List.of(commandLine);
        return this;
    }

    /** Adds an environment variable. */
    public WasiConfig environment(String name, String value) {
        environment.put(Objects.requireNonNull(name), Objects.requireNonNull(value));
        return this;
    }

    /** Lets the guest read and write in a folder of any file system, which it knows as {@code guestPath}. */
    public WasiConfig directory(String guestPath, Path folder) {
        directories.put(Objects.requireNonNull(guestPath), Objects.requireNonNull(folder));
        readOnly.remove(guestPath);
        return this;
    }

    /**
     * Lets the guest only read in a folder. Every call that would change something through this grant fails with
     * {@code EROFS}. A {@link #directory} that holds the same files still allows changes to them.
     */
    public WasiConfig readOnlyDirectory(String guestPath, Path folder) {
        directory(guestPath, folder);
        readOnly.add(guestPath);
        return this;
    }

    /** Sets standard input. The stream stays the caller's to close. */
    public WasiConfig stdin(InputStream stream) {
        in = Objects.requireNonNull(stream);
        return this;
    }

    /** Sets standard output. The stream stays the caller's to close. */
    public WasiConfig stdout(OutputStream stream) {
        out = Objects.requireNonNull(stream);
        return this;
    }

    /** Sets standard error. The stream stays the caller's to close. */
    public WasiConfig stderr(OutputStream stream) {
        err = Objects.requireNonNull(stream);
        return this;
    }

    WasiOptions toOptions() {
        return new WasiOptions(arguments, environment, directories, readOnly, in, out, err, _ -> false, false);
    }
}
