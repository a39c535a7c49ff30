package dev.porcini.wasm.internal.compiler.ir;

import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;

/** The methods that move a {@link Kind#VECTOR} about. The package {@code simd} generates them. */
public enum VectorAccess {
    /** Makes a vector of its low and high halves. */
    JOIN("(JJ)*"),
    /** Gives the same vector in a new box. */
    COPY("(*)*"),
    LOW("(*)J"),
    HIGH("(*)J"),
    /** These two take a machine address. */
    LOAD("(J)*"),
    STORE("(J*)V"),
    /** These two take an array of bytes, and an index that they do not check. */
    READ("([BI)*"),
    WRITE("([BI*)V"),
    /** These two take the indices first. */
    SHUFFLE_ONE("(**)*"),
    SHUFFLE_TWO("(***)*");

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and constants.
    private final Member method;

    VectorAccess(String descriptor) {
        method = methodNamed(name(), descriptor.replace("*", Kind.VECTOR_DESCRIPTOR));
    }

    public Member method() {
        return method;
    }

    /** The one method of the class for an access or an instruction. */
    public static Member methodNamed(String name, String descriptor) {
        return Member.staticMethod(GeneratedCode.PACKAGE.replace('.', '/') + "Vector_" + name, "run", descriptor);
    }
}
