package dev.porcini.wasm.internal.binary;

import static dev.porcini.wasm.internal.binary.ByteReader.malformed;
import static dev.porcini.wasm.internal.binary.DecodedModule.ABSENT;

import dev.porcini.wasm.internal.binary.DecodedModule.Code;
import dev.porcini.wasm.internal.binary.DecodedModule.Data;
import dev.porcini.wasm.internal.binary.DecodedModule.Declaration;
import dev.porcini.wasm.internal.binary.DecodedModule.Element;
import dev.porcini.wasm.internal.binary.DecodedModule.Export;
import dev.porcini.wasm.internal.binary.DecodedModule.Import;
import dev.porcini.wasm.internal.binary.DecodedModule.Section;
import dev.porcini.wasm.internal.binary.DecodedModule.Start;
import dev.porcini.wasm.internal.binary.DecodedModule.TypeGroup;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the sections of a module. */
public final class ModuleDecoder {
    private static final int MAGIC = 0x6D736100;
    private static final int VERSION = 1;
    private static final int COMPONENT_LAYER = 1;
    public static final int ITEMS_WITH_TYPES = 0x7F;
    public static final int ITEMS_OF_ONE_TYPE = 0x7E;
    private static final int TABLE_WITH_INITIALIZER = 0x40;
    private static final RefType FUNCTION_ITEM = new RefType(false, AbstractHeapType.FUNC);
    private static final ExternKind[] KINDS = ExternKind.values();

    private final byte[] bytes;
    private final Limits limits;
    private final boolean scansBodies;
    private final InstructionReader in;
    private final TypeDecoder types;
    private final ExpressionScanner scanner;

    private final List<Section> sections = new ArrayList<>();
    private final List<TypeGroup> typeGroups = new ArrayList<>();
    private final List<Import> imports = new ArrayList<>();
    private final List<Declaration> functions = new ArrayList<>();
    private final List<Declaration> tables = new ArrayList<>();
    private final List<Declaration> memories = new ArrayList<>();
    private final List<Declaration> tags = new ArrayList<>();
    private final List<Declaration> globals = new ArrayList<>();
    private final List<Export> exports = new ArrayList<>();
    private final List<Element> elements = new ArrayList<>();
    private final List<Code> code = new ArrayList<>();
    private final List<Data> data = new ArrayList<>();
    private @Nullable Start start;
    private long dataCount = ABSENT;
    private int firstDataUse = ABSENT;
    private int importedTables;
    private int importedMemories;

    private ModuleDecoder(byte[] bytes, Features features, Limits limits, boolean scansBodies) {
        this.bytes = bytes;
        this.limits = limits;
        this.scansBodies = scansBodies;
        in = new InstructionReader(bytes, 0, features);
        types = new TypeDecoder(in, limits);
        scanner = new ExpressionScanner(in);
    }

    /**
     * Decodes a whole module, in sequence, so that the error is the one that the reference interpreter reports.
     *
     * @throws ModuleException if the module is malformed or past a limit
     */
    public static DecodedModule decode(byte[] bytes, Features features, Limits limits) {
        return new ModuleDecoder(bytes, features, limits, true).module();
    }

    /**
     * Decodes all but the insides of function bodies, for a caller that goes on to read them itself.
     *
     * @throws ModuleException if the rest is malformed or past a limit
     */
    public static DecodedModule decodeOutline(byte[] bytes, Features features, Limits limits) {
        return new ModuleDecoder(bytes, features, limits, false).module();
    }

    private DecodedModule module() {
        limits.check(ImplementationLimit.MODULE_BYTES, bytes.length, 0);
        header();
        SectionKind last = SectionKind.CUSTOM;
        while (!in.atEnd()) {
            int offset = in.position();
            SectionKind kind = sectionKind();
            if (kind != SectionKind.CUSTOM) {
                if (kind.compareTo(last) <= 0) {
                    throw malformed(
                            offset,
                            "unexpected content after last section: the ",
                            kind.keyword(),
                            kind == last ? " section is repeated" : " section is out of order");
                }
                last = kind;
            }
            section(kind, offset);
        }
        checkCounts();
        return new DecodedModule(
                bytes,
                sections,
                typeGroups,
                imports,
                functions,
                tables,
                memories,
                tags,
                globals,
                exports,
                start,
                elements,
                dataCount != ABSENT,
                code,
                data);
    }

    private void header() {
        if (in.fixed(4) != MAGIC) {
            throw malformed(0, "magic header not detected");
        }
        long version = in.fixed(4);
        if (version >>> 16 == COMPONENT_LAYER) {
            throw malformed(
                    4,
                    "unknown binary version: this is a component, not a core module; docs/components.md shows how to run one");
        }
        if (version != VERSION) {
            throw malformed(4, "unknown binary version ", version);
        }
    }

    private SectionKind sectionKind() {
        int offset = in.position();
        int id = in.u8();
        SectionKind kind = SectionKind.of(id);
        if (kind == null) {
            throw malformed(offset, "malformed section id ", id);
        }
        if (kind == SectionKind.TAG) {
            requireTags(offset, "malformed section id");
        } else if (kind == SectionKind.DATA_COUNT) {
            in.require(Feature.BULK_MEMORY, offset, "malformed section id");
        }
        return kind;
    }

