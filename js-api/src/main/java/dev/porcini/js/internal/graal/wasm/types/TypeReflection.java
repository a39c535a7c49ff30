package dev.porcini.js.internal.graal.wasm.types;

import com.oracle.truffle.js.runtime.JSRealm;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TagType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;

/** The dictionaries that the type reflection proposal gives for the types of imports and exports. */
public final class TypeReflection {
    private TypeReflection() {}

    public static Object toJavaScript(JSRealm js, ExternType type) {
        return switch (type) {
            case FuncExternType function -> ofFunction(function.type().asFunc()).toJavaScript(js);
            case TableType table -> ofTable(table).toJavaScript(js);
            case MemoryType memory -> ofMemory(memory).toJavaScript(js);
            case GlobalType global -> ofGlobal(global).toJavaScript(js);
            case TagType tag -> ofTag(tag.type().asFunc().params()).toJavaScript(js);
        };
    }

    public static ReflectedFunctionType ofFunction(FuncType type) {
        return new ReflectedFunctionType(names(type.params()), names(type.results()));
    }

    public static ReflectedTableType ofTable(TableType type) {
        return new ReflectedTableType(
                AddressValues.reflect(type.address()),
                type.element().toString(),
                AddressValues.maximumToJavaScript(type.size(), type.address()),
                AddressValues.toJavaScript(type.size().minimum(), type.address()));
    }

    public static ReflectedMemoryType ofMemory(MemoryType type) {
        return new ReflectedMemoryType(
                AddressValues.reflect(type.address()),
                AddressValues.maximumToJavaScript(type.size(), type.address()),
                AddressValues.toJavaScript(type.size().minimum(), type.address()),
                type.shared());
    }

    public static ReflectedGlobalType ofGlobal(GlobalType type) {
        return new ReflectedGlobalType(type.mutable(), type.value().toString());
    }

    public static ReflectedTagType ofTag(List<ValType> parameters) {
        return new ReflectedTagType(names(parameters));
    }

    private static List<String> names(List<ValType> types) {
        return types.stream().map(ValType::toString).toList();
    }
}
