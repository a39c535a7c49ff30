package dev.porcini.js.internal.url;

import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Base64 as {@code atob} and {@code data:} URLs read it: white space is ignored and padding is optional. */
public final class ForgivingBase64 {
    private ForgivingBase64() {}

    /** Null means that the text is not Base64. */
    public static byte @Nullable [] decode(byte[] text) {
        byte[] digits = new byte[text.length];
        int length = 0;
        for (byte b : text) {
            if (b > ' ' || (b != ' ' && b != '\t' && b != '\n' && b != '\f' && b != '\r')) {
                digits[length++] = b;
            }
        }
        try {
            return Base64.getDecoder().decode(length == digits.length ? digits : Arrays.copyOf(digits, length));
        } catch (IllegalArgumentException _) {
            return null;
        }
    }
}
