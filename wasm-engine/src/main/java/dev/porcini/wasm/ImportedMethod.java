package dev.porcini.wasm;

import dev.porcini.wasm.internal.compiler.host.HandleCode;
import dev.porcini.wasm.internal.compiler.host.PerClass;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A Java method as Wasm calls it. Its code is made once for each class of receiver, and all instances share it. */
@SuppressWarnings("UnusedMethod") // The handles call them.
final class ImportedMethod {
    private static final MethodHandle RECEIVER = JavaTypes.ownMethod(MethodHandles.lookup(), "receiverOf");
    private static final MethodHandle IMPORTER = JavaTypes.ownMethod(MethodHandles.lookup(), "importerOf");
    private static final MethodHandle CHECK = JavaTypes.ownMethod(MethodHandles.lookup(), "checkResult");
    private static final MethodHandle FAIL = JavaTypes.ownMethod(MethodHandles.lookup(), "fail");

    private static final PerClass<Map<Method, ImportedMethod>> BY_RECEIVER =
            new PerClass<>(_ -> new ConcurrentHashMap<>());

    /** Takes the receiver, the importer and an array of the arguments. */
    private final MethodHandle boxed;

    private final @Nullable CodeSource direct;

    private ImportedMethod(Method method) {
        MethodType type = typeOf(method);
        MethodHandle call = unreflect(method).asFixedArity();
        if (!takesImporter(method)) {
            call = MethodHandles.dropArguments(call, 1, WasmInstance.class);
        }
        call = JavaTypes.translating(call.asType(call.type().changeParameterType(0, Object.class)), FAIL);
        boxed = call.asSpreader(Object[].class, type.parameterCount())
                .asType(MethodType.methodType(Object.class, Object.class, WasmInstance.class, Object[].class));
        DefinedType shape = JavaTypes.directShapeOf(type);
        direct = shape == null ? null : new HandleCode(shape, direct(call, shape.asFunc()));
    }

    static ImportedMethod of(Object receiver, Method method) {
        return BY_RECEIVER.get(receiver.getClass()).computeIfAbsent(method, ImportedMethod::new);
    }

    /** A method's type, without the parameter for the importer. */
    static MethodType typeOf(Method method) {
        return JavaTypes.typeOf(method).dropParameterTypes(0, takesImporter(method) ? 1 : 0);
    }

    WasmFunction toFunction(Object receiver, WasmInstance importer, DefinedType type, int index) {
        Bound host = new Bound(boxed, receiver, importer, type.asFunc());
        return direct == null
                ? Engine.hostFunction(type, index, host)
                : new WasmFunction(type, index, direct, null, host);
    }

    static WasmFunction toFunction(DynamicFunction function, WasmInstance importer, DefinedType type, int index) {
        return Engine.hostFunction(type, index, arguments -> {
            Object result;
            try {
                result = function.call(importer, JavaTypes.allToHost(arguments));
            } catch (Throwable thrown) {
                throw Failures.raise(Failures.toWasm(thrown));
            }
            return JavaTypes.resultToWasm(result, type.asFunc().results());
        });
    }

    private static boolean takesImporter(Method method) {
        return method.getParameterCount() > 0 && method.getParameterTypes()[0] == WasmInstance.class;
    }

    private static MethodHandle unreflect(Method method) {
        try {
            // The method is public, but its class, which may be anonymous, need not be.
            boolean isOpen = method.trySetAccessible();
            return (isOpen ? MethodHandles.lookup() : MethodHandles.publicLookup()).unreflect(method);
        } catch (IllegalAccessException closed) {
            throw new LinkException(method + " must be in a public, exported class, or in an open package");
        }
    }

    /** A handle that takes the function and its unboxed arguments. */
    private static MethodHandle direct(MethodHandle call, FuncType shape) {
        MethodType type = JavaTypes.of(shape).insertParameterTypes(0, WasmFunction.class);
        MethodHandle handle = JavaTypes.withParts(call, RECEIVER, IMPORTER).asType(type);
        if (!shape.results().equals(List.<ValType>of(RefType.EXTERNREF))) {
            return handle;
        }
        return MethodHandles.foldArguments(
                MethodHandles.dropArguments(
                        CHECK, 2, type.dropParameterTypes(0, 1).parameterList()),
                handle);
    }

    private static Object receiverOf(WasmFunction function) {
        return ((Bound) Objects.requireNonNull(function.host)).receiver;
    }

    private static WasmInstance importerOf(WasmFunction function) {
        return ((Bound) Objects.requireNonNull(function.host)).importer;
    }

    private static @Nullable Object checkResult(@Nullable Object reference, WasmFunction function) {
        return JavaTypes.toWasm(reference, function.type().asFunc().results().getFirst());
    }

    private static void fail(Throwable thrown) throws Throwable {
        throw Failures.toWasm(thrown);
    }

    private record Bound(MethodHandle boxed, Object receiver, WasmInstance importer, FuncType type)
            implements HostFunction {
        @Override
        public @Nullable Object call(@Nullable Object[] arguments) {
            Object result;
            try {
                result = (Object) boxed.invokeExact(receiver, importer, JavaTypes.allToHost(arguments));
            } catch (Throwable thrown) {
                throw Failures.raise(thrown);
            }
            return JavaTypes.resultToWasm(result, type.results());
        }
    }
}
