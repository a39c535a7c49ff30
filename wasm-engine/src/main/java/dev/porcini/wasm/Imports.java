package dev.porcini.wasm;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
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
import org.jspecify.annotations.Nullable;

/**
 * What a module may import. Each method changes this object and returns it; once it is filled, any number of threads can
 * instantiate with it. Where two entries offer the same name the later one counts, and what a module does not ask for is
 * ignored.
 *
 * <p>A Java method must have the import's <a href="package-summary.html#types">types</a>, and gets numbers without boxing.
 * It may also have a first parameter of type {@link WasmInstance}, which is the instance that imports it. What it throws
 * passes through the Wasm code, which cannot catch it, and reaches the caller unchanged.
 */
public final class Imports {
    /** The offers under each module name, oldest first. */
    private final Map<String, List<Offer>> offers = new HashMap<>();

    private @Nullable WasiOptions wasiOptions;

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
        List<Method> methods = JavaTypes.abstractMethods(type);
        if (methods.size() != 1) {
            throw new IllegalArgumentException(
                    type.getName() + " has " + methods.size() + " abstract methods, not one");
        }
        Object receiver = Objects.requireNonNull(type.cast(implementation));
        return add(
                module,
                (wanted, index, importer) ->
                        wanted.name().equals(name) ? link(receiver, methods, wanted, index, importer) : null);
    }

    /** Offers an object's public instance methods under their names, but for those that {@code Object} has. */
    public Imports methods(String module, Object object) {
        Map<String, List<Method>> byName = new HashMap<>();
        for (Method method : object.getClass().getMethods()) {
            if (!Modifier.isStatic(method.getModifiers()) && !JavaTypes.belongsToObject(method)) {
                byName.computeIfAbsent(method.getName(), _ -> new ArrayList<>()).add(method);
            }
        }
        return add(module, (wanted, index, importer) -> {
            List<Method> overloads = byName.get(wanted.name());
            return overloads == null ? null : link(object, overloads, wanted, index, importer);
        });
    }

    /**
     * Offers all the exports of an instance. This is also how to offer a memory, a table, a global or a tag: by a module
     * such as {@code (module (memory (export "memory") 1))}.
     */
    public Imports instance(String module, WasmInstance instance) {
        Objects.requireNonNull(instance);
        return add(module, (wanted, _, _) -> instance.lend(wanted.name()));
    }

    /**
     * Offers WASI preview 1 with the grants as they are now, behind any other entry for its module name. Each instance gets
     * descriptors of its own. Run a program by calling its export {@code _start}, and prepare a library by calling
     * {@code _initialize}.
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
