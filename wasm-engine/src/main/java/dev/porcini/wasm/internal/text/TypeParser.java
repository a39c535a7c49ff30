package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads types, and keeps the type section, which grows by each signature that is written inline. */
final class TypeParser {
    /** What a use of a type does with identifiers for its parameters. */
    enum Parameters {
        /** In a block or an indirect call. */
        ANONYMOUS,
        /** In a type definition, an import or a tag. */
        IGNORED
    }

    private static final int NO_INDEX = -1;

    private final Scope scope;
    private final Lexer lexer;
    private final ModuleWriter module;

    /** The encoding of each type that is a function's, and its number of parameters. */
    private final List<@Nullable Signature> signatures = new ArrayList<>();

    /** The types that an inline signature can stand for: final, with no supertype, and alone in their group. */
    private final Map<String, Integer> plainTypes = new HashMap<>();

    private final List<ValType> params = new ArrayList<>();
    private final List<ValType> results = new ArrayList<>();

    private record Signature(String encoding, int paramCount) {}

    TypeParser(Scope scope, ModuleWriter module) {
        this.scope = scope;
        this.lexer = scope.lexer;
        this.module = module;
    }

    boolean isAtValType() {
        return lexer.valType() != null || lexer.clause().equals("ref");
    }

    ValType valType() {
        ValType type = lexer.valType();
        if (type == null) {
            return longRefType("a value type");
        }
        lexer.advance();
        return type;
    }

    RefType refType() {
        return lexer.valType() instanceof RefType ? (RefType) valType() : longRefType("a reference type");
    }

    private RefType longRefType(String expected) {
        if (!lexer.enter("ref")) {
            throw lexer.unexpectedClause(expected);
        }
        RefType type = new RefType(lexer.take("null"), heapType());
        lexer.close();
        return type;
    }

    HeapType heapType() {
        if (lexer.isIndex()) {
            return new TypeIndex(scope.index(scope.types));
        }
        if (lexer.enter("exact")) {
            HeapType exact = new ExactType(new TypeIndex(scope.index(scope.types)));
            lexer.close();
            return exact;
        }
        for (AbstractHeapType type : AbstractHeapType.values()) {
            if (lexer.take(type.toString())) {
                return type;
            }
        }
        throw lexer.unexpected("a heap type such as func or extern");
    }

    /** Reads the rest of a {@code (rec ...)}. */
    void recursionGroup(int origin) {
        ByteSink members = module.newSink();
        int first = signatures.size();
        boolean isPlain = false;
        for (members.mark(lexer.start()); lexer.enter("type"); members.mark(lexer.start())) {
            isPlain = definition(members);
        }
        lexer.close();
        ByteSink out = module.entry(SectionKind.TYPE, origin);
        out.u8(0x4E);
        out.appendAfter(signatures.size() - first, members);
        if (isPlain && signatures.size() == first + 1) {
            offerForInlineUse(first);
        }
    }

    /** Reads the rest of a {@code (type ...)} outside a recursion group. */
    void singleType(int origin) {
        if (definition(module.entry(SectionKind.TYPE, origin))) {
            offerForInlineUse(signatures.size() - 1);
        }
    }

    private void offerForInlineUse(int index) {
        Signature signature = signatures.get(index);
        if (signature != null) {
            plainTypes.putIfAbsent(signature.encoding, index);
        }
    }

    /** Reads the rest of a definition, and says whether it is final and has no supertype or other clause. */
    private boolean definition(ByteSink out) {
        IndexSpace.skipDeclaration(lexer);
        boolean isPlain = true;
        boolean hasSub = lexer.enter("sub");
        if (hasSub) {
            boolean isFinal = lexer.take("final");
            ByteSink supertypes = new ByteSink();
            int count = 0;
            for (; lexer.isIndex(); count++) {
                supertypes.u32(scope.index(scope.types));
            }
            isPlain = isFinal && count == 0;
            if (!isPlain) {
                out.u8(isFinal ? 0x4F : 0x50);
                out.appendAfter(count, supertypes);
            }
        }
        isPlain &= !clause("describes", SubType.DESCRIBES_CODE, out);
        isPlain &= !clause("descriptor", SubType.DESCRIPTOR_CODE, out);
        signatures.add(compositeType(out));
        if (hasSub) {
            lexer.close();
        }
        lexer.close();
        return isPlain;
    }

