package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.DecodedModule.TypeGroup;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ArrayType;
import dev.porcini.wasm.internal.syntax.types.CompositeType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RecursionGroup;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import dev.porcini.wasm.internal.syntax.types.StructType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import dev.porcini.wasm.internal.syntax.types.TypeScope;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Validates the type section, and then answers what instructions ask about its types. */
final class ModuleTypes implements TypeScope {
    /**
     * A defined type in codes.
     *
     * @param inputs a function's parameters, or the unpacked fields of a struct or an array
     * @param outputs a function's results
     * @param defaultable whether every input has a default value
     * @param descriptor the index of a struct's descriptor type, or {@link #NO_DESCRIPTOR}
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Shape(DefinedType type, int[] inputs, int[] outputs, boolean defaultable, int descriptor) {}

    static final int NO_DESCRIPTOR = -1;

    private final Features features;
    private final Limits limits;
    private final List<DefinedType> types = new ArrayList<>();
    private final List<Shape> shapes = new ArrayList<>();

    /** The number of types that an index may name, which includes the group being defined. */
    private int visible;

    ModuleTypes(Features features, Limits limits) {
        this.features = features;
        this.limits = limits;
    }

    void define(TypeGroup group) {
        int first = types.size();
        int size = group.types().size();
        int[][] inputs = new int[size][];
        int[][] outputs = new int[size][];
        int[] depths = new int[size];
        int member = 0;
        visible = first + size;
        try {
            for (; member < size; member++) {
                SubType definition = group.types().get(member);
                if (definition.describes() != null || definition.descriptor() != null) {
                    DescriptorClauses.checkPairs(group.types(), first, member);
                }
                inputs[member] = codes(inputsOf(definition.composite()));
                outputs[member] =
                        definition.composite() instanceof FuncType function ? results(function) : TypeCodes.NONE;
                depths[member] = depthOf(definition, first + member, depths);
                limits.check(ImplementationLimit.SUBTYPE_DEPTH, depths[member], Invalid.UNPLACED);
                checkNotRecursive(inputs[member], first);
                checkNotRecursive(outputs[member], first);
            }
            types.addAll(RecursionGroup.define(group.types(), types));
            for (member = 0; member < size; member++) {
                DefinedType type = types.get(first + member);
                SubType definition = group.types().get(member);
                TypeIndex descriptor = definition.descriptor();
                shapes.add(new Shape(
                        type,
                        inputs[member],
                        outputs[member],
                        allDefaultable(inputs[member]),
                        descriptor == null ? NO_DESCRIPTOR : descriptor.index()));
                checkSupertype(type, first + member, definition);
            }
        } catch (ModuleException error) {
            throw Invalid.place(error, group.offsets()[member]);
        }
    }

    private static List<? extends StorageType> inputsOf(CompositeType composite) {
        if (composite instanceof FuncType function) {
            return function.params();
        }
        List<StorageType> storage = new ArrayList<>();
        for (FieldType field : fieldsOf(composite)) {
            storage.add(field.storage());
        }
        return storage;
    }

    private static List<FieldType> fieldsOf(CompositeType composite) {
        return composite instanceof StructType struct ? struct.fields() : List.of(((ArrayType) composite).element());
    }

    private int[] results(FuncType function) {
        if (function.results().size() > 1 && !features.has(Feature.MULTI_VALUE)) {
            throw Invalid.because("invalid result arity", features.lacking(Feature.MULTI_VALUE));
        }
        return codes(function.results());
    }

