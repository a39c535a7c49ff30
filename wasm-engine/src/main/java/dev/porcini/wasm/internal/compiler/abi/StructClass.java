package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.runtime.StructLayout;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.syntax.types.RecursionGroup;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import dev.porcini.wasm.internal.syntax.types.StructType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The class of a struct type. It extends its supertype's class, so a cast is the JVM's own, and every module with the type
 * shares it. A struct also carries several results, or more parameters than a JVM method can have.
 */
public final class StructClass {
    private final DefinedType type;
    private final String name;
    private final @Nullable StructClass parent;
    private final Class<? extends WasmStruct> generated;
    private final StructLayout layout;
    private final GeneratedLoader loader = new GeneratedLoader(null, this);

    private StructClass(DefinedType type, StoredClasses stored) {
        this.type = type;
        name = nameOf(type);
        DefinedType supertype = type.supertype();
        parent = supertype == null ? null : of(supertype, stored);
        if (parent != null) {
            loader.share(parent.generated);
        }
        byte[] file = stored.classFile(name);
        generated = loader.define(file != null ? file : stored.keep(emit())).asSubclass(WasmStruct.class);
        layout = new StructLayout(type, generated);
        try {
            generated.getDeclaredField(layoutField().name()).set(null, layout);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError(name, impossible);
        }
    }

    static StructClass of(DefinedType type, StoredClasses stored) {
        if (type.representation() instanceof StructClass known) {
            return known;
        }
        synchronized (type) {
            if (type.representation() instanceof StructClass known) {
                return known;
            }
            StructClass created = new StructClass(type, stored);
            type.setRepresentation(created);
            return created;
        }
    }

    static String nameOf(DefinedType type) {
        return GeneratedLoader.PACKAGE + "Struct" + type.digest();
    }

    /** The type of the struct that carries values of these types. */
    static DefinedType tupleOf(List<ValType> types) {
        List<FieldType> fields = new ArrayList<>();
        for (ValType type : types) {
            fields.add(new FieldType(type, false));
        }
        return RecursionGroup.define(List.of(new SubType(true, List.of(), new StructType(fields))), List.of())
                .getFirst();
    }

    ClassEmitter emit() {
        String superName = parent == null ? Type.getInternalName(WasmStruct.class) : parent.name;
        int inherited = parent == null ? 0 : parent.type.asStruct().fields().size();
        ClassEmitter emitter = new ClassEmitter(type.isFinal() ? Opcodes.ACC_FINAL : 0, name, superName);
        for (int field = inherited; field < type.asStruct().fields().size(); field++) {
            for (Member part : parts(field)) {
                emitter.addField(0, part);
            }
        }
        if (type.descriptor() != null && (parent == null || parent.type.descriptor() == null)) {
            emitter.addField(0, descriptorField());
            addGetter(emitter, "descriptor", descriptorField());
        }
        if (inherited == 0 && holdsPrototype()) {
            addGetter(emitter, "prototypeField", parts(0).getFirst());
        }
        emitter.addConstructor("()V", 0);
        emitter.addField(Opcodes.ACC_STATIC, layoutField());
        GraphBuilder getter = new GraphBuilder(layoutField().descriptor());
        getter.parameter(descriptor());
        getter.exit(Expr.use(layoutField()));
        emitter.addMethod("layout", getter.graph);
        return emitter;
    }

    private void addGetter(ClassEmitter emitter, String method, Member field) {
        GraphBuilder getter = new GraphBuilder(field.descriptor());
        getter.exit(Expr.use(field, getter.parameter(descriptor())));
        emitter.addMethod(method, getter.graph);
    }

    private boolean holdsPrototype() {
        List<FieldType> fields = type.asStruct().fields();
        return type.described() != null
                && !fields.isEmpty()
                && !fields.getFirst().mutable()
                && Matching.matches(fields.getFirst().storage(), RefType.EXTERNREF);
    }

    /** The Java field of a struct's custom descriptor. It costs what any field of a reference does. */
    public Member descriptorField() {
        return Member.field(name, StructLayout.DESCRIPTOR_FIELD, Kind.REFERENCE.descriptor());
    }

    Member layoutField() {
        return Member.staticField(name, "LAYOUT", StructLayout.class.descriptorString());
    }

    /** The descriptor of a field or an array element, or of each half of a vector. */
    public static String descriptorOf(StorageType storage) {
        if (storage instanceof PackedType) {
            return storage == PackedType.I8 ? "B" : "S";
        }
        return Kind.of(storage.unpacked()).descriptor();
    }

    public String name() {
        return name;
    }

    public String descriptor() {
        return "L" + name + ";";
    }

    public Class<?> generated() {
        return generated;
    }

    public StructLayout layout() {
        return layout;
    }

    /** The Java fields of one field: two for a vector, and otherwise one. */
    public List<Member> parts(int field) {
        StorageType storage = type.asStruct().fields().get(field).storage();
        Member first = Member.field(name, StructLayout.fieldName(field), descriptorOf(storage));
        return storage == NumType.V128
                ? List.of(first, Member.field(name, StructLayout.highFieldName(field), "J"))
                : List.of(first);
    }

    /** The Java fields of all fields, and then that of the custom descriptor, if there is one. */
    public List<Member> parts() {
        List<Member> all = new ArrayList<>();
        for (int field = 0; field < type.asStruct().fields().size(); field++) {
            all.addAll(parts(field));
        }
        if (type.descriptor() != null) {
            all.add(descriptorField());
        }
        return all;
    }

    /** A new struct of zeros and nulls. */
    public Expr create() {
        return Expr.create(Member.constructor(name, "()V"));
    }

    /** Stores one value for each of the {@link #parts()}. */
    public void fill(GraphBuilder code, Expr struct, Expr[] values) {
        List<Member> parts = parts();
        for (int i = 0; i < values.length; i++) {
            code.evaluate(Expr.put(parts.get(i), struct, values[i]));
        }
    }

    /** Reads each of the {@link #parts()} of a struct that never changes. */
    public Expr[] read(Expr struct) {
        List<Member> parts = parts();
        Expr[] values = new Expr[parts.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Expr.use(parts.get(i), struct);
        }
        return values;
    }
}
