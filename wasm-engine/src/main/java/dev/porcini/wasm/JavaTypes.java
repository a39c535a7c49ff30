package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.Values;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How Java's types, methods and boxed values correspond to WebAssembly's. */
final class JavaTypes {
    /** Generated code passes some more than this in a struct. */
    private static final int MAX_DIRECT_PARAMETERS = 32;

    /** A method has 255 slots, of which a handle and what it is bound to take some. */
    private static final int MAX_SLOTS = 250;

    private JavaTypes() {}

    /** The most general Java type of a function. */
    static MethodType of(FuncType function) {
        List<Class<?>> parameters = new ArrayList<>();
        int slots = 0;
        for (ValType type : function.params()) {
            parameters.add(classOf(type));
            slots += type == NumType.I64 || type == NumType.F64 ? 2 : 1;
        }
        if (slots > MAX_SLOTS) {
            throw new LinkException(
                    "a function with " + parameters.size() + " parameters is too large for a Java method");
        }
        List<ValType> results = function.results();
        Class<?> result =
                results.isEmpty() ? void.class : results.size() == 1 ? classOf(results.getFirst()) : Object[].class;
        return MethodType.methodType(result, parameters);
    }

    static boolean fits(MethodType java, FuncType function) {
        MethodType general = java.changeReturnType(erase(java.returnType()));
        for (int i = 0; i < java.parameterCount(); i++) {
            general = general.changeParameterType(i, erase(java.parameterType(i)));
        }
        return java.parameterCount() == function.params().size() && general.equals(of(function));
    }

    /** A function type whose generated code takes the same values as a method of this type, or null if there is none. */
    static @Nullable DefinedType directShapeOf(MethodType java) {
        List<ValType> params = typesOf(java.parameterList(), false);
        List<ValType> results =
                typesOf(java.returnType() == void.class ? List.of() : List.of(java.returnType()), false);
        return params == null || results == null || params.size() > MAX_DIRECT_PARAMETERS
                ? null
                : DefinedType.of(new FuncType(params, results));
    }

    /** The function type that a method has by itself, with {@code externref} for each reference. */
    static DefinedType ownTypeOf(MethodType java) {
        List<ValType> params = typesOf(java.parameterList(), true);
        List<ValType> results = typesOf(java.returnType() == void.class ? List.of() : List.of(java.returnType()), true);
        if (params == null || results == null) {
            throw new IllegalArgumentException("no one function type corresponds to " + java);
        }
        return DefinedType.of(new FuncType(params, results));
    }

    private static @Nullable List<ValType> typesOf(List<Class<?>> classes, boolean withVectors) {
        List<ValType> types = new ArrayList<>();
        for (Class<?> java : classes) {
            if (withVectors && java == byte[].class) {
                types.add(NumType.V128);
            }
            for (ValType type : List.of(NumType.I32, NumType.I64, NumType.F32, NumType.F64, RefType.EXTERNREF)) {
                if (classOf(type) == erase(java)) {
                    types.add(type);
                }
            }
        }
        return types.size() == classes.size() ? List.copyOf(types) : null;
    }

    private static Class<?> erase(Class<?> java) {
        return java.isPrimitive() || java.isArray() ? java : Object.class;
    }

    private static Class<?> classOf(ValType type) {
        if (!(type instanceof NumType number)) {
            return Object.class;
        }
        return switch (number) {
            case I32 -> int.class;
            case I64 -> long.class;
            case F32 -> float.class;
            case F64 -> double.class;
            case V128 -> byte[].class;
        };
    }

    /** Checks a value of the host's, since generated code trusts what it is given. */
    static @Nullable Object toWasm(@Nullable Object value, ValType type) {
        Object converted = value;
        if (type == NumType.V128 && value instanceof byte[] bytes && bytes.length == V128.BYTES) {
            ByteBuffer lanes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            converted = new V128(lanes.getLong(), lanes.getLong());
        }
        if (!Values.hasType(converted, type)) {
            String given = value instanceof byte[] bytes
                    ? bytes.length + " bytes"
                    : value == null ? "null" : "a " + value.getClass().getName();
            throw new IllegalArgumentException("expected a value of type " + type + ", got " + given);
        }
        return converted;
    }