    private int[] codes(List<? extends StorageType> storage) {
        int[] codes = storage.isEmpty() ? TypeCodes.NONE : new int[storage.size()];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = code(storage.get(i).unpacked());
        }
        return codes;
    }

    private static boolean allDefaultable(int[] codes) {
        for (int code : codes) {
            if (!TypeCodes.isDefaultable(code)) {
                return false;
            }
        }
        return true;
    }

    /** Only with garbage collection may a type name itself. */
    private void checkNotRecursive(int[] codes, int index) {
        if (features.has(Feature.GC)) {
            return;
        }
        for (int code : codes) {
            if (TypeCodes.heapOf(code) == TypeCodes.heap(index)) {
                throw Invalid.because("unknown type ", index, features.lacking(Feature.GC));
            }
        }
    }

    private int depthOf(SubType definition, int index, int[] depthsInGroup) {
        if (definition.supertypes().isEmpty()) {
            return 0;
        }
        int parent = Invalid.index("type", supertypeOf(definition), visible);
        if (parent >= index) {
            throw Invalid.because("forward use of type ", parent, " in sub type definition");
        }
        return 1 + (parent < types.size() ? types.get(parent).depth() : depthsInGroup[parent - types.size()]);
    }

    private static int supertypeOf(SubType definition) {
        return ((TypeIndex) definition.supertypes().getFirst()).index();
    }

    private static void checkSupertype(DefinedType type, int index, SubType definition) {
        DefinedType parent = type.supertype();
        if (parent != null && parent.isFinal()) {
            throw Invalid.because("sub type ", index, " has final super type ", supertypeOf(definition));
        }
        if (parent != null
                && !(DescriptorClauses.areInherited(type, parent, definition)
                        && type.kind() == parent.kind()
                        && refines(type.composite(), parent.composite()))) {
            throw Invalid.because("sub type ", index, " does not match super type ", supertypeOf(definition));
        }
    }

    private static boolean refines(CompositeType child, CompositeType parent) {
        if (child instanceof FuncType given && parent instanceof FuncType wanted) {
            return allMatch(wanted.params(), given.params()) && allMatch(given.results(), wanted.results());
        }
        List<FieldType> given = fieldsOf(child);
        List<FieldType> wanted = fieldsOf(parent);
        boolean matches = given.size() >= wanted.size();
        for (int i = 0; matches && i < wanted.size(); i++) {
            FieldType field = given.get(i);
            FieldType inherited = wanted.get(i);
            matches = field.mutable() == inherited.mutable()
                    && Matching.matches(field.storage(), inherited.storage())
                    && (!field.mutable() || Matching.matches(inherited.storage(), field.storage()));
        }
        return matches;
    }

    private static boolean allMatch(List<ValType> actual, List<ValType> expected) {
        boolean matches = actual.size() == expected.size();
        for (int i = 0; matches && i < actual.size(); i++) {
            matches = Matching.matches(actual.get(i), expected.get(i));
        }
        return matches;
    }

    List<DefinedType> all() {
        return types;
    }

    @Override
    public DefinedType type(int index) {
        return types.get(index);
    }

    Shape function(int index) {
        return shape(index, AbstractHeapType.FUNC, "non-function type ");
    }

    Shape struct(int index) {
        return shape(index, AbstractHeapType.STRUCT, "non-structure type ");
    }

    Shape array(int index) {
        return shape(index, AbstractHeapType.ARRAY, "non-array type ");
    }

    private Shape shape(int index, AbstractHeapType kind, String reason) {
        Shape shape = shapes.get(Invalid.index("type", index, shapes.size()));
        if (shape.type().kind() != kind) {
            throw Invalid.because(reason, index);
        }
        return shape;
    }

    /** Checks a decoded type, and returns its code. */
    int code(ValType type) {
        return type instanceof RefType reference
                ? TypeCodes.reference(reference.nullable(), heapCode(reference.heapType()))
                : TypeCodes.of((NumType) type);
    }

    int heapCode(HeapType type) {
        if (type instanceof AbstractHeapType kind) {
            return TypeCodes.heap(kind);
        }
        boolean isExact = !(type instanceof TypeIndex);
        TypeIndex named = (TypeIndex) (isExact ? ExactType.widen(type) : type);
        return TypeCodes.heap(Invalid.index("type", named.index(), visible), isExact);
    }

    /** The reference to something that is known to have just this type. It is exact where there are exact types. */
    int created(int index) {
        return TypeCodes.reference(false, TypeCodes.heap(index, features.has(Feature.CUSTOM_DESCRIPTORS)));
    }

    /** The index of a type's descriptor type, or {@link #NO_DESCRIPTOR}. */
    int descriptorOf(int index) {
        return shapes.get(Invalid.index("type", index, shapes.size())).descriptor();
    }

    /** The operand that a cast to a heap type compares descriptors with. */
    int descriptorOperand(int heap) {
        int descriptor = TypeCodes.isConcrete(heap) ? descriptorOf(TypeCodes.indexOf(heap)) : NO_DESCRIPTOR;
        if (descriptor == NO_DESCRIPTOR) {
            throw Invalid.because("type ", TypeCodes.named(heap), " does not have a descriptor");
        }
        return TypeCodes.reference(true, TypeCodes.heap(descriptor, TypeCodes.isExact(heap)));
    }

    /** The nullable reference to the top of a heap type's hierarchy. */
    int top(int heap) {
        return TypeCodes.nullable(Matching.top(TypeCodes.close(heap, types)));
    }

    boolean matches(int actual, int expected) {
        if (actual == expected || actual == TypeCodes.BOTTOM) {
            return true;
        }
        if (!TypeCodes.isReference(actual)
                || !TypeCodes.isReference(expected)
                || (TypeCodes.isNullable(actual) && !TypeCodes.isNullable(expected))) {
            return false;
        }
        int given = TypeCodes.heapOf(actual);
        int wanted = TypeCodes.heapOf(expected);
        if (given == wanted || given == TypeCodes.BOTTOM_HEAP) {
            return true;
        }
        if (TypeCodes.isExact(wanted) && TypeCodes.isConcrete(given)) {
            return TypeCodes.isExact(given) && TypeCodes.close(given, types).equals(TypeCodes.close(wanted, types));
        }
        return Matching.heapMatches(TypeCodes.close(given, types), TypeCodes.close(wanted, types));
    }

    /** Whether {@code count} types from {@code from} on match as many expected ones from {@code expectedFrom} on. */
    boolean match(int[] actual, int from, int[] expected, int expectedFrom, int count) {
        // A few bytes of code can name a thousand types, which are nearly always equal, so long runs go by vectors.
        int i = count < 16
                ? 0
                : Arrays.mismatch(actual, from, from + count, expected, expectedFrom, expectedFrom + count);
        for (; i >= 0 && i < count; i++) {
            if (!matches(actual[from + i], expected[expectedFrom + i])) {
                return false;
            }
        }
        return true;
    }

    boolean match(int[] actual, int[] expected) {
        return actual.length == expected.length && match(actual, 0, expected, 0, actual.length);
    }
}
