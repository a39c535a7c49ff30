package dev.porcini.wasm;

import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.abi.SignatureClass;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.stopping.Interrupts;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A function as Java calls it. The handles that call one depend only on the Java type, so all instances share them. */
@SuppressWarnings("UnusedMethod") // The handles call them.
record ExportedFunction(WasmInstance owner, WasmFunction function) {
    private static final MethodHandle ENTER = JavaTypes.ownMethod(MethodHandles.lookup(), "enter");
    private static final MethodHandle FUNCTION = JavaTypes.ownMethod(MethodHandles.lookup(), "function");
    private static final MethodHandle CHECK = JavaTypes.ownMethod(MethodHandles.lookup(), "check");
    private static final MethodHandle CALL_BOXED = JavaTypes.ownMethod(MethodHandles.lookup(), "callBoxed");
    private static final MethodHandle FAIL = JavaTypes.ownMethod(MethodHandles.lookup(), "fail");

    /** A handle that takes an {@code ExportedFunction}, as an {@code Object}, and the arguments of a type that fits it. */
    static MethodHandle invoker(MethodType type) {
        DefinedType shape = JavaTypes.directShapeOf(type);
        MethodHandle call =
                shape == null ? CALL_BOXED.asCollector(Object[].class, type.parameterCount()) : direct(shape);
        return JavaTypes.translating(call, FAIL).asType(type.insertParameterTypes(0, Object.class));
    }

    FuncType type() {
        return function.type().asFunc();
    }

    MethodHandle handle() {
        return invoker(JavaTypes.of(type())).bindTo(this);
    }

    private static MethodHandle direct(DefinedType shape) {
        SignatureClass signatureClass = SignatureClass.of(shape);
        Signature signature = signatureClass.signature();
        MethodType type = JavaTypes.of(shape.asFunc()).insertParameterTypes(0, WasmFunction.class);
        MethodHandle call;
        try {
            call = MethodHandles.publicLookup()
                    .findVirtual(signatureClass.generated(), signature.call().name(), type);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError(signature.className(), impossible);
        }
        call = JavaTypes.withParts(call.asType(type.insertParameterTypes(0, Code.class)), ENTER, FUNCTION);
        MethodType checking = call.type().changeReturnType(void.class);
        for (int i = 1; i < checking.parameterCount(); i++) {
            if (!checking.parameterType(i).isPrimitive()) {
                MethodHandle check = MethodHandles.insertArguments(CHECK, 1, i - 1);
                call = MethodHandles.foldArguments(call, MethodHandles.permuteArguments(check, checking, 0, i));
            }
        }
        return call;
    }

    private Code enter() {
        owner.requireOpen();
        Interrupts.watchCurrentThread();
        return function.code();
    }

    private void check(int index, @Nullable Object reference) {
        JavaTypes.toWasm(reference, type().params().get(index));
    }

    private @Nullable Object callBoxed(@Nullable Object[] arguments) {
        Object result = function.invoke(enter(), JavaTypes.allToWasm(arguments, type().params()));
        return type().results().size() > 1
                ? JavaTypes.allToHost((Object[]) Objects.requireNonNull(result))
                : JavaTypes.toHost(result);
    }

    private static void fail(Throwable thrown) throws Throwable {
        throw Failures.toHost(thrown);
    }
}
