package dev.porcini.wasm.internal.runtime.trap;

/** Why a computation trapped, in the reference interpreter's words. */
public enum TrapKind {
    UNREACHABLE("unreachable executed"),
    DIVIDE_BY_ZERO("integer divide by zero"),
    INTEGER_OVERFLOW("integer overflow"),
    INVALID_CONVERSION("invalid conversion to integer"),
    MEMORY_OUT_OF_BOUNDS("out of bounds memory access"),
    TABLE_OUT_OF_BOUNDS("out of bounds table access"),
    ARRAY_OUT_OF_BOUNDS("out of bounds array access"),
    STRING_OUT_OF_BOUNDS("out of bounds string access"),
    INVALID_CODE_POINT("invalid code point"),
    INVALID_CONFIGURATION("invalid configuration of prototypes"),
    UNDEFINED_ELEMENT("undefined element"),
    UNINITIALIZED_ELEMENT("uninitialized element"),
    INDIRECT_CALL_MISMATCH("indirect call type mismatch"),
    NULL_REFERENCE("null reference"),
    NULL_FUNCTION("null function reference"),
    NULL_STRUCT("null structure reference"),
    NULL_ARRAY("null array reference"),
    NULL_I31("null i31 reference"),
    NULL_EXCEPTION("null exception reference"),
    NULL_DESCRIPTOR("null descriptor reference"),
    CAST_FAILURE("cast failure"),
    DESCRIPTOR_CAST_FAILURE("descriptor cast failure"),
    UNALIGNED_ATOMIC("unaligned atomic"),
    UNSHARED_WAIT("expected shared memory"),
    ALLOCATION_TOO_LARGE("allocation too large"),
    ALLOCATION_BUDGET("allocation budget exhausted"),
    OUT_OF_FUEL("out of fuel"),
    INTERRUPTED("interrupted");

    private final String message;

    TrapKind(String message) {
        this.message = message;
    }

    public String message() {
        return message;
    }
}
