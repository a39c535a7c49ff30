package dev.porcini.wasm.internal.binary;

import static dev.porcini.wasm.internal.binary.ByteReader.malformed;

import dev.porcini.wasm.internal.binary.DecodedModule.TypeGroup;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.ArrayType;
import dev.porcini.wasm.internal.syntax.types.CompositeType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.StructType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes type definitions, and the types of tables, memories, globals and tags. */
final class TypeDecoder {
    private static final int RECURSION_GROUP = 0x4E;
    private static final int FINAL_SUBTYPE = 0x4F;
    private static final int OPEN_SUBTYPE = 0x50;
    private static final int ARRAY = 0x5E;
    private static final int STRUCT = 0x5F;
    private static final int FUNCTION = 0x60;
    private static final int I16 = 0x77;
    private static final int I8 = 0x78;

    private static final int HAS_MAXIMUM = 1;
    private static final int SHARED = 2;
    private static final int ADDRESS_64 = 4;
    private static final int HAS_PAGE_SIZE = 8;

    private static final String BAD_DEFINITION = "malformed definition type";
    private static final String BAD_STORAGE = "malformed storage type";
    private static final String BAD_FLAGS = "malformed limits flags";

    private final ByteReader in;
    private final Limits limits;
    private int typeCount;

    TypeDecoder(ByteReader in, Limits limits) {
        this.in = in;
        this.limits = limits;
    }

    TypeGroup group() {
        int start = in.position();
        boolean explicit = in.peek() == RECURSION_GROUP;
        int size = 1;
        if (explicit) {
            in.require(Feature.GC, start, BAD_DEFINITION);
            in.u8();
            size = in.count(limits, ImplementationLimit.TYPES, typeCount);
        }
        typeCount += size;
        limits.check(ImplementationLimit.TYPES, typeCount, start);
        SubType[] types = new SubType[size];
        int[] offsets = new int[size];
        for (int i = 0; i < size; i++) {
            offsets[i] = in.position();
            types[i] = subType();
        }
        return new TypeGroup(explicit, List.of(types), offsets);
    }

    private SubType subType() {
        int form = in.peek();
        if (form != OPEN_SUBTYPE && form != FINAL_SUBTYPE) {
            return definition(true, List.of());
        }
        int start = in.position();
        in.require(Feature.GC, start, BAD_DEFINITION);
        in.u8();
        int count = in.length();
        if (count > 1) {
            // The grammar has room for more, but each would cost an object, in a module that cannot be valid.
            throw new ModuleException(ModuleException.Kind.INVALID, start, "sub type has more than one super type");
        }
        List<HeapType> supertypes = count == 0 ? List.of() : List.of(new TypeIndex(in.u32()));
        return definition(form == FINAL_SUBTYPE, supertypes);
    }

    private SubType definition(boolean isFinal, List<HeapType> supertypes) {
        TypeIndex describes = clause(SubType.DESCRIBES_CODE);
        TypeIndex descriptor = clause(SubType.DESCRIPTOR_CODE);
        return new SubType(isFinal, supertypes, describes, descriptor, compositeType());
    }

    private @Nullable TypeIndex clause(int code) {
        if (in.peek() != code) {
            return null;
        }
        in.require(Feature.CUSTOM_DESCRIPTORS, in.position(), BAD_DEFINITION);
        in.u8();
        return new TypeIndex(in.u32());
    }

    private CompositeType compositeType() {
        int start = in.position();
        int form = in.typeCode();
        if (form == FUNCTION) {
            return new FuncType(valTypes(ImplementationLimit.PARAMETERS), valTypes(ImplementationLimit.RESULTS));
        }
        if (form != STRUCT && form != ARRAY) {
            throw malformed(start, BAD_DEFINITION);
        }
        in.require(Feature.GC, start, BAD_DEFINITION);
        if (form == ARRAY) {
            return new ArrayType(fieldType());
        }
        FieldType[] fields = new FieldType[in.count(limits, ImplementationLimit.STRUCT_FIELDS, 0)];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = fieldType();
        }
        return new StructType(List.of(fields));
    }

    private List<ValType> valTypes(ImplementationLimit limit) {
        ValType[] types = new ValType[in.count(limits, limit, 0)];
        for (int i = 0; i < types.length; i++) {
            types[i] = in.valType();
        }
        return List.of(types);
    }

    private FieldType fieldType() {
        int code = in.peek();
        if (code == I8 || code == I16) {
            in.u8();
            return new FieldType(code == I8 ? PackedType.I8 : PackedType.I16, mutability());
        }
        int start = in.position();
        ValType type = in.valType(BAD_STORAGE);
        if (type instanceof RefType reference
                && reference.heapType() instanceof ExactType(TypeIndex(int index))
                && index >= typeCount
                && (index & ~0x3F) == 0x40) {
            // Such a byte is the code of a type, unless the module has enough types for it to be an index.
            throw malformed(start, BAD_STORAGE, ": only the index of a type can be exact");
        }
        return new FieldType(type, mutability());
    }

    private boolean mutability() {
        int flag = in.u8();
        if (flag > 1) {
            throw malformed(in.position() - 1, "malformed mutability");
        }
        return flag == 1;
    }

    GlobalType globalType() {
        return new GlobalType(in.valType(), mutability());
    }

    /** Returns the index of the tag's function type. */
    int tagType() {
        in.zeroByte();
        return in.u32();
    }

    TableType tableType() {
        RefType element = in.elementType();
        int flags = flags(HAS_MAXIMUM | ADDRESS_64);
        return new TableType(addressType(flags), sizeRange(flags), element);
    }

    MemoryType memoryType() {
        int flags = flags(HAS_MAXIMUM | SHARED | ADDRESS_64 | HAS_PAGE_SIZE);
        SizeRange size = sizeRange(flags);
        int start = in.position();
        int pageSizeLog2 = (flags & HAS_PAGE_SIZE) != 0 ? in.u32() : MemoryType.DEFAULT_PAGE_SIZE_LOG2;
        if (pageSizeLog2 < 0 || pageSizeLog2 >= Long.SIZE) {
            throw malformed(start, "invalid custom page size");
        }
        return new MemoryType(addressType(flags), size, (flags & SHARED) != 0, pageSizeLog2);
    }

    private int flags(int known) {
        int start = in.position();
        int flags = in.u8();
        if ((flags & ~known) != 0) {
            throw malformed(start, BAD_FLAGS);
        }
        in.require((flags & SHARED) != 0 ? Feature.THREADS : Feature.CORE, start, BAD_FLAGS);
        in.require((flags & ADDRESS_64) != 0 ? Feature.MEMORY64 : Feature.CORE, start, BAD_FLAGS);
        in.require((flags & HAS_PAGE_SIZE) != 0 ? Feature.CUSTOM_PAGE_SIZES : Feature.CORE, start, BAD_FLAGS);
        return flags;
    }

    private static NumType addressType(int flags) {
        return (flags & ADDRESS_64) != 0 ? NumType.I64 : NumType.I32;
    }

    private SizeRange sizeRange(int flags) {
        long minimum = in.size();
        return new SizeRange(minimum, (flags & HAS_MAXIMUM) != 0 ? in.size() : null);
    }
}