    private void requireTags(int offset, String reason) {
        if (!in.features().has(Feature.LEGACY_EXCEPTIONS)) {
            in.require(Feature.EXCEPTIONS, offset, reason);
        }
    }

    private void section(SectionKind kind, int offset) {
        int size = in.u32();
        int first = in.position();
        if (size < 0 || size > bytes.length - offset - 1) {
            throw truncated(kind, offset, size);
        }
        String name = kind == SectionKind.CUSTOM ? in.name() : "";
        sections.add(new Section(kind, offset, first, first + size, name, in.position()));
        contents(kind, first + size);
        checkSize(offset, first, size);
    }

    /** The error for a section that ends after the module. A fault in the bytes that are there comes earlier. */
    private ModuleException truncated(SectionKind kind, int offset, int size) {
        int left = bytes.length - in.position();
        try {
            contents(kind, bytes.length);
        } catch (ModuleException fault) {
            if (!in.isExhausted()) {
                return fault;
            }
        }
        return malformed(
                offset, "length out of bounds: the ", kind.keyword(), " section needs ", size, " bytes and has ", left);
    }

    private void contents(SectionKind kind, int end) {
        int first = in.position();
        switch (kind) {
            case CUSTOM -> in.skip(end - first);
            case TYPE -> {
                for (int left = in.count(limits, ImplementationLimit.RECURSION_GROUPS, 0); left > 0; left--) {
                    typeGroups.add(types.group());
                }
            }
            case IMPORT -> importSection();
            case FUNCTION ->
                definitions(functions, ExternKind.FUNCTION, in.count(limits, ImplementationLimit.FUNCTIONS, 0));
            case TABLE ->
                definitions(tables, ExternKind.TABLE, in.count(limits, ImplementationLimit.TABLES, importedTables));
            case MEMORY ->
                definitions(
                        memories, ExternKind.MEMORY, in.count(limits, ImplementationLimit.MEMORIES, importedMemories));
            case TAG -> definitions(tags, ExternKind.TAG, in.count(limits, ImplementationLimit.TAGS, 0));
            case GLOBAL -> definitions(globals, ExternKind.GLOBAL, in.count(limits, ImplementationLimit.GLOBALS, 0));
            case EXPORT -> {
                for (int left = in.count(limits, ImplementationLimit.EXPORTS, 0); left > 0; left--) {
                    exports.add(new Export(in.position(), in.name(), externKind("malformed export kind"), in.u32()));
                }
            }
            case START -> start = new Start(first, in.u32());
            case ELEMENT -> {
                for (int left = in.count(limits, ImplementationLimit.ELEMENT_SEGMENTS, 0); left > 0; left--) {
                    elements.add(element());
                }
            }
            case DATA_COUNT -> {
                dataCount = Integer.toUnsignedLong(in.u32());
                limits.check(ImplementationLimit.DATA_SEGMENTS, dataCount, first);
            }
            case CODE -> {
                for (int left = in.count(limits, ImplementationLimit.FUNCTIONS, 0); left > 0; left--) {
                    code.add(body());
                }
            }
            case DATA -> {
                for (int left = in.count(limits, ImplementationLimit.DATA_SEGMENTS, 0); left > 0; left--) {
                    data.add(dataSegment());
                }
            }
        }
    }

    private void checkSize(int offset, int first, int size) {
        int used = in.position() - first;
        if (used != size) {
            throw malformed(offset, "section size mismatch: the size is ", size, ", but the contents take ", used);
        }
    }

    private void checkCounts() {
        if (functions.size() != code.size()) {
            throw malformed(
                    offsetOfEither(SectionKind.FUNCTION, SectionKind.CODE),
                    "function and code section have inconsistent lengths");
        }
        if (dataCount != ABSENT && dataCount != data.size()) {
            throw malformed(
                    offsetOfEither(SectionKind.DATA_COUNT, SectionKind.DATA),
                    "data count and data section have inconsistent lengths");
        }
        if (dataCount == ABSENT && firstDataUse != ABSENT) {
            throw malformed(firstDataUse, "data count section required");
        }
    }

    /** The offset of the later of two sections that disagree, or of the only one. */
    private int offsetOfEither(SectionKind earlier, SectionKind later) {
        int offset = 0;
        for (Section section : sections) {
            offset = section.kind() == earlier || section.kind() == later ? section.offset() : offset;
        }
        return offset;
    }

    private void importSection() {
        for (int left = in.count(limits, ImplementationLimit.IMPORTS, 0); left > 0; left--) {
            int offset = in.position();
            String module = in.name();
            String name = in.name();
            int form = in.peek();
            if (name.isEmpty() && (form == ITEMS_WITH_TYPES || form == ITEMS_OF_ONE_TYPE)) {
                in.require(Feature.COMPACT_IMPORT_SECTION, in.position(), "malformed import kind");
                in.u8();
                compactImports(module, form == ITEMS_OF_ONE_TYPE ? importedType() : null);
            } else {
                addImport(new Import(offset, module, name, importedType()));
            }
        }
    }