    /** Reads a clause that names a type if it is next, and says whether it was. */
    private boolean clause(String keyword, int code, ByteSink out) {
        boolean isPresent = lexer.enter(keyword);
        if (isPresent) {
            out.u8(code);
            out.u32(scope.index(scope.types));
            lexer.close();
        }
        return isPresent;
    }

    private @Nullable Signature compositeType(ByteSink out) {
        Signature signature = null;
        if (lexer.enter("func")) {
            readSignature(Parameters.IGNORED, null);
            signature = signature();
            out.bytes(signature.encoding.getBytes(ISO_8859_1));
        } else if (lexer.enter("array")) {
            out.u8(0x5E);
            fieldType(out);
        } else if (lexer.enter("struct")) {
            structType(out);
        } else {
            throw lexer.unexpectedClause("(func ...), (struct ...) or (array ...)");
        }
        lexer.close();
        return signature;
    }

    private void structType(ByteSink out) {
        IndexSpace names = new IndexSpace("field");
        ByteSink fields = new ByteSink();
        while (lexer.enter("field")) {
            if (IndexSpace.isAtDeclaration(lexer)) {
                names.declare(lexer);
                fieldType(fields);
            } else {
                while (lexer.token() != Token.CLOSE) {
                    names.add(null);
                    fieldType(fields);
                }
            }
            lexer.close();
        }
        scope.fields.put(signatures.size(), names);
        out.u8(0x5F);
        out.appendAfter(names.size(), fields);
    }

    private void fieldType(ByteSink out) {
        mutableType(out, true);
    }

    void globalType(ByteSink out) {
        mutableType(out, false);
    }

    private void mutableType(ByteSink out, boolean mayBePacked) {
        boolean mutable = lexer.enter("mut");
        if (mayBePacked && lexer.take("i8")) {
            out.u8(0x78);
        } else if (mayBePacked && lexer.take("i16")) {
            out.u8(0x77);
        } else {
            out.valType(valType());
        }
        if (mutable) {
            lexer.close();
        }
        out.u8(mutable ? 1 : 0);
    }

    /** Reads {@code (type x)? (param ...)* (result ...)*}, and gives the type's index. */
    int typeUse(Parameters parameters) {
        int origin = lexer.start();
        long index = optionalTypeIndex();
        readSignature(parameters, null);
        return resolve(index, origin);
    }

    /** As {@link #typeUse}, and adds the parameters to a function's locals. */
    int functionTypeUse(IndexSpace locals) {
        int origin = lexer.start();
        long given = optionalTypeIndex();
        readSignature(Parameters.IGNORED, locals);
        int index = resolve(given, origin);
        Signature signature = signatureAt(index);
        while (signature != null && locals.size() < signature.paramCount) {
            locals.add(null);
        }
        return index;
    }

    /** Fails unless a function's type is known by now, without which its locals have no numbers. */
    void requireSignature(int index, int origin) {
        if (signatureAt(index) == null) {
            boolean exists = Integer.compareUnsigned(index, signatures.size()) < 0;
            scope.defer(origin, (exists ? "non-function type " : "unknown type ") + Integer.toUnsignedString(index));
        }
    }

    void blockType(ByteSink out) {
        if (lexer.token() != Token.OPEN) {
            out.u8(0x40);
            return;
        }
        int origin = lexer.start();
        long index = optionalTypeIndex();
        readSignature(Parameters.ANONYMOUS, null);
        if (index != NO_INDEX || !params.isEmpty() || results.size() > 1) {
            out.signed(Integer.toUnsignedLong(resolve(index, origin)));
        } else if (results.isEmpty()) {
            out.u8(0x40);
        } else {
            out.valType(results.getFirst());
        }
    }

