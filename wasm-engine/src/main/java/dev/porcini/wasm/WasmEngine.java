package dev.porcini.wasm;

import dev.porcini.wasm.internal.aot.ClassPathCode;
import dev.porcini.wasm.internal.aot.JarException;
import dev.porcini.wasm.internal.aot.StoredModule;
import dev.porcini.wasm.internal.bridge.Bridge;
import dev.porcini.wasm.internal.cache.CodeCache;
import dev.porcini.wasm.internal.custom.CustomSections;
import dev.porcini.wasm.internal.engine.CodeReuse;
import dev.porcini.wasm.internal.engine.CodeStore;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles modules under one choice of features, limits and budgets. It is immutable, and any thread can use it. */
public final class WasmEngine {
    static {
        Bridge.register(new EngineAccessor());
    }

    final Engine engine;

    WasmEngine(Engine engine) {
        this.engine = engine;
    }

    /** An engine with every feature, the limits of the JavaScript API, and no budgets. */
    public static WasmEngine create() {
        return builder().build();
    }

    /** Starts from the settings of {@link #create}. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Turns the text format into the binary format, with a name section for its identifiers. It does not validate.
     *
     * @throws CompileException if the text is malformed, with the line and column at the start of its message
     */
    public static byte[] parse(String text) {
        try {
            return TextModule.toBinary(text);
        } catch (TextException malformed) {
            throw new CompileException(malformed.getMessage(), -1);
        }
    }

    /** Tells whether {@link #compile(byte[])} would accept a module. It builds no message and gives no warning. */
    public boolean validate(byte[] bytes) {
        return engine.isValid(bytes);
    }

    /**
     * Validates a copy of a binary module. Each function is then compiled when an instance first needs it. The same bytes
     * share their code: with this engine's {@linkplain Builder#keepModules other modules}, or else with what is stored for
     * them on the class path or in the {@linkplain Builder#codeCache(Path) cache folder}.
     *
     * @throws CompileException if the module is malformed, invalid or past a limit, or uses a feature that is off
     */
    public WasmModule compile(byte[] bytes) {
        try {
            return publish(engine.compileOrReuse(bytes.clone(), Engine.classPathsOfThread()));
        } catch (ModuleException refused) {
            throw new CompileException(refused.getMessage(), refused.offset());
        }
    }

    /**
     * Reads and validates a module, which is text if the file's name ends in {@code .wat}.
     *
     * @throws CompileException as {@link #compile(byte[])} does, with the file's name at the start of its message
     * @throws UncheckedIOException if the file cannot be read
     */
    public WasmModule compile(Path file) {
        String name = Escapes.briefPassage(file.toString());
        try {
            Limits limits = engine.options().limits();
            long size = Files.size(file);
            if (size > Limits.DEFAULT.get(ImplementationLimit.MODULE_BYTES)) {
                throw new CompileException(name + ": " + limits.exceeded(ImplementationLimit.MODULE_BYTES, size), -1);
            }
            return publish(engine.compileOrReuse(
                    file.toString().endsWith(".wat")
                            ? TextModule.toBinary(Files.readString(file))
                            : Files.readAllBytes(file),
                    Engine.classPathsOfThread()));
        } catch (TextException malformed) {
            throw new CompileException(name + ":" + malformed.getMessage(), -1);
        } catch (CharacterCodingException malformed) {
            throw new CompileException(name + ": malformed UTF-8 encoding", -1);
        } catch (ModuleException refused) {
            throw new CompileException(name + ": " + refused.getMessage(), refused.offset());
        } catch (IOException unreadable) {
            throw new UncheckedIOException("cannot read " + name, unreadable);
        }
    }

