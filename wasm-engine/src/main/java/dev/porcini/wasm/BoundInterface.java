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

    private final Class<?> type;
    private final List<Method> methods;
    private final InterfaceClass generated;

    private BoundInterface(Class<?> type) {
        this.type = type;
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
            String name = JavaTypes.nameOf(method);
            ExportedFunction function = instance.exportedFunction(name);
            if (!JavaTypes.fits(JavaTypes.typeOf(method), function.type())) {
                throw misfit("the export " + new QuotedName(name), function, method);
            }
            functions[i] = function;
        }
        return generated.newInstance(functions);
    }

    /** Implements an interface of one method with a table's entry. */
    Object implement(ExportedFunction function, long index) {
        Method method = JavaTypes.onlyOf(methods, type);
        if (!JavaTypes.fits(JavaTypes.typeOf(method), function.type())) {
            throw misfit("the table's entry " + index, function, method);
        }
        return generated.newInstance(new Object[] {function});
    }

    private static LinkException misfit(String subject, ExportedFunction function, Method method) {
        return new LinkException(subject + " is a " + function.type() + ", which does not fit " + method);
    }
}
