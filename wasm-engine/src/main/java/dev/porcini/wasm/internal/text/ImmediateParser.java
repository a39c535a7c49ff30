package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.RefType;
import java.util.List;

/** Reads what follows an instruction's name, as the instruction table describes it, and writes the instruction. */
final class ImmediateParser {
    private static final List<String> CATCH_CLAUSES = List.of("catch", "catch_ref", "catch_all", "catch_all_ref");
    private static final IndexSpace NO_FIELDS = new IndexSpace("field");
    private static final int HAS_MEMORY_INDEX = 0x40;

    private final Scope scope;
    private final Lexer lexer;
    private final TypeParser types;
    private final ModuleWriter module;
    private final IndexSpace locals;
    private final Labels labels;
    private final ByteSink vector = new ByteSink();

    ImmediateParser(Scope scope, TypeParser types, ModuleWriter module, IndexSpace locals, Labels labels) {
        this.scope = scope;
        this.lexer = scope.lexer;
        this.types = types;
        this.module = module;
        this.locals = locals;
        this.labels = labels;
    }

    void instruction(Opcode named, ByteSink out) {
        if (named.immediates() == Immediates.HEAP_TYPE && named != Opcode.REF_NULL) {
            RefType type = types.refType();
            out.opcode(type.nullable() ? nullableForm(named) : named);
            out.heapType(type.heapType());
            return;
        }
        Opcode opcode = named == Opcode.SELECT && lexer.clause().equals("result") ? Opcode.SELECT_TYPED : named;
        out.opcode(opcode);
        switch (opcode.immediates()) {
            case NONE -> {}
            case ZERO_BYTE -> out.u8(0);
            case BLOCK_TYPE -> types.blockType(out);
            case BLOCK_TYPE_CATCHES -> catchingBlock(out);
            case LABEL -> out.u32(labels.read());
            case LABEL_TABLE -> labelTable(out);
            case FUNCTION -> out.u32(scope.index(scope.functions));
            case TYPE -> out.u32(scope.index(scope.types));
            case LOCAL -> out.u32(scope.index(locals));
            case GLOBAL -> out.u32(scope.index(scope.globals));
            case TAG -> out.u32(scope.index(scope.tags));
            case ELEMENT -> out.u32(scope.index(scope.elements));
            case DATA -> out.u32(scope.index(dataSegments()));
            case TABLE -> out.u32(scope.optionalIndex(scope.tables));
            case MEMORY -> out.u32(scope.optionalIndex(scope.memories));
            case TYPE_TABLE -> indirectCall(out);
            case TYPE_FIELD -> field(out);
            case TYPE_COUNT -> {
                out.u32(scope.index(scope.types));
                out.u64(lexer.unsigned(32, "a count"));
            }
            case TYPE_DATA -> pair(scope.types, dataSegments(), out);
            case TYPE_ELEMENT -> pair(scope.types, scope.elements, out);
            case TYPE_TYPE -> pair(scope.types, scope.types, out);
            case TABLE_TABLE -> optionalPair(scope.tables, out);
            case MEMORY_MEMORY -> optionalPair(scope.memories, out);
            case ELEMENT_TABLE -> segmentAndTarget(scope.elements, scope.tables, out);
            case DATA_MEMORY -> segmentAndTarget(dataSegments(), scope.memories, out);
            case MEMARG -> memoryArgument(opcode, scope.optionalIndex(scope.memories), out);
            case MEMARG_LANE -> {
                memoryArgument(opcode, isFollowedByMore() ? scope.index(scope.memories) : 0, out);
                lane(out);
            }
            case LANE -> lane(out);
            case SHUFFLE -> shuffle(out);
            case I32 -> out.signed(lexer.constant(LaneFormat.I32X4));
            case I64 -> out.signed(lexer.constant(LaneFormat.I64X2));
            case F32 -> out.fixed(lexer.constant(LaneFormat.F32X4), 32);
            case F64 -> out.fixed(lexer.constant(LaneFormat.F64X2), 64);
            case V128 -> vectorConstant(out);
            case RESULT_TYPES -> out.valTypes(types.results());
            case HEAP_TYPE -> out.heapType(types.heapType());
            case CAST -> cast(out);
        }
    }

    private static Opcode nullableForm(Opcode cast) {
        return switch (cast) {
            case REF_TEST -> Opcode.REF_TEST_NULL;
            case REF_CAST -> Opcode.REF_CAST_NULL;
            default -> Opcode.REF_CAST_DESC_EQ_NULL;
        };
    }

    private IndexSpace dataSegments() {
        module.requireDataCount();
        return scope.data;
    }

