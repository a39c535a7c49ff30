package dev.porcini.wasm.internal.compiler.emit;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.ir.VectorAccess;
import dev.porcini.wasm.internal.runtime.LargeFrames;
import dev.porcini.wasm.internal.syntax.V128;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;

/**
 * The object through which the pieces of one call share variables. A variable gets a field of its own type when it is
 * first needed. Past what a class file can hold, it gets an element of an array. So does a whole vector, whose box must
 * not be stored.
 */
final class FrameClass {
    private static final int MAX_FIELDS = 2_000;

    private final ClassEmitter owner;
    private final @Nullable Member[] fields;
    private final int[] elements;
    private final Map<Kind, Integer> lengths = new EnumMap<>(Kind.class);
    private int fieldCount;
    private int bytes;

    FrameClass(ClassEmitter owner, Graph graph) {
        this.owner = owner;
        fields = new Member[graph.variables.size()];
        elements = new int[fields.length];
    }

    String name() {
        return owner.name();
    }

    String descriptor() {
        return "L" + owner.name() + ";";
    }

    /** Replaces the frame on the stack by a variable's value. */
    void load(MethodVisitor code, Variable variable) {
        if (!address(code, variable)) {
            Instructions.use(code, fieldOf(variable));
        } else if (variable.kind == Kind.VECTOR) {
            Instructions.use(code, VectorAccess.READ.method());
        } else {
            code.visitInsn(variable.kind.adapt(IALOAD));
            if (variable.kind == Kind.REFERENCE) {
                code.visitTypeInsn(CHECKCAST, (String) Instructions.frameType(variable.descriptor));
            }
        }
    }

    /** Replaces the frame on the stack by what goes below the value in a store, and says whether that is an element. */
    boolean address(MethodVisitor code, Variable variable) {
        Member field = fieldOf(variable);
        if (elements[variable.id] < 0) {
            return false;
        }
        Instructions.use(code, field);
        Instructions.pushInt(code, elements[variable.id]);
        return true;
    }

    void store(MethodVisitor code, Variable variable) {
        if (elements[variable.id] < 0) {
            Instructions.use(code, fieldOf(variable).setter());
        } else if (variable.kind == Kind.VECTOR) {
            Instructions.use(code, VectorAccess.WRITE.method());
        } else {
            code.visitInsn(variable.kind.adapt(IASTORE));
        }
    }

    /** Adds the constructor, once every use is known. */
    void complete() {
        MethodVisitor code = owner.startConstructor("()V", 0);
        if (bytes >= LargeFrames.MIN_BYTES) {
            owner.addIntConstant(LargeFrames.BYTES_FIELD, bytes);
            Instructions.pushInt(code, bytes);
            Instructions.use(code, Member.method(LargeFrames.class, "allocated"));
        }
        for (Map.Entry<Kind, Integer> array : lengths.entrySet()) {
            Kind kind = array.getKey();
            owner.addField(0, arrayOf(kind));
            code.visitVarInsn(ALOAD, 0);
            Instructions.pushInt(code, array.getValue());
            if (kind == Kind.REFERENCE) {
                code.visitTypeInsn(ANEWARRAY, ClassEmitter.OBJECT);
            } else {
                code.visitIntInsn(NEWARRAY, Expr.arrayTypeCode(elementOf(kind)));
            }
            Instructions.use(code, arrayOf(kind).setter());
        }
        code.visitInsn(RETURN);
        code.visitMaxs(2, 1);
    }

    private Member fieldOf(Variable variable) {
        Member field = fields[variable.id];
        if (field == null) {
            boolean isVector = variable.kind == Kind.VECTOR;
            if (fieldCount < MAX_FIELDS && !isVector) {
                field = Member.field(owner.name(), "v" + fieldCount++, variable.descriptor);
                owner.addField(0, field);
                elements[variable.id] = -1;
            } else {
                field = arrayOf(variable.kind);
                elements[variable.id] = lengths.getOrDefault(variable.kind, 0);
                lengths.put(variable.kind, elements[variable.id] + (isVector ? V128.BYTES : 1));
            }
            fields[variable.id] = field;
            bytes += isVector ? V128.BYTES : Integer.BYTES * variable.kind.slots();
        }
        return field;
    }

    private Member arrayOf(Kind kind) {
        return Member.field(owner.name(), kind.name(), "[" + elementOf(kind));
    }

    private static String elementOf(Kind kind) {
        return kind == Kind.VECTOR ? "B" : kind.descriptor();
    }
}