    /**
     * Takes a module and its code from a jar that {@code porcini compile} wrote, or from what
     * the Maven plugin stored. It looks in the thread's context class
     * loader, and then in this class's. Where the stored code cannot serve, since it is from another build of Porcini or
     * counts other budgets than this engine, the module is compiled as by {@link #compile(byte[])} and {@link Builder#onWarning} hears why.
     *
     * @param name the name of the file that was compiled, without its ending
     * @throws CompileException if there is no such module, or two different ones; if its jar is damaged or of a later
     *     format; or if it is past a limit or uses a feature that is off
     */
    public WasmModule load(String name) {
        try {
            return publish(StoredModule.onClassPath(name).load(engine));
        } catch (JarException unusable) {
            throw new CompileException(String.valueOf(unusable.getMessage()), -1);
        } catch (ModuleException refused) {
            throw new CompileException(refused.getMessage(), refused.offset());
        }
    }

    /**
     * Makes a memory for instances to import. It counts towards this engine's limits until it is collected.
     *
     * @throws TrapException if it is past a limit, or cannot be allocated
     */
    public WasmMemory newMemory(WasmType.Memory type) {
        try {
            Memory memory = new Memory(Types.internal(type), engine.options().limits(), engine.memoryQuota());
            return new WasmMemory(memory, new Lifetime());
        } catch (ResourceException refused) {
            throw Failures.raise(Failures.toHost(refused));
        }
    }

    /**
     * Makes a table for instances to import, with one value in all its entries.
     *
     * @throws IllegalArgumentException if the value is not of the table's type
     * @throws TrapException if it is past a limit, or cannot be allocated
     */
    public WasmTable newTable(WasmType.Table type, @Nullable Object value) {
        Failures.prepare();
        Object initial = JavaTypes.toWasm(value, Types.internal(type.element()));
        try {
            return new WasmTable(
                    new Table(Types.internal(type), initial, engine.options().limits()), new Lifetime());
        } catch (ResourceException refused) {
            throw Failures.raise(Failures.toHost(refused));
        }
    }

    /**
     * Makes a global for instances to import.
     *
     * @throws IllegalArgumentException if the boxed value is not of its type
     */
    public WasmGlobal newGlobal(WasmType.Global type, @Nullable Object value) {
        Global global = new Global(new GlobalType(Types.internal(type.value()), type.isMutable()));
        global.set(JavaTypes.toWasm(value, global.externType().value()));
        return new WasmGlobal(global);
    }

    /** Makes a tag for instances to import, which differs from every other. */
    public WasmTag newTag(WasmType.Tag type) {
        return new WasmTag(new Tag(DefinedType.of(new FuncType(Types.internal(type.payload()), List.of()))));
    }

    private WasmModule publish(CompiledModule compiled) {
        if (engine.hasWarningListener()) {
            engine.warnings(compiled.module());
        }
        return new WasmModule(compiled);
    }

    /** The settings of an engine. */
    public static final class Builder {
        private EngineOptions options = EngineOptions.DEFAULT;
        private CustomSections customSections = CustomSections.STANDARD;
        private @Nullable Consumer<String> warningListener;
        private @Nullable Path sourceMaps;
        private long keptBytes = CodeReuse.DEFAULT_KEPT_BYTES;
        private @Nullable Path cacheFolder;
        private long cacheBytes;

        private Builder() {}

        /**
         * Chooses the features with a list such as {@code "2.0"}, {@code "3.0,threads"} or {@code "-simd"}: one of the sets
         * {@code 1.0}, {@code 2.0}, {@code 3.0} and {@code all}, which is the default, then features to add, or to remove
         * with a minus.
         *
         * @throws IllegalArgumentException if a name is unknown; the message lists the known ones
         */
        public Builder features(String list) {
            options = options.withFeatures(Features.parse(list));
            return this;
        }

        /**
         * Lowers a limit.
         *
         * @throws IllegalArgumentException if the value is negative, or more than the engine can allow
         */
        public Builder limit(Limit limit, long value) {
            options = options.withLimits(options.limits().with(limit.internal(), value));
            return this;
        }

