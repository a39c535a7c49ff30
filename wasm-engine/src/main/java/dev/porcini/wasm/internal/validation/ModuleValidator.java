package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.DecodedModule.Declaration;
import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TagType;
import dev.porcini.wasm.internal.validation.ModuleTypes.Shape;
import dev.porcini.wasm.internal.validation.ValidModule.SegmentMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Validates the parts of a decoded module, in the reference interpreter's order, and closes their types. */
final class ModuleValidator {
    private static final long MAXIMUM_U32 = 0xFFFF_FFFFL;

    private final DecodedModule module;
    private final Limits limits;
    private final ModuleContext context;
    private final ModuleTypes types;
    private final ExpressionValidator expressions;
    private final @Nullable List<ValidModule.Body> knownBodies;

    private final List<DefinedType> functions = new ArrayList<>();
    private final List<TableType> tables = new ArrayList<>();
    private final List<GlobalType> globals = new ArrayList<>();
    private final List<TagType> tags = new ArrayList<>();

    /** Where the item that is being checked starts. */
    private int offset;

    ModuleValidator(ModuleContext context) {
        this(context, null);
    }

    ModuleValidator(ModuleContext context, @Nullable List<ValidModule.Body> knownBodies) {
        this.knownBodies = knownBodies;
        this.context = context;
        module = context.module;
        limits = context.limits;
        types = context.types;
        expressions = new ExpressionValidator(context);
    }

    ValidModule validate() {
        try {
            return validateParts();
        } catch (ModuleException error) {
            throw Invalid.place(error, offset);
        }
    }

    private ValidModule validateParts() {
        for (DecodedModule.TypeGroup group : module.typeGroups()) {
            types.define(group);
        }
        List<ValidModule.Import> imports = imports();
        define(module.tags());
        define(module.functions());
        define(module.memories());
        define(module.tables());
        define(module.globals());
        List<ValidModule.DataSegment> data = dataSegments();
        List<ValidModule.ElementSegment> elements = elementSegments();
        List<ValidModule.Export> exports = exports();
        int start = start();
        return new ValidModule(
                module.bytes(),
                types.all(),
                imports,
                functions,
                tables,
                context.memories,
                globals,
                tags,
                exports,
                start,
                knownBodies != null ? knownBodies : BodyValidation.validate(context),
                initializers(module.tables()),
                initializers(module.globals()),
                elements,
                data,
                customSections(),
                NameSection.of(module));
    }

    private List<ValidModule.Import> imports() {
        List<ValidModule.Import> imports = new ArrayList<>(module.imports().size());
        for (DecodedModule.Import item : module.imports()) {
            offset = item.offset();
            imports.add(new ValidModule.Import(
                    item.module(), item.name(), declare(item.declaration(), true), item.offset()));
        }
        return imports;
    }

    private void define(List<Declaration> definitions) {
        for (Declaration definition : definitions) {
            offset = definition.offset();
            declare(definition, false);
        }
    }

    /** Checks an item, adds it to its index space, and returns its closed type. */
    private ExternType declare(Declaration item, boolean imported) {
        return switch (item.kind()) {
            case FUNCTION -> function(item, imported);
            case TAG -> tag(item.typeIndex());
            case MEMORY -> memory(item.memoryType());
            case TABLE -> table(item.tableType(), item.initializer(), imported);
            case GLOBAL -> global(item.globalType(), item.initializer(), imported);
        };
    }

    private ExternType function(Declaration item, boolean imported) {
        Shape shape = types.function(item.typeIndex());
        context.functions.add(new ModuleContext.Func(item.typeIndex(), shape, !imported || item.isExact()));
        functions.add(shape.type());
        return new FuncExternType(shape.type(), item.isExact());
    }

    private ExternType tag(int typeIndex) {
        Shape shape = types.function(typeIndex);
        Invalid.require(shape.outputs().length == 0, "non-empty tag result type");
        context.tags.add(shape);
        tags.add(new TagType(shape.type()));
        return tags.getLast();
    }

    private ExternType memory(MemoryType type) {
        int pageBits = type.pageSizeLog2();
        SizeRange size = type.size();
        boolean bytePages = pageBits == 0;
        Invalid.require(bytePages || pageBits == MemoryType.DEFAULT_PAGE_SIZE_LOG2, "invalid custom page size");
        if (type.address() == NumType.I32) {
            checkSize(size, bytePages ? MAXIMUM_U32 : 1L << 16, "memory", " pages (4GiB)");
            limits.check(ImplementationLimit.MEMORY32_PAGES, standardPages(size.minimum(), bytePages), offset);
        } else {
            checkSize(size, bytePages ? -1L : 1L << 48, "memory", " pages");
            long greatest = size.maximum() == null ? size.minimum() : size.maximum();
            limits.check(ImplementationLimit.MEMORY64_DECLARED_PAGES, standardPages(greatest, bytePages), offset);
        }
        Invalid.require(!type.shared() || size.maximum() != null, "shared memory must have maximum");
        if (!context.memories.isEmpty()) {
            context.require(Feature.MULTI_MEMORY, "multiple memories");
        }
        context.memories.add(type);
        return type;
    }

    /** The number of 64 KiB pages that hold an unsigned number of a memory's own. */
    private static long standardPages(long pages, boolean bytePages) {
        return bytePages ? (pages >>> 16) + Long.signum(pages & 0xFFFF) : pages;
    }

