package dev.porcini.wasm.internal.compiler.emit;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import org.objectweb.asm.MethodVisitor;

/** The shortest encodings of a few things. */
final class Instructions {
    private Instructions() {}

    static void pushInt(MethodVisitor code, int value) {
        if (value >= -1 && value <= 5) {
            code.visitInsn(ICONST_0 + value);
        } else if (value == (short) value) {
            code.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    static void pushConstant(MethodVisitor code, Kind kind, long bits) {
        switch (kind) {
            case INT -> pushInt(code, (int) bits);
            case LONG -> {
                if (bits == 0 || bits == 1) {
                    code.visitInsn(LCONST_0 + (int) bits);
                } else if (bits >= -1 && bits <= 5) {
                    pushInt(code, (int) bits);
                    code.visitInsn(I2L);
                } else {
                    code.visitLdcInsn(bits);
                }
            }
            case FLOAT -> {
                if (bits == 0) {
                    code.visitInsn(FCONST_0);
                } else {
                    code.visitLdcInsn(Float.intBitsToFloat((int) bits));
                }
            }
            case DOUBLE -> {
                if (bits == 0) {
                    code.visitInsn(DCONST_0);
                } else {
                    code.visitLdcInsn(Double.longBitsToDouble(bits));
                }
            }
            case REFERENCE, VECTOR -> code.visitInsn(ACONST_NULL);
            case VOID -> {}
        }
    }

    static void use(MethodVisitor code, Member member) {
        if (member.isField()) {
            code.visitFieldInsn(member.opcode(), member.owner(), member.name(), member.descriptor());
        } else {
            code.visitMethodInsn(
                    member.opcode(),
                    member.owner(),
                    member.name(),
                    member.descriptor(),
                    member.opcode() == INVOKEINTERFACE);
        }
    }

    static void drop(MethodVisitor code, Kind kind) {
        if (kind != Kind.VOID) {
            code.visitInsn(kind.slots() == 2 ? POP2 : POP);
        }
    }

    static void rotateLeft(MethodVisitor code, Kind kind, int distance) {
        boolean wide = kind == Kind.LONG;
        code.visitInsn(wide ? DUP2 : DUP);
        pushInt(code, distance);
        code.visitInsn(kind.adapt(ISHL));
        if (wide) {
            code.visitInsn(DUP2_X2);
            code.visitInsn(POP2);
        } else {
            code.visitInsn(SWAP);
        }
        pushInt(code, (wide ? Long.SIZE : Integer.SIZE) - distance);
        code.visitInsn(kind.adapt(IUSHR));
        code.visitInsn(kind.adapt(IOR));
    }

    /** How a stack map frame names a descriptor's type. */
    static Object frameType(String descriptor) {
        return switch (descriptor.charAt(0)) {
            case 'J' -> LONG;
            case 'F' -> FLOAT;
            case 'D' -> DOUBLE;
            case 'L' -> descriptor.substring(1, descriptor.length() - 1);
            case '[' -> descriptor;
            default -> INTEGER;
        };
    }
}
