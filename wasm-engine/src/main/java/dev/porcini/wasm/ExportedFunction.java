package dev.porcini.wasm;

import dev.porcini.wasm.internal.compiler.host.Entrance;
import dev.porcini.wasm.internal.compiler.host.EntranceClass;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A function as Java calls it. The handles that call one depend only on the Java type, so all instances share them. */
final class ExportedFunction extends Entrance {
    private final Lifetime owner;
    private final WasmFunction function;

    /** The thread that called last, which has been made known to the watchdog. */
    private Occupancy.@Nullable Visitor caller;

    ExportedFunction(Lifetime owner, WasmFunction function) {
        this.owner = owner;
        this.function = function;
    }

    /** A handle that takes an {@code ExportedFunction}, as an {@code Object}, and the arguments of a type that fits it. */
    static MethodHandle invoker(MethodType type) {
        DefinedType shape = JavaTypes.directShapeOf(type);
        MethodHandle call = shape == null
                ? JavaTypes.ownMethod(MethodHandles.lookup(), "callBoxed")
                        .asCollector(Object[].class, type.parameterCount())
                : EntranceClass.handleFor(shape, JavaTypes.of(shape.asFunc()));
        return call.asType(type.insertParameterTypes(0, Object.class));
    }

    FuncType type() {
        return function.type().asFunc();
    }

    MethodHandle handle() {
        return invoker(JavaTypes.of(type())).bindTo(this);
    }

    @Override
    public Occupancy.Visitor arrive() {
        Occupancy.Visitor visitor = caller;
        return (visitor != null && visitor.isPresentThread() ? visitor : meetCaller()).enter();
    }

    private Occupancy.Visitor meetCaller() {
        function.enter();
        Occupancy.Visitor visitor = owner.occupancy.visitor();
        caller = visitor;
        return visitor;
    }

    @Override
    public void check(int index, @Nullable Object reference) {
        JavaTypes.toWasm(reference, type().params().get(index));
    }

    @Override
    public Code enter() {
        owner.requireOpen();
        return function.code();
    }

    @Override
    public WasmFunction function() {
        return function;
    }

    @Override
    public Throwable fail(Throwable thrown, Occupancy.Visitor visitor) {
        visitor.leave();
        return Failures.toHost(thrown);
    }

    @SuppressWarnings("UnusedMethod") // A handle calls it.
    private @Nullable Object callBoxed(@Nullable Object[] arguments) throws Throwable {
        Occupancy.Visitor visitor = arrive();
        Object result;
        try {
            result = function.invokeUntranslated(enter(), JavaTypes.allToWasm(arguments, type().params()));
        } catch (Throwable thrown) {
            throw fail(thrown, visitor);
        }
        visitor.leave();
        return type().results().size() > 1
                ? JavaTypes.allToHost((Object[]) Objects.requireNonNull(result))
                : JavaTypes.toHost(result);
    }
}
