package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A module's subclass of {@link Instance}, and the expressions with which code reaches each part of an instance. The first
 * few thousand tables, memories, globals and imported functions have fields; the rest are found through the arrays.
 */
public final class InstanceClass {
    public static final String NAME = GeneratedLoader.PACKAGE + "ModuleInstance";
    public static final String DESCRIPTOR = "L" + NAME + ";";
    public static final Member MEMORY_BASE = Member.field(NAME, "memoryBase", "J");
    public static final Member MEMORY_SIZE = Member.field(NAME, "memorySize", "J");

    private static final int MAX_FIELDS = 4_000;
    private static final int FIELDS_PER_METHOD = 200;
    private static final String GLOBAL = Type.getInternalName(Global.class);
    private static final Member FUNCTION =
            Member.method(Opcodes.INVOKEVIRTUAL, NAME, "function", "(I)" + Signature.FUNCTION);

    private final ValidModule module;

    /** By name, which stands for the index space and then the index. */
    private final Map<String, Member> fields = new HashMap<>();

    /** Chooses the fields, and writes the class to a {@link #newEmitter}. */
    InstanceClass(ValidModule module, ClassEmitter emitter) {
        this.module = module;
        new Writer(emitter).write();
    }

    static ClassEmitter newEmitter() {
        return new ClassEmitter(Opcodes.ACC_FINAL, NAME, Type.getInternalName(Instance.class));
    }

    public Expr table(Expr instance, int index) {
        return fieldOrElement("t" + index, instance, "tables", Table.class, index);
    }

    public Expr memory(Expr instance, int index) {
        return fieldOrElement("m" + index, instance, "memories", Memory.class, index);
    }

    public Expr tag(Expr instance, int index) {
        return element(instance, "tags", Tag.class, index);
    }

    public Expr function(Expr instance, int index) {
        Member field = fields.get("f" + index);
        return field != null ? Expr.use(field, instance) : Expr.use(FUNCTION, instance, Expr.of(index));
    }

    /** Reads a global, or one half of a vector. A mutable one's read is a field's, whose setter writes it. */
    public Expr global(Expr instance, int index, int part) {
        GlobalType type = module.globals().get(index);
        Expr constant = constantOf(index);
        if (constant != null) {
            return constant;
        }
        int effects = type.mutable() ? Expr.READS : 0;
        Member own = fields.get(valueName(index, part));
        if (own != null) {
            return Expr.use(own, effects, Expr.NO_OFFSET, instance);
        }
        Expr cell = fieldOrElement("c" + index, instance, "globals", Global.class, index);
        return Expr.use(cellField(type.value(), part), effects, Expr.NO_OFFSET, cell);
    }

    /** The value of an immutable global that is initialized by one scalar constant. */
    private @Nullable Expr constantOf(int index) {
        GlobalType type = module.globals().get(index);
        if (type.mutable() || index < module.importedGlobals()) {
            return null;
        }
        int initializer = module.globalInitializers()[index - module.importedGlobals()];
        InstructionReader reader = new InstructionReader(module.bytes(), initializer, Features.ALL);
        Opcode opcode = reader.next();
        long bits = reader.constant();
        boolean scalar = opcode == Opcode.I32_CONST
                || opcode == Opcode.I64_CONST
                || opcode == Opcode.F32_CONST
                || opcode == Opcode.F64_CONST;
        return scalar && reader.next() == Opcode.END ? Expr.constant(Kind.of(type.value()), bits) : null;
    }

    /** Graal remembers by name alone, across modules, whether a field is stable. So the name must tell. */
    private String valueName(int index, int part) {
        return (module.globals().get(index).mutable() ? "var" : "val") + (part == 0 ? "" : "High") + index;
    }

    private static Member cellField(ValType type, int part) {
        String name = type instanceof RefType
                ? "reference"
                : type == NumType.V128 ? (part == 0 ? "i64" : "high") : type.toString();
        return Member.field(GLOBAL, name, Kind.of(type).descriptor());
    }