        /**
         * Counts fuel, and sets how much a {@link Budget} starts with. Each call of a function that a module defines, and
         * each round of a loop, takes one unit. Without this setting the code has no counting in it.
         */
        public Builder fuel(long units) {
            options = options.withFuel(Budget.requireAmount(units));
            return this;
        }

        /**
         * Counts the bytes of the structs, arrays and exceptions that code makes, and sets how many a {@link Budget} starts
         * with. Collected objects are not refunded, so the budget runs out at the same place on every run.
         */
        public Builder allocation(long bytes) {
            options = options.withAllocation(Budget.requireAmount(bytes));
            return this;
        }

        /**
         * Chooses whether code tests for deadlines and interrupts from the start. By default it has no tests until a thread
         * must stop in it, and the functions that this thread is in are then compiled again. With this setting a stop
         * discards no code, and all code is somewhat slower.
         */
        public Builder stopChecksFromStart(boolean isOn) {
            options = options.withChecksFromStart(isOn);
            return this;
        }

        /**
         * Hears of what never fails a module, on the thread that compiles or instantiates it: faults in custom sections, stored code that
         * {@link WasmEngine#load} cannot use, and memories that can have no guard regions. It hears of faults in DWARF
         * and in source maps on the thread whose trace first needs them, and of a cache folder that cannot be used on any
         * thread.
         */
        public Builder onWarning(Consumer<String> listener) {
            warningListener = Objects.requireNonNull(listener);
            return this;
        }

        /**
         * Checks the custom sections with this name, in place of any other checker. The checker takes a section's contents
         * and returns the causes of its warnings. An exception from it is a warning too.
         */
        public Builder customSection(String name, Function<byte[], List<String>> checker) {
            Objects.requireNonNull(checker);
            customSections = customSections.with(
                    name, section -> checker.apply(section.contents()).forEach(section::warn));
            return this;
        }

        /**
         * Lets traces take lines from the source maps in a folder. A module's map is the file there with the last name of its
         * {@code sourceMappingURL}. Without this setting no file is read, and only a {@code data:} URL serves.
         */
        public Builder sourceMaps(Path folder) {
            sourceMaps = Objects.requireNonNull(folder);
            return this;
        }

        /**
         * Bounds the modules that stay compiled while nothing uses them, for the next time that the same bytes come. Each
         * counts its binary's size and 256 KiB. The default is 64 MiB, and with 0 only modules that are in use share code.
         *
         * @throws IllegalArgumentException if the bound is negative
         */
        public Builder keepModules(long bytes) {
            keptBytes = requireBound(bytes);
            return this;
        }

        /** Does as {@link #codeCache(Path, long)}, with a bound of 512 MiB. */
        public Builder codeCache(Path folder) {
            return codeCache(folder, CodeCache.DEFAULT_BYTES);
        }

        /**
         * Keeps generated code in a folder, for later runs and other processes. The folder is made if it is missing. Its
         * files are Java code, so never let a guest write to it. One that other users can write to is not used, and {@link
         * #onWarning} hears why.
         *
         * @throws IllegalArgumentException if the bound is negative
         */
        public Builder codeCache(Path folder, long maxBytes) {
            cacheBytes = requireBound(maxBytes);
            cacheFolder = Objects.requireNonNull(folder);
            return this;
        }

        private static long requireBound(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException("a bound cannot be negative: " + bytes);
            }
            return bytes;
        }

        /** Makes an engine, which later changes to this builder do not affect. */
        public WasmEngine build() {
            List<CodeStore> stores = cacheFolder == null
                    ? List.of(new ClassPathCode())
                    : List.of(new ClassPathCode(), new CodeCache(cacheFolder, cacheBytes, warningListener));
            return new WasmEngine(
                    new Engine(options, customSections, warningListener, sourceMaps, new CodeReuse(keptBytes, stores)));
        }
    }
}
