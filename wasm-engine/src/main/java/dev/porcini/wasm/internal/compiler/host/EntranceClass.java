package dev.porcini.wasm.internal.compiler.host;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.TOP;
import static org.objectweb.asm.Opcodes.V21;

import dev.porcini.wasm.internal.compiler.abi.SignatureClass;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A class whose one method calls the functions of one shape through an {@link Entrance}, with nothing boxed. Combined method
 * handles would link their way of failing on its first use, which allocates, and a guest may have filled the heap by then.
 */
public final class EntranceClass {
    private static final String NAME = GeneratedLoader.PACKAGE + "Entrance";
    private static final String METHOD = "call";

    /** By the signature's class, with which each unloads. */
    private static final ClassValue<AtomicReference<@Nullable MethodHandle>> HANDLES = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable MethodHandle> computeValue(Class<?> signature) {
            return new AtomicReference<>();
        }
    };

    private EntranceClass() {}

    /**
     * A handle that takes an {@code Entrance} and then the arguments.
     *
     * @param type the shape's own, with {@code Object} for each reference
     */
    public static MethodHandle handleFor(DefinedType shape, MethodType type) {
        SignatureClass signature = SignatureClass.of(shape);
        AtomicReference<@Nullable MethodHandle> known = HANDLES.get(signature.generated());
        MethodHandle handle = known.get();
        if (handle == null) {
            GeneratedLoader loader = new GeneratedLoader(null, signature);
            signature.shareWith(loader);
            MethodType own = type.insertParameterTypes(0, Entrance.class);
            Class<?> generated = loader.define(generate(signature.signature().call(), own.descriptorString()));
            try {
                handle = MethodHandles.publicLookup().findStatic(generated, METHOD, own);
            } catch (ReflectiveOperationException impossible) {
                throw new LinkageError(NAME, impossible);
            }
            known.set(handle);
        }
        return handle;
    }

    private static byte[] generate(Member call, String descriptor) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V21, ACC_PUBLIC | ACC_FINAL, NAME, null, ClassEmitter.OBJECT, null);
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, METHOD, descriptor, null, null);
        Type[] all = Type.getArgumentTypes(descriptor);
        Type[] parameters = Arrays.copyOfRange(all, 1, all.length);
        int visitor = (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - 1;
        Label start = new Label();
        Label end = new Label();
        Label handler = new Label();
        code.visitTryCatchBlock(start, end, handler, null);

        code.visitVarInsn(ALOAD, 0);
        invoke(code, Member.method(Entrance.class, "arrive"));
        code.visitVarInsn(ASTORE, visitor);
        code.visitLabel(start);
        addChecks(code, parameters);
        addCall(code, parameters, call);
        code.visitLabel(end);
        code.visitVarInsn(ALOAD, visitor);
        invoke(code, Member.method(Occupancy.Visitor.class, "leave"));
        code.visitInsn(Type.getReturnType(descriptor).getOpcode(IRETURN));

        code.visitLabel(handler);
        addHandler(code, visitor);
        code.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    private static void addChecks(MethodVisitor code, Type[] parameters) {
        for (int i = 0, slot = 1; i < parameters.length; slot += parameters[i++].getSize()) {
            if (parameters[i].getSort() == Type.OBJECT) {
                code.visitVarInsn(ALOAD, 0);
                code.visitLdcInsn(i);
                code.visitVarInsn(ALOAD, slot);
                invoke(code, Member.method(Entrance.class, "check"));
            }
        }
    }

    private static void addCall(MethodVisitor code, Type[] parameters, Member call) {
        code.visitVarInsn(ALOAD, 0);
        invoke(code, Member.method(Entrance.class, "enter"));
        code.visitTypeInsn(CHECKCAST, call.owner());
        code.visitVarInsn(ALOAD, 0);
        invoke(code, Member.method(Entrance.class, "function"));
        for (int i = 0, slot = 1; i < parameters.length; slot += parameters[i++].getSize()) {
            code.visitVarInsn(parameters[i].getOpcode(ILOAD), slot);
        }
        invoke(code, call);
    }

    private static void addHandler(MethodVisitor code, int visitor) {
        Object[] locals = new Object[visitor + 1];
        Arrays.fill(locals, TOP);
        locals[0] = Type.getInternalName(Entrance.class);
        locals[visitor] = Type.getInternalName(Occupancy.Visitor.class);
        code.visitFrame(F_FULL, locals.length, locals, 1, new Object[] {Type.getInternalName(Throwable.class)});
        code.visitVarInsn(ALOAD, 0);
        code.visitInsn(SWAP);
        code.visitVarInsn(ALOAD, visitor);
        invoke(code, Member.method(Entrance.class, "fail"));
        code.visitInsn(ATHROW);
    }

    private static void invoke(MethodVisitor code, Member method) {
        code.visitMethodInsn(INVOKEVIRTUAL, method.owner(), method.name(), method.descriptor(), false);
    }
}