    /** Reads any number of {@code (result ...)}. The list is good until the next type is read. */
    List<ValType> results() {
        results.clear();
        while (lexer.enter("result")) {
            while (lexer.token() != Token.CLOSE) {
                results.add(valType());
            }
            lexer.close();
        }
        return results;
    }

    /** Reads the rest of a {@code (param ...)} or a {@code (local ...)}. */
    void declarations(@Nullable IndexSpace names, List<ValType> types) {
        if (IndexSpace.isAtDeclaration(lexer)) {
            (names == null ? new IndexSpace("local") : names).declare(lexer);
            types.add(valType());
        } else {
            while (lexer.token() != Token.CLOSE) {
                types.add(valType());
                if (names != null) {
                    names.add(null);
                }
            }
        }
        lexer.close();
    }

    private long optionalTypeIndex() {
        if (!lexer.enter("type")) {
            return NO_INDEX;
        }
        int index = scope.index(scope.types);
        lexer.close();
        return Integer.toUnsignedLong(index);
    }

    private void readSignature(Parameters parameters, @Nullable IndexSpace locals) {
        params.clear();
        while (lexer.enter("param")) {
            if (parameters == Parameters.ANONYMOUS && IndexSpace.isAtDeclaration(lexer)) {
                throw lexer.unexpected("a value type, as these parameters have no names");
            }
            declarations(locals, params);
        }
        results();
    }

    /** Checks the signature just read against a given type, or finds or adds a type for it. */
    private int resolve(long given, int origin) {
        if (given != NO_INDEX) {
            int index = (int) given;
            if (!params.isEmpty() || !results.isEmpty()) {
                if (!scope.isLenient()) {
                    requireSignature(index, origin);
                }
                Signature declared = signatureAt(index);
                if (declared != null && !declared.encoding.equals(signature().encoding)) {
                    scope.defer(origin, "inline function type does not match explicit type");
                }
            }
            return index;
        }
        Signature signature = signature();
        Integer existing = plainTypes.putIfAbsent(signature.encoding, signatures.size());
        if (existing != null) {
            return existing;
        }
        module.entry(SectionKind.TYPE, origin).bytes(signature.encoding.getBytes(ISO_8859_1));
        signatures.add(signature);
        return signatures.size() - 1;
    }

    private @Nullable Signature signatureAt(int index) {
        return index >= 0 && index < signatures.size() ? signatures.get(index) : null;
    }

    private Signature signature() {
        ByteSink encoding = new ByteSink();
        encoding.u8(0x60);
        encoding.valTypes(params);
        encoding.valTypes(results);
        return new Signature(new String(encoding.toArray(), ISO_8859_1), params.size());
    }

    /** Reads an optional {@code i32} or {@code i64}. */
    NumType addressType() {
        if (!(lexer.valType() instanceof NumType type)) {
            return NumType.I32;
        }
        if (type != NumType.I32 && type != NumType.I64) {
            throw lexer.error("malformed address type, expected i32 or i64");
        }
        lexer.advance();
        return type;
    }

    TableType tableType(NumType address) {
        return new TableType(address, sizeRange(), refType());
    }

    MemoryType memoryType(NumType address) {
        return new MemoryType(address, sizeRange(), lexer.take("shared"), pageSizeLog2());
    }

    int pageSizeLog2() {
        if (!lexer.enter("pagesize")) {
            return MemoryType.DEFAULT_PAGE_SIZE_LOG2;
        }
        int start = lexer.start();
        long size = lexer.unsigned(64, "a page size");
        if (Long.bitCount(size) != 1) {
            throw lexer.error(start, "invalid custom page size: it must be a power of two");
        }
        lexer.close();
        return Long.numberOfTrailingZeros(size);
    }

    private SizeRange sizeRange() {
        long minimum = scope.size(Token.NATURAL, "a minimum size");
        return lexer.token() == Token.NATURAL
                ? new SizeRange(minimum, scope.size(Token.NATURAL, "a maximum size"))
                : new SizeRange(minimum, null);
    }
}
