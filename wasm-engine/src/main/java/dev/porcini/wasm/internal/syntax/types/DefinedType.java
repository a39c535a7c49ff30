package dev.porcini.wasm.internal.syntax.types;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A canonical type: equivalent definitions, in whatever modules, are one object. */
public final class DefinedType implements HeapType {
    private final long id;
    private final RecursionGroup group;
    private final Digest digest;
    private final boolean isFinal;
    private final AbstractHeapType kind;

    /** The supertypes from the root down to this type, which makes a subtype test one comparison. */
    private final DefinedType[] ancestry;

    private @Nullable CompositeType composite;
    private @Nullable DefinedType descriptor;
    private @Nullable DefinedType described;
    private volatile @Nullable Object representation;

    DefinedType(
            long id,
            RecursionGroup group,
            Digest digest,
            boolean isFinal,
            AbstractHeapType kind,
            @Nullable DefinedType parent) {
        this.id = id;
        this.group = group;
        this.digest = digest;
        this.isFinal = isFinal;
        this.kind = kind;
        ancestry = parent == null ? new DefinedType[1] : Arrays.copyOf(parent.ancestry, parent.ancestry.length + 1);
        ancestry[ancestry.length - 1] = this;
    }

    /** The type of a function defined on its own, as a host's is. The signature must be closed. */
    public static DefinedType of(FuncType signature) {
        return RecursionGroup.define(List.of(new SubType(true, List.of(), signature)), List.of())
                .getFirst();
    }

    void close(CompositeType closed) {
        composite = closed;
    }

    void setDescriptor(DefinedType type) {
        descriptor = type;
        type.described = this;
    }

    /** A number that no other type in this JVM has had. */
    public long id() {
        return id;
    }

    /** A hash of the type's structure in hexadecimal, which tells it from other types in any JVM. */
    public String digest() {
        return digest.toString();
    }

    Digest rawDigest() {
        return digest;
    }

    public boolean isFinal() {
        return isFinal;
    }

    /** {@code func}, {@code struct} or {@code array}. */
    public AbstractHeapType kind() {
        return kind;
    }

    /** Whether this is a type as WebAssembly 1.0 has them: final, with no supertype, and alone in its recursion group. */
    public boolean isPlain() {
        return isFinal && depth() == 0 && group.size() == 1;
    }

    /** The number of supertypes above this type. */
    public int depth() {
        return ancestry.length - 1;
    }

    public @Nullable DefinedType supertype() {
        return ancestry.length > 1 ? ancestry[ancestry.length - 2] : null;
    }

    public boolean isSubtypeOf(DefinedType other) {
        int depth = other.ancestry.length - 1;
        return depth < ancestry.length && ancestry[depth] == other;
    }

    /** The type of the descriptor that each struct of this type has, if they have one. */
    public @Nullable DefinedType descriptor() {
        return descriptor;
    }

    /** The type that this one is the descriptor of, if any. */
    public @Nullable DefinedType described() {
        return described;
    }

    public CompositeType composite() {
        return Objects.requireNonNull(composite);
    }

    public FuncType asFunc() {
        return (FuncType) composite();
    }

    public StructType asStruct() {
        return (StructType) composite();
    }

    public ArrayType asArray() {
        return (ArrayType) composite();
    }

    /** What the compiler has made for this type. It hangs here so that it lives exactly as long as the type. */
    public @Nullable Object representation() {
        return representation;
    }

    public void setRepresentation(Object value) {
        representation = value;
    }

    @Override
    public String toString() {
        // A type can refer to itself, so this does not descend.
        return "$" + kind + id;
    }
}
