package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.stopping.Alarms;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The checks that let a host stop a guest: fuel, the budget for allocation, and interrupts. They are placed before the
 * function is split or inlined, so every tier makes the same ones.
 */
final class StopChecks {
    private static final String HANDLE = "Ljava/lang/invoke/MethodHandle;";
    private static final String METER = Type.getInternalName(Meter.class);
    private static final Member TARGET =
            Member.method(Opcodes.INVOKEVIRTUAL, "java/lang/invoke/MutableCallSite", "getTarget", "()" + HANDLE);
    private static final Member IDLE = Member.staticField(Type.getInternalName(Alarms.class), "IDLE", HANDLE);
    private static final Member POLL =
            Member.method(Opcodes.INVOKEVIRTUAL, Type.getInternalName(Instance.class), "poll", "()V");
    private static final Member METER_FIELD =
            Member.field(Type.getInternalName(Instance.class), "meter", "L" + METER + ";");
    private static final Member BURN = Member.method(Opcodes.INVOKEVIRTUAL, METER, "burn", "()V");
    private static final Member ALLOCATE = Member.method(Opcodes.INVOKEVIRTUAL, METER, "allocate", "(J)V");

    /** What a boxed value in an exception takes, with its place in the payload. */
    private static final int PAYLOAD_BYTES = 24;

    private final Translation translation;
    private final Instrumentation instrumentation;
    private final Block entry = new Block();
    private int entryOffset;
    private boolean entryPolls;
    private @Nullable Expr isArmed;

    StopChecks(Translation translation) {
        this.translation = translation;
        instrumentation = translation.environment.instrumentation();
    }

    /** Starts the function's code, at the place to which its tail calls of itself return. */
    void enterFunction() {
        entryOffset = translation.reader.position();
        translation.code.start(entry);
        burnFuel(entryOffset);
    }

    /** Follows the translation of a {@code loop}. */
    void enterLoop() {
        burnFuel(translation.reader.offset());
        beforeJumpBack();
    }

    /** Whether a branch to a loop may go around its start, which is where fuel is charged. */
    boolean allowsSkippingLoopStart() {
        return !instrumentation.countsFuel();
    }

    /** Precedes a jump that closes a cycle somewhere else than at the start of a loop. */
    void beforeJumpBack() {
        translation.stack.emit(poll(translation.reader.offset()));
    }

    /** Adds a check at the entry. A function without loops and calls ends soon by itself, and needs none. */
    void beforeCall() {
        if (!entryPolls) {
            Statement poll = poll(entryOffset);
            entry.statements.addFirst(poll);
            entry.size += poll.size();
            entryPolls = true;
        }
    }

    /** Charges a struct or an exception. An array is charged where its length is checked. */
    void beforeInstruction(Opcode opcode) {
        switch (opcode) {
            case STRUCT_NEW, STRUCT_NEW_DEFAULT, STRUCT_NEW_DESC, STRUCT_NEW_DEFAULT_DESC, THROW -> {
                if (instrumentation.countsAllocation()) {
                    long bytes = Meter.OBJECT_BYTES + (opcode == Opcode.THROW ? payloadBytes() : fieldBytes());
                    translation.stack.evaluate(translation.act(ALLOCATE, meter(), Expr.ofLong(bytes)));
                }
            }
            default -> {}
        }
    }

    private long payloadBytes() {
        int values = translation
                .module
                .tags()
                .get(translation.reader.index())
                .type()
                .asFunc()
                .params()
                .size();
        return (values + 2L) * PAYLOAD_BYTES;
    }

    private long fieldBytes() {
        long bytes = translation.type().descriptor() == null ? 0 : WasmArray.elementBytes(RefType.EXTERNREF);
        for (FieldType field : translation.type().asStruct().fields()) {
            bytes += WasmArray.elementBytes(field.storage());
        }
        return bytes;
    }

    private void burnFuel(int offset) {
        if (instrumentation.countsFuel()) {
            translation.stack.evaluate(Expr.use(BURN, Expr.ACTS, offset, meter()));
        }
    }

    private Expr meter() {
        return Expr.use(METER_FIELD, translation.instance);
    }

    private Statement poll(int offset) {
        if (isArmed == null) {
            Expr target = Expr.use(TARGET, translation.linkage.alarm(translation.hostFunction));
            isArmed = Expr.condition(Opcodes.IF_ACMPNE, target, Expr.use(IDLE));
        }
        return Statement.evaluateIf(isArmed, Expr.use(POLL, Expr.ACTS, offset, translation.instance));
    }
}
