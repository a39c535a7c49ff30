package dev.porcini.wasm.internal.compiler.host;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V21;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A class that implements a host's interface. Each method passes a receiver of its own and its arguments to a constant
 * handle, which the JIT inlines. The class names only the JDK and the interface, so it can live in any class loader.
 */
public final class InterfaceClass {
    private static final String RECEIVERS = "receivers";
    private static final String HANDLES = "handles";
    private static final String ARRAY = Object[].class.descriptorString();
    private static final AtomicLong NEXT_NUMBER = new AtomicLong();

    private final List<Method> methods;
    private final Constructor<?> constructor;

    /**
     * Defines the class.
     *
     * @param handles one for each method, of its type with an {@code Object} in front
     * @throws IllegalArgumentException if no class of ours may implement the interface
     */
    public InterfaceClass(Class<?> type, List<Method> methods, List<MethodHandle> handles) {
        this.methods = methods;
        if (type.isSealed()) {
            throw new IllegalArgumentException(type.getName() + " is sealed");
        }
        try {
            Class<?> generated = define(type);
            Field field = generated.getField(HANDLES);
            constructor = generated.getConstructor(Object[].class);
            AccessibleObject.setAccessible(new AccessibleObject[] {field, constructor}, true);
            field.set(null, handles.toArray());
        } catch (ReflectiveOperationException closed) {
            throw new IllegalArgumentException(
                    type.getName() + " must be public and exported, or in an open package", closed);
        }
    }

    /** Takes one receiver for each method. */
    public Object newInstance(Object[] receivers) {
        try {
            return constructor.newInstance(new Object[] {receivers});
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError(constructor.toString(), impossible);
        }
    }

    /**
     * Defines the class in a loader of its own, or beside the interface. There it keeps the engine alive, so it goes there only
     * if that loader needs the engine anyway, or if no other can implement the interface.
     */
    private Class<?> define(Class<?> type) throws IllegalAccessException {
        String suffix = "$Wasm" + NEXT_NUMBER.getAndIncrement();
        if (type.getModule().isOpen(type.getPackageName(), InterfaceClass.class.getModule())
                && type.getClassLoader() != null
                && (PerClass.needsEngine(type) || !isPublic(type) || !namesOnlyPublicTypes())) {
            InterfaceClass.class.getModule().addReads(type.getModule());
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                    .defineClass(generate(Type.getInternalName(type) + suffix, type));
        }
        if (!isPublic(type)) {
            throw new IllegalAccessException(type.getName());
        }
        String unqualified = type.getName().substring(type.getName().lastIndexOf('.') + 1);
        return new Loader(type.getClassLoader()).define(generate(unqualified + suffix, type));
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName());
    }

    private boolean namesOnlyPublicTypes() {
        return methods.stream()
                .flatMap(method ->
                        Stream.concat(Stream.of(method.getReturnType()), Stream.of(method.getParameterTypes())))
                .allMatch(InterfaceClass::isPublic);
    }

    private byte[] generate(String name, Class<?> type) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V21, ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC, name, null, ClassEmitter.OBJECT, new String[] {
            Type.getInternalName(type)
        });
        writer.visitField(ACC_PUBLIC | ACC_STATIC, HANDLES, ARRAY, null, null);
        writer.visitField(ACC_PRIVATE | ACC_FINAL, RECEIVERS, ARRAY, null, null);
        addConstructor(writer, name);
        Handle bootstrap = addBootstrap(writer, name);
        for (int i = 0; i < methods.size(); i++) {
            addMethod(
                    writer,
                    name,
                    i,
                    new ConstantDynamic("handle", MethodHandle.class.descriptorString(), bootstrap, i));
        }
        return writer.toByteArray();
    }

    private static void addConstructor(ClassWriter writer, String name) {
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "(" + ARRAY + ")V", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, ClassEmitter.OBJECT, "<init>", "()V", false);
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ALOAD, 1);
        code.visitFieldInsn(PUTFIELD, name, RECEIVERS, ARRAY);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }

    /** The method that turns an element of the static array into a constant. */
    private static Handle addBootstrap(ClassWriter writer, String name) {
        String descriptor = MethodType.methodType(
                        Object.class, MethodHandles.Lookup.class, String.class, Class.class, int.class)
                .descriptorString();
        MethodVisitor code = writer.visitMethod(ACC_PRIVATE | ACC_STATIC, "handle", descriptor, null, null);
        code.visitFieldInsn(GETSTATIC, name, HANDLES, ARRAY);
        code.visitVarInsn(ILOAD, 3);
        code.visitInsn(AALOAD);
        code.visitInsn(ARETURN);
        code.visitMaxs(0, 0);
        return new Handle(H_INVOKESTATIC, name, "handle", descriptor, false);
    }

    private void addMethod(ClassWriter writer, String name, int index, ConstantDynamic handle) {
        Method method = methods.get(index);
        MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, method.getName(), type.descriptorString(), null, null);
        code.visitLdcInsn(handle);
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, name, RECEIVERS, ARRAY);
        code.visitLdcInsn(index);
        code.visitInsn(AALOAD);
        int slot = 1;
        for (Type parameter : Type.getArgumentTypes(method)) {
            code.visitVarInsn(parameter.getOpcode(ILOAD), slot);
            slot += parameter.getSize();
        }
        code.visitMethodInsn(
                INVOKEVIRTUAL,
                Type.getInternalName(MethodHandle.class),
                "invokeExact",
                type.insertParameterTypes(0, Object.class).descriptorString(),
                false);
        code.visitInsn(Type.getReturnType(method).getOpcode(IRETURN));
        code.visitMaxs(0, 0);
    }

    private static final class Loader extends ClassLoader {
        Loader(@Nullable ClassLoader parent) {
            super(parent);
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }
}