    private static void checkSize(SizeRange size, long ceiling, String subject, String unit) {
        long maximum = size.maximum() == null ? size.minimum() : size.maximum();
        if (Long.compareUnsigned(size.minimum(), ceiling) > 0 || Long.compareUnsigned(maximum, ceiling) > 0) {
            throw Invalid.because(subject, " size must be at most ", ceiling, unit);
        }
        Invalid.require(
                Long.compareUnsigned(size.minimum(), maximum) <= 0, "size minimum must not be greater than maximum");
    }

    private ExternType table(TableType type, int initializer, boolean imported) {
        int element = types.code(type.element());
        checkSize(type.size(), type.address() == NumType.I32 ? MAXIMUM_U32 : -1L, "table", " elements");
        if (limits.refusesLargeTables()) {
            limits.check(ImplementationLimit.TABLE_SIZE, type.size().minimum(), offset);
        }
        if (initializer != DecodedModule.ABSENT) {
            expressions.constant(initializer, element);
        } else if (!imported && !TypeCodes.isDefaultable(element)) {
            throw Invalid.because("type mismatch: a table of ", type.element(), " requires an initializer");
        }
        if (!tables.isEmpty()) {
            context.require(Feature.REFERENCE_TYPES, "multiple tables");
        }
        context.tables.add(new ModuleContext.Table(TypeCodes.of(type.address()), element));
        tables.add(new TableType(type.address(), type.size(), types.close(type.element())));
        return tables.getLast();
    }

    private ExternType global(GlobalType type, int initializer, boolean imported) {
        int value = types.code(type.value());
        if (!imported) {
            expressions.constant(initializer, value);
        }
        context.globals.add(new ModuleContext.Global(value, type.mutable(), imported));
        globals.add(new GlobalType(types.close(type.value()), type.mutable()));
        return globals.getLast();
    }

    private static int[] initializers(List<Declaration> definitions) {
        int[] offsets = new int[definitions.size()];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = definitions.get(i).initializer();
        }
        return offsets;
    }

    private List<ValidModule.DataSegment> dataSegments() {
        List<ValidModule.DataSegment> segments = new ArrayList<>(module.data().size());
        for (DecodedModule.Data segment : module.data()) {
            offset = segment.offset();
            if (segment.isActive()) {
                expressions.constant(segment.offsetExpression(), context.memory(segment.memory()));
            }
            SegmentMode mode = segment.isActive() ? SegmentMode.ACTIVE : SegmentMode.PASSIVE;
            segments.add(new ValidModule.DataSegment(
                    mode, segment.memory(), segment.offsetExpression(), segment.start(), segment.length()));
        }
        return segments;
    }

    private List<ValidModule.ElementSegment> elementSegments() {
        List<ValidModule.ElementSegment> segments =
                new ArrayList<>(module.elements().size());
        for (DecodedModule.Element segment : module.elements()) {
            offset = segment.offset();
            segments.add(elementSegment(segment));
        }
        return segments;
    }

    private ValidModule.ElementSegment elementSegment(DecodedModule.Element segment) {
        int type = types.code(segment.type());
        for (int item : segment.items()) {
            if (segment.hasExpressions()) {
                expressions.constant(item, type);
            } else {
                context.declareFunction(item);
            }
        }
        SegmentMode mode = segment.isDeclarative() ? SegmentMode.DECLARATIVE : SegmentMode.PASSIVE;
        if (segment.isActive()) {
            mode = SegmentMode.ACTIVE;
            ModuleContext.Table table = context.table(segment.table());
            context.checkElements(type, table.element());
            expressions.constant(segment.offsetExpression(), table.address());
        }
        return new ValidModule.ElementSegment(
                types.close(segment.type()),
                mode,
                segment.table(),
                segment.offsetExpression(),
                segment.hasExpressions(),
                segment.items());
    }

    private List<ValidModule.Export> exports() {
        List<ValidModule.Export> exports = new ArrayList<>(module.exports().size());
        Set<String> names = HashSet.newHashSet(module.exports().size());
        for (DecodedModule.Export export : module.exports()) {
            offset = export.offset();
            switch (export.kind()) {
                case FUNCTION -> context.declareFunction(export.index());
                case TABLE -> context.table(export.index());
                case MEMORY -> context.memory(export.index());
                case GLOBAL -> context.global(export.index());
                case TAG -> context.tag(export.index());
            }
            if (!names.add(export.name())) {
                throw Invalid.because("duplicate export name ", new QuotedName(export.name()));
            }
            exports.add(new ValidModule.Export(export.name(), export.kind(), export.index()));
        }
        return exports;
    }

    private int start() {
        DecodedModule.Start start = module.start();
        if (start == null) {
            return -1;
        }
        offset = start.offset();
        Shape shape = context.function(start.function()).shape();
        Invalid.require(
                shape.inputs().length == 0 && shape.outputs().length == 0,
                "start function must not have parameters or results");
        return start.function();
    }

    private List<ValidModule.CustomSection> customSections() {
        List<ValidModule.CustomSection> custom = new ArrayList<>();
        for (DecodedModule.Section section : module.sections()) {
            if (section.kind() == SectionKind.CUSTOM) {
                custom.add(new ValidModule.CustomSection(section.name(), section.contents(), section.end()));
            }
        }
        return custom;
    }
}
