package dev.porcini.js.internal.graal.wasm.builtins;

import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.PropertyDescriptor;
import dev.porcini.js.internal.graal.wasm.boundary.ClassMembers;
import dev.porcini.js.internal.graal.wasm.boundary.FunctionObject;
import dev.porcini.js.internal.graal.wasm.boundary.ValueConversions;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.wasm.internal.binary.ByteReader;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ModuleException;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code configureAll}. It acts on each entry of the data as it reads it, so a fault leaves the earlier ones
 * in place. A fault in the three arrays is a trap, and an object that refuses a change is a {@code TypeError}.
 */
final class PrototypeConfiguration {
    private static final int METHOD = 0;
    private static final int GETTER = 1;
    private static final int SETTER = 2;
    private static final int NO_PARENT = -1;

    private final WebAssemblyRealm realm;
    private final @Nullable Object[] prototypes;
    private final @Nullable Object[] functions;
    private final ByteReader in;
    private final int dataLength;
    private final Object constructors;
    private int functionsTaken;

    /** Where the item that is being read starts. */
    private int offset;

    PrototypeConfiguration(
            WebAssemblyRealm realm, WasmArray prototypes, WasmArray functions, WasmArray data, Object constructors) {
        this.realm = realm;
        this.prototypes = (Object[]) prototypes.data;
        this.functions = (Object[]) functions.data;
        this.constructors = constructors;
        in = new ByteReader((byte[]) data.data, 0, Features.ALL);
        dataLength = data.length;
    }

    void apply() {
        int count;
        try {
            count = count();
            for (int index = 0; index != count; index++) {
                configure(index);
            }
        } catch (ModuleException malformed) {
            throw fault("the data ends early, or has a malformed number or name");
        }
        offset = in.position();
        require(offset == dataLength, "the data goes on after the last prototype");
        require(count == prototypes.length, "some prototypes are left over");
        require(functionsTaken == functions.length, "some functions are left over");
    }

    private void configure(int index) {
        int constructorCount = count();
        require(index < prototypes.length, "there are too few prototypes");
        require(constructorCount == 0 || constructorCount == 1, "a prototype has at most one constructor");
        Object prototype = prototype(index);
        if (constructorCount == 1) {
            addConstructor(prototype);
        }
        addMembers(prototype, false);
        offset = in.position();
        int parent = in.s32();
        if (parent != NO_PARENT) {
            require(parent >= 0 && parent < index, "a parent must be one of the earlier prototypes");
            setParent(object(prototype, "a prototype"), prototype(parent));
        }
    }

    private void addConstructor(Object prototype) {
        offset = in.position();
        String name = in.name();
        JSObject constructor = ClassMembers.constructor(realm, name, nextFunction());
        define(constructor, "prototype", PropertyDescriptor.createData(prototype, false, false, false));
        define(
                object(prototype, "a prototype"),
                "constructor",
                PropertyDescriptor.createData(constructor, false, true, true));
        define(
                object(constructors, "the holder of the constructors"),
                name,
                PropertyDescriptor.createData(constructor, true, true, true));
        addMembers(constructor, true);
    }

    private void addMembers(Object holder, boolean areStatic) {
        for (int left = count(); left != 0; left--) {
            offset = in.position();
            int kind = in.u8();
            require(kind <= SETTER, "a member must be a method, a getter or a setter");
            String name = in.name();
            WasmFunction function = nextFunction();
            Object callable =
                    areStatic ? FunctionObject.callableOf(realm, function) : ClassMembers.method(realm, name, function);
            define(object(holder, "a prototype"), name, member(kind, callable));
        }
    }

    /** An accessor leaves its other half as it is. */
    private static PropertyDescriptor member(int kind, Object callable) {
        if (kind == METHOD) {
            return PropertyDescriptor.createData(callable, false, true, true);
        }
        PropertyDescriptor accessor = PropertyDescriptor.createEmpty();
        accessor.setEnumerable(false);
        accessor.setConfigurable(true);
        if (kind == GETTER) {
            accessor.setGet(callable);
        } else {
            accessor.setSet(callable);
        }
        return accessor;
    }

    private static void setParent(JSObject prototype, Object parent) {
        JSDynamicObject checked =
                parent.equals(Null.instance) ? Null.instance : object(parent, "a parent that is not null");
        if (!JSObject.setPrototype(prototype, checked)) {
            throw Errors.createTypeError(PrototypeBuiltin.NAME + ": a prototype refuses its parent");
        }
    }

    private static void define(JSObject holder, String name, PropertyDescriptor property) {
        JSRuntime.definePropertyOrThrow(holder, Strings.fromJavaString(name), property);
    }

    private static JSObject object(Object value, String role) {
        if (value instanceof JSObject object) {
            return object;
        }
        throw Errors.createTypeError(
                PrototypeBuiltin.NAME + ": " + role + " must be an object, not " + ValueConversions.describe(value));
    }

    private int count() {
        offset = in.position();
        return in.u32();
    }

    private Object prototype(int index) {
        return ValueConversions.referenceToJavaScript(realm, prototypes[index]);
    }

    private WasmFunction nextFunction() {
        require(functionsTaken < functions.length, "there are too few functions");
        if (functions[functionsTaken++] instanceof WasmFunction function) {
            return function;
        }
        throw Trap.of(TrapKind.NULL_FUNCTION, place());
    }

    private void require(boolean condition, String cause) {
        if (!condition) {
            throw fault(cause);
        }
    }

    private Trap fault(String cause) {
        return Trap.of(TrapKind.INVALID_CONFIGURATION, place() + ": " + cause);
    }

    private String place() {
        return " at offset " + offset + " of the data for " + PrototypeBuiltin.NAME;
    }
}
