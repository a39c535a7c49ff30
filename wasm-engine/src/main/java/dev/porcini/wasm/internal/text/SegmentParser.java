package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.TableType;
import org.jspecify.annotations.Nullable;

/** Reads element and data segments, and tables and memories, which can have a segment inline. */
final class SegmentParser {
    // The bits of a segment's first byte.
    private static final int ACTIVE = 0;
    private static final int PASSIVE = 1;
    private static final int ACTIVE_WITH_INDEX = 2;
    private static final int DECLARATIVE = 3;
    private static final int HAS_EXPRESSIONS = 4;

    private final Scope scope;
    private final Lexer lexer;
    private final TypeParser types;
    private final ModuleWriter module;
    private final IndexSpace noLocals = new IndexSpace("local");

    /** The items of an element segment: expressions of a type, or function indices where there is no type. */
    private record Items(@Nullable RefType type, int count, ByteSink bytes) {}

    SegmentParser(Scope scope, TypeParser types, ModuleWriter module) {
        this.scope = scope;
        this.lexer = scope.lexer;
        this.types = types;
        this.module = module;
    }

    /** A parser for one constant expression. */
    InstructionParser expression(ByteSink out) {
        return new InstructionParser(scope, types, module, InstructionParser.NO_FUNCTION, noLocals, out);
    }

    void table(int index, int origin) {
        ByteSink out = module.entry(SectionKind.TABLE, origin);
        NumType address = types.addressType();
        if (types.isAtValType()) {
            RefType element = types.refType();
            lexer.expectClause("elem");
            Items items = lexer.token() == Token.OPEN ? expressions(element) : functions(element);
            lexer.close();
            out.tableType(new TableType(address, exactly(items.count), element));
            writeElements(origin, ACTIVE, index, zero(address), items);
            return;
        }
        TableType type = types.tableType(address);
        if (lexer.token() == Token.CLOSE) {
            out.tableType(type);
            lexer.close();
        } else {
            out.fixed(0x0040, 16);
            out.tableType(type);
            expression(out).readToClose();
        }
    }

    void memory(int index, int origin) {
        ByteSink out = module.entry(SectionKind.MEMORY, origin);
        NumType address = types.addressType();
        if (lexer.token() == Token.OPEN) {
            int pageSizeLog2 = types.pageSizeLog2();
            lexer.expectClause("data");
            byte[] contents = lexer.strings();
            lexer.close();
            long pages = contents.length == 0 ? 0 : ((contents.length - 1L) >>> pageSizeLog2) + 1;
            out.memoryType(new MemoryType(address, exactly(pages), false, pageSizeLog2));
            writeData(origin, index, zero(address), contents);
        } else {
            out.memoryType(types.memoryType(address));
        }
        lexer.close();
    }

    void elements(int origin) {
        IndexSpace.skipDeclaration(lexer);
        int mode = lexer.take("declare") ? DECLARATIVE : PASSIVE;
        int table = 0;
        ByteSink offset = module.newSink();
        if (mode == PASSIVE && isAtTarget() && !types.isAtValType()) {
            mode = ACTIVE;
            table = target("table", scope.tables);
            expressionOrList("offset", offset);
        }
        boolean hasIndices = lexer.take("func") || (mode == ACTIVE && !types.isAtValType());
        writeElements(
                origin, mode, table, offset, hasIndices ? functions(RefType.FUNCREF) : expressions(types.refType()));
    }

    void data(int origin) {
        IndexSpace.skipDeclaration(lexer);
        int memory = 0;
        ByteSink offset = null;
        if (isAtTarget()) {
            memory = target("memory", scope.memories);
            offset = module.newSink();
            expressionOrList("offset", offset);
        }
        writeData(origin, memory, offset, lexer.strings());
        lexer.close();
    }

    private boolean isAtTarget() {
        return lexer.token() == Token.OPEN || isAtBareIndex();
    }

    /** In 1.0 the table or the memory stood without a keyword. */
    private boolean isAtBareIndex() {
        return lexer.isIndex() && scope.acceptsOldSegments();
    }

    private int target(String keyword, IndexSpace space) {
        if (!lexer.enter(keyword)) {
            return isAtBareIndex() ? scope.index(space) : 0;
        }
        int index = scope.index(space);
        lexer.close();
        return index;
    }

    private void expressionOrList(String keyword, ByteSink out) {
        if (lexer.enter(keyword)) {
            expression(out).readToClose();
        } else {
            expression(out).readFolded();
        }
    }

    /** Reads expressions up to and including the closing parenthesis. */
    private Items expressions(RefType type) {
        ByteSink items = module.newSink();
        int count = 0;
        for (; lexer.token() != Token.CLOSE; count++) {
            expressionOrList("item", items);
        }
        lexer.close();
        return new Items(type, count, items);
    }

    /** Reads function indices likewise. The short encoding is only for a table that takes any function. */
    private Items functions(RefType element) {
        boolean isShort = element.heapType() == AbstractHeapType.FUNC;
        ByteSink items = module.newSink();
        int count = 0;
        for (; lexer.isIndex(); count++) {
            items.mark(lexer.start());
            if (isShort) {
                items.u32(scope.index(scope.functions));
            } else {
                items.opcode(Opcode.REF_FUNC);
                items.u32(scope.index(scope.functions));
                items.opcode(Opcode.END);
            }
        }
        lexer.close();
        return new Items(isShort ? null : element, count, items);
    }

    private void writeElements(int origin, int mode, int table, ByteSink offset, Items items) {
        RefType type = items.type;
        boolean impliesType = type == null || (type.nullable() && type.heapType() == AbstractHeapType.FUNC);
        int flags = mode == ACTIVE && (table != 0 || !impliesType) ? ACTIVE_WITH_INDEX : mode;
        ByteSink out = module.entry(SectionKind.ELEMENT, origin);
        out.u8(flags | (type == null ? 0 : HAS_EXPRESSIONS));
        if (flags == ACTIVE_WITH_INDEX) {
            out.u32(table);
        }
        out.append(offset);
        out.mark(origin);
        if (flags != ACTIVE) {
            if (type == null) {
                out.u8(0);
            } else {
                out.valType(type);
            }
        }
        out.appendAfter(items.count, items.bytes);
    }

    private void writeData(int origin, int memory, @Nullable ByteSink offset, byte[] contents) {
        ByteSink out = module.entry(SectionKind.DATA, origin);
        out.u8(offset == null ? PASSIVE : memory == 0 ? ACTIVE : ACTIVE_WITH_INDEX);
        if (memory != 0) {
            out.u32(memory);
        }
        if (offset != null) {
            out.append(offset);
        }
        out.sized(contents);
    }

    private static SizeRange exactly(long size) {
        return new SizeRange(size, size);
    }

    private static ByteSink zero(NumType address) {
        ByteSink expression = new ByteSink();
        expression.opcode(address == NumType.I64 ? Opcode.I64_CONST : Opcode.I32_CONST);
        expression.signed(0);
        expression.opcode(Opcode.END);
        return expression;
    }
}