    static @Nullable Object[] allToWasm(@Nullable Object[] values, List<ValType> types) {
        if (values.length != types.size()) {
            throw new IllegalArgumentException(
                    "expected " + types.size() + " values, of types " + types + ", got " + values.length);
        }
        @Nullable Object[] converted = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = toWasm(values[i], types.get(i));
        }
        return converted;
    }

    /** Checks what a function of the host's has returned. */
    static @Nullable Object resultToWasm(@Nullable Object result, List<ValType> types) {
        if (types.size() > 1) {
            return allToWasm(result instanceof Object[] several ? several : new Object[] {result}, types);
        }
        return types.isEmpty() ? null : toWasm(result, types.getFirst());
    }

    static @Nullable Object toHost(@Nullable Object value) {
        return value instanceof V128(long low, long high)
                ? ByteBuffer.allocate(V128.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(low)
                        .putLong(high)
                        .array()
                : value;
    }

    static @Nullable Object[] allToHost(@Nullable Object[] values) {
        @Nullable Object[] converted = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = toHost(values[i]);
        }
        return converted;
    }

    /** The methods that a class must have to implement an interface, each once. */
    static List<Method> abstractMethods(Class<?> type) {
        if (!type.isInterface()) {
            throw new IllegalArgumentException(type.getName() + " is no interface");
        }
        Map<String, Method> methods = new LinkedHashMap<>();
        for (Method method : type.getMethods()) {
            if (Modifier.isAbstract(method.getModifiers()) && !belongsToObject(method)) {
                methods.putIfAbsent(method.getName() + typeOf(method).descriptorString(), method);
            }
        }
        return List.copyOf(methods.values());
    }

    /** The abstract method of a functional interface. */
    static Method onlyOf(List<Method> methods, Class<?> type) {
        if (methods.size() != 1) {
            throw new IllegalArgumentException(
                    type.getName() + " has " + methods.size() + " abstract methods, not one");
        }
        return methods.getFirst();
    }

    /** The name of the export or the import that a method stands for. */
    static String nameOf(Method method) {
        WasmName other = method.getAnnotation(WasmName.class);
        return other == null ? method.getName() : other.value();
    }

    static boolean belongsToObject(Method method) {
        for (Method own : Object.class.getMethods()) {
            if (own.getName().equals(method.getName()) && typeOf(own).equals(typeOf(method))) {
                return true;
            }
        }
        return false;
    }

    static MethodType typeOf(Method method) {
        return MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    }

    /** The one method of this name in the class that made the lookup. */
    static MethodHandle ownMethod(MethodHandles.Lookup lookup, String name) {
        for (Method method : lookup.lookupClass().getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                try {
                    return lookup.unreflect(method);
                } catch (IllegalAccessException impossible) {
                    throw new LinkageError(name, impossible);
                }
            }
        }
        throw new LinkageError(name);
    }

    /** Makes a handle throw what {@code thrower} throws for its exceptions. The thrower takes one, and has no result. */
    static MethodHandle translating(MethodHandle target, MethodHandle thrower) {
        return MethodHandles.catchException(
                target,
                Throwable.class,
                thrower.asType(MethodType.methodType(target.type().returnType(), Throwable.class)));
    }

    /** Makes a handle take its first two arguments from one, through two getters. */
    static MethodHandle withParts(MethodHandle target, MethodHandle first, MethodHandle second) {
        MethodHandle twice = MethodHandles.filterArguments(target, 0, first, second);
        int[] order = new int[twice.type().parameterCount()];
        for (int i = 1; i < order.length; i++) {
            order[i] = i - 1;
        }
        return MethodHandles.permuteArguments(twice, twice.type().dropParameterTypes(0, 1), order);
    }
}