    private Expr fieldOrElement(String name, Expr instance, String array, Class<?> type, int index) {
        Member field = fields.get(name);
        return field != null ? Expr.use(field, instance) : element(instance, array, type, index);
    }

    private static Expr element(Expr instance, String array, Class<?> type, int index) {
        Expr elements = Expr.use(Member.field(NAME, array, "[" + type.descriptorString()), instance);
        return Expr.op(Opcodes.AALOAD, Kind.REFERENCE, elements, Expr.of(index));
    }

    /** What is needed only while the class is written. */
    private final class Writer {
        private final ClassEmitter emitter;
        private final BitSet exportedGlobals = new BitSet();
        private final List<GraphBuilder> binders = new ArrayList<>();

        Writer(ClassEmitter emitter) {
            this.emitter = emitter;
        }

        void write() {
            for (ValidModule.Export export : module.exports()) {
                if (export.kind() == ExternKind.GLOBAL) {
                    exportedGlobals.set(export.index());
                }
            }
            for (int i = 0; i < module.tables().size() && hasRoom(); i++) {
                bind("t" + i, Table.class.descriptorString(), true, table(self(), i));
            }
            for (int i = 0; i < module.memories().size() && hasRoom(); i++) {
                bind("m" + i, Memory.class.descriptorString(), true, memory(self(), i));
            }
            bindGlobals(true);
            for (int i = 0; i < module.importedFunctions() && hasRoom(); i++) {
                bind("f" + i, Signature.FUNCTION, true, function(self(), i));
            }
            bindGlobals(false);
            addMethods();
        }

        private void bindGlobals(boolean mutable) {
            for (int i = 0; i < module.globals().size() && hasRoom(); i++) {
                GlobalType type = module.globals().get(i);
                if (type.mutable() != mutable || constantOf(i) != null) {
                    continue;
                }
                if (mutable && (i < module.importedGlobals() || exportedGlobals.get(i))) {
                    bind("c" + i, Global.class.descriptorString(), true, element(self(), "globals", Global.class, i));
                } else {
                    for (int part = 0; part < Kind.parts(type.value()); part++) {
                        bind(valueName(i, part), Kind.of(type.value()).descriptor(), !mutable, global(self(), i, part));
                    }
                }
            }
        }

        private boolean hasRoom() {
            return fields.size() < MAX_FIELDS;
        }

        /** The receiver of the method that will bind the next field. */
        private Expr self() {
            if (fields.size() >= binders.size() * FIELDS_PER_METHOD) {
                binders.add(new GraphBuilder("V"));
                binders.getLast().parameter(DESCRIPTOR);
            }
            return binders.getLast().graph.parameters.getFirst().value;
        }

        private void bind(String name, String descriptor, boolean stable, Expr value) {
            Member field = Member.field(NAME, name, descriptor);
            if (stable) {
                emitter.addStableField(field);
            } else {
                emitter.addField(0, field);
            }
            Expr self = self();
            binders.getLast().evaluate(Expr.put(field, self, value));
            fields.put(name, field);
        }

        private void addMethods() {
            String parameters = ValidModule.class.descriptorString()
                    + CodeSource.class.descriptorString()
                    + Limits.class.descriptorString();
            emitter.addConstructor("(" + parameters + ")V", 3);
            GraphBuilder all = new GraphBuilder("V");
            Expr self = all.parameter(DESCRIPTOR);
            for (int i = 0; i < binders.size(); i++) {
                binders.get(i).exit(null);
                emitter.addMethod("bind" + i, binders.get(i).graph);
                all.evaluate(Expr.use(Member.method(Opcodes.INVOKEVIRTUAL, NAME, "bind" + i, "()V"), self));
            }
            all.exit(null);
            emitter.addMethod("bindFields", all.graph);
        }
    }
}
