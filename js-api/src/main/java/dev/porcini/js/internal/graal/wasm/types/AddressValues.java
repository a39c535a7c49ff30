package dev.porcini.js.internal.graal.wasm.types;

import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Sizes and indices of memories and tables: Numbers where addresses have 32 bits, and BigInts where they have 64. */
public final class AddressValues {
    private AddressValues() {}

    public static NumType typeOf(@Nullable AddressType address) {
        return address == AddressType.I64 ? NumType.I64 : NumType.I32;
    }

    public static AddressType reflect(NumType address) {
        return address == NumType.I64 ? AddressType.I64 : AddressType.I32;
    }

    public static long toUnsigned(Object value, @Nullable AddressType address, String label) {
        if (address != AddressType.I64) {
            return Conversions.toUnsignedLong(value, label);
        }
        BigInteger number = JSRuntime.toBigInt(value).bigIntegerValue();
        if (number.signum() < 0 || number.bitLength() > Long.SIZE) {
            throw Conversions.mustBe(label, "a BigInt from 0 to 2^64 - 1");
        }
        return number.longValue();
    }

    public static Object toJavaScript(long value, NumType address) {
        if (address == NumType.I64) {
            return BigInt.valueOfUnsigned(value);
        }
        return JSRuntime.longToIntOrDouble(value);
    }

    public static @Nullable Object maximumToJavaScript(SizeRange size, NumType address) {
        return size.maximum() == null ? null : toJavaScript(size.maximum(), address);
    }

    /** The size that a descriptor asks for. */
    public static SizeRange range(
            @Nullable Long initial, @Nullable Long minimum, @Nullable Long maximum, String label) {
        Long least = initial == null ? minimum : initial;
        if (least == null) {
            throw Errors.createTypeError(label + ": the descriptor must have the property 'initial'");
        }
        if (initial != null && minimum != null) {
            throw Errors.createTypeError(label + ": the descriptor must not have both 'initial' and 'minimum'");
        }
        if (maximum != null && Long.compareUnsigned(least, maximum) > 0) {
            throw Errors.createRangeError(label + ": the initial size " + Long.toUnsignedString(least)
                    + " exceeds the maximum " + Long.toUnsignedString(maximum));
        }
        return new SizeRange(least, maximum);
    }

    /** Says why a memory or a table of this size did not grow. {@code ceiling} is the limit in the size's own unit. */
    public static JSException cannotGrow(
            String label,
            SizeRange size,
            long delta,
            ImplementationLimit limit,
            long ceiling,
            @Nullable String shortage) {
        String reason = shortage != null ? shortage : "out of memory";
        long most = size.maximumWithin(ceiling);
        if (Long.compareUnsigned(delta, most - size.minimum()) > 0) {
            boolean isOwn = size.maximum() != null && size.maximum() == most;
            reason = isOwn ? "the maximum is " + most : "the limit on " + limit + " is " + ceiling;
        }
        return Errors.createRangeError(
                label + ": cannot grow from " + size.minimum() + " by " + Long.toUnsignedString(delta) + ": " + reason);
    }
}
