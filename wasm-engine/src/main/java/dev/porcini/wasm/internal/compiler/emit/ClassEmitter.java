package dev.porcini.wasm.internal.compiler.emit;

import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Member;
import java.util.List;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** One class in the making. All its members are public, since generated classes span class loaders. */
public final class ClassEmitter {
    public static final String OBJECT = "java/lang/Object";

    private static final String BOUNDARY = "Lcom/oracle/truffle/api/CompilerDirectives$TruffleBoundary;";
    private static final String COMPILATION_FINAL = "Lcom/oracle/truffle/api/CompilerDirectives$CompilationFinal;";

    private final ClassWriter writer = new ClassWriter(0);
    private final String name;
    private final String superName;
    private final LineTable lines;

    public ClassEmitter(int access, String name, String superName) {
        this(access, name, superName, new LineTable(0, 0));
    }

    public ClassEmitter(int access, String name, String superName, LineTable lines) {
        this.name = name;
        this.superName = superName;
        this.lines = lines;
        writer.visit(Opcodes.V21, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER | access, name, null, superName, null);
    }

    /** The name with slashes. */
    public String name() {
        return name;
    }

    public LineTable lines() {
        return lines;
    }

    public void addField(int access, Member field) {
        writer.visitField(Opcodes.ACC_PUBLIC | access, field.name(), field.descriptor(), null, null);
    }

    void addIntConstant(String field, int value) {
        writer.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, field, "I", null, value);
    }

    /** Adds a static final field, and an initializer that gets its value from {@code source(Class)}. */
    public void addConstantField(Member field, Member source) {
        addField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, field);
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        code.visitLdcInsn(Type.getObjectType(name));
        Instructions.use(code, source);
        code.visitTypeInsn(Opcodes.CHECKCAST, Type.getType(field.descriptor()).getInternalName());
        code.visitFieldInsn(Opcodes.PUTSTATIC, name, field.name(), field.descriptor());
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(1, 0);
    }

    /** Adds static final fields of one type, and an initializer that gets an array of their values likewise. */
    public void addConstantFields(List<Member> fields, Member source) {
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        code.visitLdcInsn(Type.getObjectType(name));
        Instructions.use(code, source);
        code.visitTypeInsn(Opcodes.CHECKCAST, "[" + fields.getFirst().descriptor());
        for (int i = 0; i < fields.size(); i++) {
            Member field = fields.get(i);
            addField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, field);
            code.visitInsn(Opcodes.DUP);
            Instructions.pushInt(code, i);
            code.visitInsn(Opcodes.AALOAD);
            code.visitFieldInsn(Opcodes.PUTSTATIC, name, field.name(), field.descriptor());
        }
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(3, 0);
    }

    /** Adds a field that is set once, and that partial evaluation may therefore fold. */
    public void addStableField(Member field) {
        writer.visitField(Opcodes.ACC_PUBLIC, field.name(), field.descriptor(), null, null)
                .visitAnnotation(COMPILATION_FINAL, true)
                .visitEnd();
    }

    /** Adds a constructor that passes its parameters, which are references, to the superclass's. */
    public void addConstructor(String descriptor, int parameters) {
        MethodVisitor method = startConstructor(descriptor, parameters);
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(parameters + 1, parameters + 1);
    }

    MethodVisitor startConstructor(String descriptor, int parameters) {
        MethodVisitor method = startMethod(0, "<init>", descriptor, false);
        for (int slot = 0; slot <= parameters; slot++) {
            method.visitVarInsn(Opcodes.ALOAD, slot);
        }
        method.visitMethodInsn(Opcodes.INVOKESPECIAL, superName, "<init>", descriptor, false);
        return method;
    }

    public void addAbstractMethod(Member method) {
        startMethod(Opcodes.ACC_ABSTRACT, method.name(), method.descriptor(), false);
    }

    /** Adds an instance method, whose graph has {@code this} as its first parameter. */
    public void addMethod(String methodName, Graph graph) {
        new MethodEmitter(startMethod(0, methodName, graph.descriptor(1), false), graph, lines).emitWhole();
    }

    /**
     * Adds a static method, and returns its size.
     *
     * @param opaque whether partial evaluation must call the method instead of inlining it
     */
    public int addStaticMethod(String methodName, Graph graph, boolean opaque) {
        return new MethodEmitter(startMethod(Opcodes.ACC_STATIC, methodName, graph.descriptor(0), opaque), graph, lines)
                .emitWhole();
    }

    MethodVisitor startMethod(int access, String methodName, String descriptor, boolean opaque) {
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC | access, methodName, descriptor, null, null);
        if (opaque) {
            AnnotationVisitor boundary = method.visitAnnotation(BOUNDARY, true);
            boundary.visit("transferToInterpreterOnException", false);
            boundary.visitEnd();
        }
        return method;
    }

    public byte[] toBytes() {
        return writer.toByteArray();
    }
}
