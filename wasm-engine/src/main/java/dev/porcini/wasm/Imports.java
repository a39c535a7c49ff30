package dev.porcini.wasm;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.wasi.Wasi;
import dev.porcini.wasm.internal.wasi.WasiOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a module may import. Each method changes this object and returns it; once it is filled, any number of threads can
 * instantiate with it. Where two entries offer the same name the later one counts, and what a module does not ask for is
 * ignored.
 *
 * <p>A Java method must have the import's <a href="package-summary.html#types">types</a>, and gets numbers without boxing.
 * It may also have a first parameter of type {@link WasmInstance}, which is the instance that imports it. What it throws
 * passes through the Wasm code, which cannot catch it, and reaches the caller unchanged. The exception is one from
 * {@link WasmTag#newException}.
 */
public final class Imports {
    /** The offers under each module name, oldest first. */
    private final Map<String, List<Offer>> offers = new HashMap<>();

    private @Nullable WasiOptions wasiOptions;
    private @Nullable BiFunction<WasmModule.Import, WasmType.Function, @Nullable DynamicFunction> fallback;

    private Imports() {}

    /** Offers nothing. */
    public static Imports create() {
        return new Imports();
    }

    /**
     * Offers a lambda, as in {@code function("env", "twice", IntUnaryOperator.class, x -> 2 * x)}.
     *
     * @param type any interface with one abstract method
     */
    public <F> Imports function(String module, String name, Class<F> type, F implementation) {
        Objects.requireNonNull(name);
        List<Method> methods = List.of(JavaTypes.onlyOf(JavaTypes.abstractMethods(type), type));
        Object receiver = Objects.requireNonNull(type.cast(implementation));
        return add(
                module,
                (wanted, index, importer) ->
                        wanted.name().equals(name) ? link(receiver, methods, wanted, index, importer) : null);
    }

    /** Offers a function whose type is known only at run time. */
    public Imports function(String module, String name, WasmType.Function type, DynamicFunction implementation) {
        Objects.requireNonNull(name);
        Objects.requireNonNull(implementation);
        FuncType offered = Types.internal(type);
        return add(module, (wanted, index, importer) -> {
            if (!wanted.name().equals(name)) {
                return null;
            } else if (wanted.type() instanceof FuncExternType function
                    && function.type().asFunc().equals(offered)) {
                return ImportedMethod.toFunction(implementation, importer, function.type(), index);
            }
            throw new LinkException("incompatible import type for " + describe(wanted) + ", got " + offered);
        });
    }

    /**
     * Offers an object's public instance methods, but for those that {@code Object} has. Each has its own name, or its
     * {@link WasmName}.
     */
    public Imports methods(String module, Object object) {
        return methods(module, object, object.getClass().getMethods());
    }

    /** Offers only the methods that one of the object's types has, under the names that they have there. */
    public <T> Imports methods(String module, Class<T> type, T object) {
        return methods(module, Objects.requireNonNull(type.cast(object)), type.getMethods());
    }

    private Imports methods(String module, Object object, Method[] methods) {
        Map<String, List<Method>> byName = new HashMap<>();
        for (Method method : methods) {
            if (!Modifier.isStatic(method.getModifiers()) && !JavaTypes.belongsToObject(method)) {
                byName.computeIfAbsent(JavaTypes.nameOf(method), _ -> new ArrayList<>())
                        .add(method);
            }
        }
        return add(module, (wanted, index, importer) -> {
            List<Method> overloads = byName.get(wanted.name());
            return overloads == null ? null : link(object, overloads, wanted, index, importer);
        });
    }

    /** Offers a memory, from {@link WasmEngine#newMemory} or from an instance. */
    public Imports memory(String module, String name, WasmMemory memory) {
        return add(module, name, memory::lend);
    }

    /** Offers a table, from {@link WasmEngine#newTable} or from an instance. */
    public Imports table(String module, String name, WasmTable table) {
        return add(module, name, table::lend);
    }

    /** Offers a global. */
    public Imports global(String module, String name, WasmGlobal global) {
        External value = global.global;
        return add(module, name, () -> value);
    }

    /** Offers a tag. */
    public Imports tag(String module, String name, WasmTag tag) {
        External value = tag.tag;
        return add(module, name, () -> value);
    }

    /**
     * Sets what is asked for each imported function that nothing else offers, WASI included. It returns the function, or null
     * to leave the import unknown.
     */
    public Imports fallback(BiFunction<WasmModule.Import, WasmType.Function, @Nullable DynamicFunction> source) {
        fallback = Objects.requireNonNull(source);
        return this;
    }

    /** Offers all the exports of an instance. */
    public Imports instance(String module, WasmInstance instance) {
        Objects.requireNonNull(instance);
        return add(module, (wanted, _, _) -> instance.lend(wanted.name()));
    }

    /**
     * Offers WASI preview 1 with the grants as they are now, behind any other entry for its module name. Each instance gets
     * descriptors of its own. Run a program by calling its export {@code _start}, and prepare a library with
     * {@link WasmInstance#initialize}.
     *
     * @throws IllegalArgumentException if a string of the grants cannot be passed to a guest
     */
    public Imports wasi(WasiConfig config) {
        wasiOptions = config.toOptions();
        return this;
    }

    @Nullable
    Wasi openWasi() {
        try {
            return wasiOptions == null ? null : new Wasi(wasiOptions);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing.getMessage(), missing);
        }
    }

    List<External> resolve(ValidModule module, WasmInstance importer, @Nullable Wasi wasi) {
        List<External> values = new ArrayList<>();
        for (ValidModule.Import wanted : module.imports()) {
            External value = find(wanted, values.size(), importer);
            if (value == null && wasi != null && wanted.module().equals(Wasi.MODULE)) {
                value = wasi.function(wanted.name(), values.size());
            }
            if (value == null && fallback != null && wanted.type() instanceof FuncExternType function) {
                DynamicFunction made =
                        fallback.apply(WasmModule.publish(wanted), (WasmType.Function) Types.publish(function));
                value = made == null ? null : ImportedMethod.toFunction(made, importer, function.type(), values.size());
            }
            if (value == null) {
                throw new LinkException("unknown import " + describe(wanted));
            }
            values.add(value);
        }
        return values;
    }

    private @Nullable External find(ValidModule.Import wanted, int index, WasmInstance importer) {
        for (Offer offer : offers.getOrDefault(wanted.module(), List.of()).reversed()) {
            External value = offer.find(wanted, index, importer);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    private Imports add(String module, String name, Supplier<External> value) {
        Objects.requireNonNull(name);
        return add(module, (wanted, _, _) -> wanted.name().equals(name) ? value.get() : null);
    }

    private Imports add(String module, Offer offer) {
        offers.computeIfAbsent(Objects.requireNonNull(module), _ -> new ArrayList<>())
                .add(offer);
        return this;
    }

    private static External link(
            Object receiver, List<Method> overloads, ValidModule.Import wanted, int index, WasmInstance importer) {
        List<Method> fitting = new ArrayList<>();
        if (wanted.type() instanceof FuncExternType function) {
            for (Method method : overloads) {
                if (JavaTypes.fits(
                        ImportedMethod.typeOf(method), function.type().asFunc())) {
                    fitting.add(method);
                }
            }
            // A bridge only leads to another method, unless it is how a public class shows an inherited one.
            if (fitting.size() > 1) {
                fitting.removeIf(Method::isBridge);
            }
            if (fitting.size() == 1) {
                return ImportedMethod.of(receiver, fitting.getFirst())
                        .toFunction(receiver, importer, function.type(), index);
            }
        }
        throw new LinkException(
                fitting.isEmpty()
                        ? "incompatible import type for " + describe(wanted) + ", got " + overloads
                        : "ambiguous import " + describe(wanted) + ", got " + fitting);
    }

    private static String describe(ValidModule.Import wanted) {
        return new QuotedName(wanted.module()) + " " + new QuotedName(wanted.name()) + ": expected " + wanted.type();
    }

    private interface Offer {
        @Nullable
        External find(ValidModule.Import wanted, int index, WasmInstance importer);
    }
}