    private void catchingBlock(ByteSink out) {
        types.blockType(out);
        vector.clear();
        int count = 0;
        for (; CATCH_CLAUSES.contains(lexer.clause()); count++) {
            int kind = CATCH_CLAUSES.indexOf(lexer.clause());
            lexer.expectClause(lexer.clause());
            vector.u8(kind);
            if (kind < CATCH_CLAUSES.indexOf("catch_all")) {
                vector.u32(scope.index(scope.tags));
            }
            vector.u32(labels.read());
            lexer.close();
        }
        out.appendAfter(count, vector);
    }

    private void labelTable(ByteSink out) {
        vector.clear();
        vector.u32(labels.read());
        int count = 0;
        for (; lexer.isIndex(); count++) {
            vector.u32(labels.read());
        }
        out.appendAfter(count, vector);
    }

    private void indirectCall(ByteSink out) {
        int table = scope.optionalIndex(scope.tables);
        out.u32(types.typeUse(TypeParser.Parameters.ANONYMOUS));
        out.u32(table);
    }

    private void field(ByteSink out) {
        int type = scope.index(scope.types);
        out.u32(type);
        out.u32(scope.index(scope.fields.getOrDefault(type, NO_FIELDS)));
    }

    private void pair(IndexSpace first, IndexSpace second, ByteSink out) {
        out.u32(scope.index(first));
        out.u32(scope.index(second));
    }

    private void optionalPair(IndexSpace space, ByteSink out) {
        if (lexer.isIndex()) {
            pair(space, space, out);
        } else {
            out.fixed(0, 16);
        }
    }

    private void segmentAndTarget(IndexSpace segments, IndexSpace targets, ByteSink out) {
        int target = isFollowedByMore() ? scope.index(targets) : 0;
        out.u32(scope.index(segments));
        out.u32(target);
    }

    /** Whether an index is next and another immediate follows it, which makes it the optional table or memory. */
    boolean isFollowedByMore() {
        if (!lexer.isIndex()) {
            return false;
        }
        int start = lexer.start();
        lexer.advance();
        boolean more = lexer.isIndex() || lexer.token() == Token.OFFSET || lexer.token() == Token.ALIGN;
        lexer.seek(start);
        return more;
    }

    private void memoryArgument(Opcode opcode, int memory, ByteSink out) {
        long offset = lexer.token() == Token.OFFSET ? scope.size(Token.OFFSET, "an offset") : 0;
        int start = lexer.start();
        long alignment =
                lexer.token() == Token.ALIGN ? lexer.unsigned(Token.ALIGN, 64, "an alignment") : opcode.width();
        if (Long.bitCount(alignment) != 1) {
            throw lexer.error(start, "alignment must be a power of two");
        }
        out.u8(Long.numberOfTrailingZeros(alignment) | (memory == 0 ? 0 : HAS_MEMORY_INDEX));
        if (memory != 0) {
            out.u32(memory);
        }
        out.u64(offset);
    }

    private void lane(ByteSink out) {
        out.u8((int) lexer.unsigned(8, "a lane index"));
    }

    private void shuffle(ByteSink out) {
        requireNumbers(LaneFormat.I8X16, "invalid lane length");
        while (lexer.isNumber()) {
            if (lexer.token() != Token.NATURAL) {
                throw lexer.error("i8 constant out of range");
            }
            lane(out);
        }
    }

    private void vectorConstant(ByteSink out) {
        LaneFormat shape = LaneFormat.read(lexer);
        requireNumbers(shape, "wrong number of lane literals");
        while (lexer.isNumber()) {
            out.fixed(lexer.constant(shape), shape.laneBits());
        }
    }

    /** Looks ahead for one number a lane, since a wrong count is reported before a wrong value. */
    private void requireNumbers(LaneFormat shape, String problem) {
        int start = lexer.start();
        int count = 0;
        for (; lexer.isNumber(); lexer.advance()) {
            count++;
        }
        if (lexer.token() == Token.RESERVED || lexer.keyword().startsWith("nan:")) {
            throw lexer.unexpected("a number");
        }
        if (count != shape.lanes()) {
            throw lexer.error(start, problem + ": expected " + shape.lanes() + ", found " + count);
        }
        lexer.seek(start);
    }

    private void cast(ByteSink out) {
        int label = labels.read();
        RefType source = types.refType();
        RefType target = types.refType();
        out.u8((source.nullable() ? 1 : 0) | (target.nullable() ? 2 : 0));
        out.u32(label);
        out.heapType(source.heapType());
        out.heapType(target.heapType());
    }
}
