package dev.porcini.wasm.internal.compiler.ir;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A use of a method or a field. {@code opcode} says which use, and {@code result} is the kind that it yields. */
public record Member(int opcode, String owner, String name, String descriptor, Kind result) {
    public static Member method(int opcode, String owner, String name, String descriptor) {
        return new Member(opcode, owner, name, descriptor, Kind.of(descriptor, descriptor.lastIndexOf(')') + 1));
    }

    public static Member staticMethod(String owner, String name, String descriptor) {
        return method(Opcodes.INVOKESTATIC, owner, name, descriptor);
    }

    /** The one public method of that name in a class. */
    public static Member method(Class<?> owner, String name) {
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name) && Modifier.isPublic(method.getModifiers()) && !method.isBridge()) {
                return method(method);
            }
        }
        throw new IllegalArgumentException(owner.getName() + " has no method " + name);
    }

    public static Member method(Method method) {
        Class<?> owner = method.getDeclaringClass();
        int virtual = owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        int opcode = Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : virtual;
        return method(opcode, Type.getInternalName(owner), method.getName(), Type.getMethodDescriptor(method));
    }

    public static Member constructor(String owner, String descriptor) {
        return new Member(Opcodes.INVOKESPECIAL, owner, "<init>", descriptor, Kind.REFERENCE);
    }

    /** A read of an instance field. */
    public static Member field(String owner, String name, String descriptor) {
        return new Member(Opcodes.GETFIELD, owner, name, descriptor, Kind.of(descriptor, 0));
    }

    public static Member staticField(String owner, String name, String descriptor) {
        return new Member(Opcodes.GETSTATIC, owner, name, descriptor, Kind.of(descriptor, 0));
    }

    /** A read of a public field, static or not. */
    public static Member field(Class<?> owner, String name) {
        try {
            Field field = owner.getField(name);
            String descriptor = Type.getDescriptor(field.getType());
            return Modifier.isStatic(field.getModifiers())
                    ? staticField(Type.getInternalName(owner), name, descriptor)
                    : field(Type.getInternalName(owner), name, descriptor);
        } catch (NoSuchFieldException missing) {
            throw new IllegalArgumentException(owner.getName() + " has no field " + name, missing);
        }
    }

    /** The write of the instance field that this reads. */
    public Member setter() {
        return new Member(Opcodes.PUTFIELD, owner, name, descriptor, Kind.VOID);
    }

    public boolean isField() {
        return opcode <= Opcodes.PUTFIELD;
    }
}
