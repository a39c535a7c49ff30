package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ModuleCode;
import dev.porcini.wasm.internal.runtime.I31;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates the constant expressions of one instance. Each runs once, so compiling them would only cost time. */
final class ConstantExpressions {
    private final Instance instance;
    private final ModuleCode code;
    private final InstructionReader reader;
    private final List<@Nullable Object> stack = new ArrayList<>();

    ConstantExpressions(Instance instance, ModuleCode code) {
        this.code = code;
        this.instance = instance;
        this.reader = new InstructionReader(instance.module().bytes(), 0, Features.ALL);
    }

    /** Evaluates the unsigned offset of a segment. */
    long evaluateAddress(int expression) {
        Object value = Objects.requireNonNull(evaluate(expression));
        return value instanceof Integer narrow ? Integer.toUnsignedLong(narrow) : (Long) value;
    }

    @Nullable
    Object evaluate(int expression) {
        reader.seek(expression);
        for (Opcode opcode = reader.next(); opcode != Opcode.END; opcode = reader.next()) {
            stack.add(execute(opcode));
        }
        return stack.removeLast();
    }

    private @Nullable Object execute(Opcode opcode) {
        return switch (opcode) {
            case I32_CONST -> (int) reader.constant();
            case I64_CONST -> reader.constant();
            case F32_CONST -> Float.intBitsToFloat((int) reader.constant());
            case F64_CONST -> Double.longBitsToDouble(reader.constant());
            case V128_CONST -> new V128(reader.constant(), reader.constantHigh());
            case I32_ADD -> (int) (popInteger() + popInteger());
            case I32_SUB -> (int) (-popInteger() + popInteger());
            case I32_MUL -> (int) (popInteger() * popInteger());
            case I64_ADD -> popInteger() + popInteger();
            case I64_SUB -> -popInteger() + popInteger();
            case I64_MUL -> popInteger() * popInteger();
            case GLOBAL_GET -> instance.globals[reader.index()].get();
            case REF_NULL -> null;
            case REF_FUNC -> instance.function(reader.index());
            case REF_I31 -> I31.of((int) popInteger());
            case ANY_CONVERT_EXTERN, EXTERN_CONVERT_ANY -> stack.removeLast();
            case STRUCT_NEW ->
                code.layoutOf(type()).create(pop(type().asStruct().fields().size()));
            case STRUCT_NEW_DEFAULT -> code.layoutOf(type()).create(pop(0));
            case STRUCT_NEW_DESC -> newDescribed(type().asStruct().fields().size());
            case STRUCT_NEW_DEFAULT_DESC -> newDescribed(0);
            case ARRAY_NEW_DEFAULT -> newArray((int) popInteger());
            case ARRAY_NEW -> {
                WasmArray array = newArray((int) popInteger());
                array.fill(0, stack.removeLast(), array.length);
                yield array;
            }
            case ARRAY_NEW_FIXED -> {
                WasmArray array = newArray(reader.secondIndex());
                for (int i = array.length - 1; i >= 0; i--) {
                    array.fill(i, stack.removeLast(), 1);
                }
                yield array;
            }
            default -> throw new IllegalStateException("validation let " + opcode + " into a constant expression");
        };
    }

    private DefinedType type() {
        return instance.module().type(reader.index());
    }

    private WasmStruct newDescribed(int fields) {
        Object descriptor = stack.removeLast();
        if (descriptor == null) {
            throw Trap.of(TrapKind.NULL_DESCRIPTOR);
        }
        return code.layoutOf(type()).createDescribed(pop(fields), descriptor);
    }

    private WasmArray newArray(int length) {
        return WasmArray.create(type(), length, instance);
    }

    private long popInteger() {
        return ((Number) Objects.requireNonNull(stack.removeLast())).longValue();
    }

    private @Nullable Object[] pop(int count) {
        @Nullable Object[] values = new Object[count];
        for (int i = count - 1; i >= 0; i--) {
            values[i] = stack.removeLast();
        }
        return values;
    }
}