    private void compactImports(String module, @Nullable Declaration shared) {
        for (int left = in.count(limits, ImplementationLimit.IMPORTS, imports.size()); left > 0; left--) {
            addImport(new Import(in.position(), module, in.name(), shared != null ? shared : importedType()));
        }
    }

    private void addImport(Import item) {
        imports.add(item);
        limits.check(ImplementationLimit.IMPORTS, imports.size(), item.offset());
        if (item.declaration().kind() == ExternKind.TABLE) {
            limits.check(ImplementationLimit.TABLES, ++importedTables, item.offset());
        } else if (item.declaration().kind() == ExternKind.MEMORY) {
            limits.check(ImplementationLimit.MEMORIES, ++importedMemories, item.offset());
        }
    }

    private Declaration importedType() {
        int offset = in.position();
        if (in.peek() != FuncExternType.EXACT_CODE) {
            return declaration(offset, externKind("malformed import kind"), false);
        }
        in.require(Feature.CUSTOM_DESCRIPTORS, offset, "malformed import kind");
        in.u8();
        return new Declaration(offset, ExternKind.FUNCTION, in.u32(), true, null, ABSENT);
    }

    private ExternKind externKind(String reason) {
        int offset = in.position();
        int kindCode = in.u8();
        for (ExternKind kind : KINDS) {
            if (kind.code() == kindCode) {
                if (kind == ExternKind.TAG) {
                    requireTags(offset, reason);
                }
                return kind;
            }
        }
        throw malformed(offset, reason);
    }

    private void definitions(List<Declaration> into, ExternKind kind, int count) {
        for (int i = 0; i < count; i++) {
            int offset = in.position();
            boolean initialized = kind == ExternKind.GLOBAL;
            if (kind == ExternKind.TABLE && in.peek() == TABLE_WITH_INITIALIZER) {
                in.require(Feature.FUNCTION_REFERENCES, offset, "malformed reference type");
                in.u8();
                in.zeroByte();
                initialized = true;
            }
            into.add(declaration(offset, kind, initialized));
        }
    }

    private Declaration declaration(int offset, ExternKind kind, boolean initialized) {
        return switch (kind) {
            case FUNCTION -> new Declaration(offset, kind, in.u32(), false, null, ABSENT);
            case TAG -> new Declaration(offset, kind, types.tagType(), false, null, ABSENT);
            case MEMORY -> new Declaration(offset, kind, ABSENT, false, types.memoryType(), ABSENT);
            case TABLE, GLOBAL -> {
                ExternType type = kind == ExternKind.TABLE ? types.tableType() : types.globalType();
                yield new Declaration(offset, kind, ABSENT, false, type, initialized ? scanner.expression() : ABSENT);
            }
        };
    }

    private Element element() {
        int offset = in.position();
        int flags = segmentFlags(7, "malformed elements segment kind");
        boolean hasExpressions = (flags & 4) != 0;
        int table = (flags & 3) == 2 ? in.u32() : 0;
        int offsetExpression = (flags & 1) == 0 ? scanner.expression() : ABSENT;
        RefType type = hasExpressions ? RefType.FUNCREF : FUNCTION_ITEM;
        if ((flags & 3) != 0) {
            if (hasExpressions) {
                type = in.elementType();
            } else if (in.u8() != 0) {
                throw malformed(in.position() - 1, "malformed element kind");
            }
        }
        int[] items = new int[in.count(limits, ImplementationLimit.SEGMENT_ELEMENTS, 0)];
        for (int i = 0; i < items.length; i++) {
            items[i] = hasExpressions ? scanner.expression() : in.u32();
        }
        return new Element(offset, flags, table, offsetExpression, type, items);
    }

    private Data dataSegment() {
        int offset = in.position();
        int flags = segmentFlags(2, "malformed data segment kind");
        int memory = flags == 2 ? in.u32() : 0;
        int offsetExpression = flags == 1 ? ABSENT : scanner.expression();
        int length = in.length();
        Data segment = new Data(offset, memory, offsetExpression, in.position(), length);
        in.skip(length);
        return segment;
    }

    private int segmentFlags(int greatest, String reason) {
        int offset = in.position();
        int flags = in.u32();
        if (flags < 0 || flags > greatest) {
            throw malformed(offset, reason);
        }
        // An active segment that names its table or memory serves the features that allow several, too.
        if (flags != 0 && flags != 2) {
            in.require(Feature.BULK_MEMORY, offset, reason);
        }
        return flags;
    }

    private Code body() {
        int offset = in.position();
        int size = in.count(limits, ImplementationLimit.BODY_BYTES, 0);
        int first = in.position();
        if (scansBodies) {
            int dataUse = scanner.body(limits);
            firstDataUse = firstDataUse == ABSENT ? dataUse : firstDataUse;
            checkSize(offset, first, size);
        } else {
            in.skip(size);
        }
        return new Code(offset, first, first + size);
    }
}
