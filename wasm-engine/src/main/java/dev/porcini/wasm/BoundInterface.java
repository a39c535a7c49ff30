package dev.porcini.wasm;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.compiler.host.InterfaceClass;
import dev.porcini.wasm.internal.compiler.host.PerClass;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Implements an interface with the exports of any instance. One class serves them all, so it stays warm. */
final class BoundInterface {
    private static final PerClass<BoundInterface> BY_TYPE = new PerClass<>(BoundInterface::new);

    private final List<Method> methods;
    private final InterfaceClass generated;

    private BoundInterface(Class<?> type) {
        methods = JavaTypes.abstractMethods(type);
        List<MethodHandle> handles = new ArrayList<>();
        for (Method method : methods) {
            handles.add(ExportedFunction.invoker(JavaTypes.typeOf(method)));
        }
        generated = new InterfaceClass(type, methods, handles);
    }

    static BoundInterface of(Class<?> type) {
        return BY_TYPE.get(type);
    }

    Object implement(WasmInstance instance) {
        Object[] functions = new Object[methods.size()];
        for (int i = 0; i < functions.length; i++) {
            Method method = methods.get(i);
            ExportedFunction function = instance.exportedFunction(method.getName());
            if (!JavaTypes.fits(JavaTypes.typeOf(method), function.type())) {
                throw new LinkException("the export " + new QuotedName(method.getName()) + " is a " + function.type()
                        + ", which does not fit " + method);
            }
            functions[i] = function;
        }
        return generated.newInstance(functions);
    }
}
