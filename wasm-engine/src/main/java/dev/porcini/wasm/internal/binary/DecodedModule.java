package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.TableType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A module as its bytes have it, not yet validated: types are named by index, and the lists of functions, tables,
 * memories, tags and globals leave out imports. Every {@code offset} is where an item starts in {@code bytes}, and a
 * constant expression is the offset of its first instruction. Nothing here may be changed.
 */
@SuppressWarnings("ArrayRecordComponent") // Modules are large, and never compared.
public record DecodedModule(
        byte[] bytes,
        List<Section> sections,
        List<TypeGroup> typeGroups,
        List<Import> imports,
        List<Declaration> functions,
        List<Declaration> tables,
        List<Declaration> memories,
        List<Declaration> tags,
        List<Declaration> globals,
        List<Export> exports,
        @Nullable Start start,
        List<Element> elements,
        boolean hasDataCount,
        List<Code> code,
        List<Data> data) {

    /** Stands for an expression or a type index that an item does not have. */
    public static final int ABSENT = -1;

    /**
     * One section, whose size covers {@code start} to {@code end}.
     *
     * @param name a custom section's name, and otherwise empty
     * @param contents where a custom section goes on after its name, and otherwise {@code start}
     */
    public record Section(SectionKind kind, int offset, int start, int end, String name, int contents) {}

    /**
     * A recursion group.
     *
     * @param explicit whether it is written with {@code rec}
     * @param offsets where each of the types starts
     */
    public record TypeGroup(boolean explicit, List<SubType> types, int[] offsets) {}

    /**
     * A function, table, memory, tag or global, imported or defined.
     *
     * @param typeIndex the type of a function or a tag
     * @param isExact whether this is the import of a function of exactly that type
     * @param type the type of a table, a memory or a global
     * @param initializer the expression of a global or a table, or {@link #ABSENT}
     */
    public record Declaration(
            int offset,
            ExternKind kind,
            int typeIndex,
            boolean isExact,
            @Nullable ExternType type,
            int initializer) {
        public TableType tableType() {
            return (TableType) Objects.requireNonNull(type);
        }

        public MemoryType memoryType() {
            return (MemoryType) Objects.requireNonNull(type);
        }

        public GlobalType globalType() {
            return (GlobalType) Objects.requireNonNull(type);
        }
    }

    /** One import, also where the compact encoding groups it with others. */
    public record Import(int offset, String module, String name, Declaration declaration) {}

    /** One export. */
    public record Export(int offset, String name, ExternKind kind, int index) {}

    /** The start function. */
    public record Start(int offset, int function) {}

    /** An element segment, whose items are function indices or else expressions. {@code flags} is its first number. */
    public record Element(int offset, int flags, int table, int offsetExpression, RefType type, int[] items) {
        public boolean isActive() {
            return (flags & 1) == 0;
        }

        public boolean isDeclarative() {
            return (flags & 3) == 3;
        }

        public boolean hasExpressions() {
            return (flags & 4) != 0;
        }
    }

    /** A function's body: {@code start} is its declaration of locals, and {@code end} is past its last byte. */
    public record Code(int offset, int start, int end) {}

    /** A data segment, whose contents stay in the module's bytes. */
    public record Data(int offset, int memory, int offsetExpression, int start, int length) {
        public boolean isActive() {
            return offsetExpression != ABSENT;
        }
    }
}
