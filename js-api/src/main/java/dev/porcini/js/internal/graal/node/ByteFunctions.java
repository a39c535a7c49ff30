package dev.porcini.js.internal.graal.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.js.internal.graal.host.NativeFunction;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;

/** The encodings of {@code Buffer}, which take any text: what does not belong is skipped or ends it. */
final class ByteFunctions {
    private ByteFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "encode" -> call -> encode(call.string(0), call.string(1));
            case "decode" -> call -> decode(call.bytes(0), call.string(1));
            case "compare" -> call -> Integer.signum(Arrays.compareUnsigned(call.bytes(0), call.bytes(1)));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static byte[] encode(String text, String encoding) {
        return switch (encoding) {
            case "utf8" -> text.getBytes(UTF_8);
            case "base64", "base64url" -> fromBase64(text);
            case "hex" -> fromHex(text);
            case "utf16le" -> {
                var units = ByteBuffer.allocate(2 * text.length()).order(ByteOrder.LITTLE_ENDIAN);
                units.asCharBuffer().put(text);
                yield units.array();
            }
            default -> {
                byte[] bytes = new byte[text.length()];
                for (int i = 0; i < bytes.length; i++) {
                    bytes[i] = (byte) text.charAt(i);
                }
                yield bytes;
            }
        };
    }

    private static String decode(byte[] bytes, String encoding) {
        return switch (encoding) {
            case "base64" -> Base64.getEncoder().encodeToString(bytes);
            case "base64url" -> Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
            case "hex" -> HexFormat.of().formatHex(bytes);
            case "utf16le" ->
                ByteBuffer.wrap(bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asCharBuffer()
                        .toString();
            case "ascii" -> {
                for (int i = 0; i < bytes.length; i++) {
                    bytes[i] &= 0x7f;
                }
                yield new String(bytes, ISO_8859_1);
            }
            default -> new String(bytes, ISO_8859_1);
        };
    }

    /** Both alphabets count, and the first {@code =} ends the data. */
    private static byte[] fromBase64(String text) {
        byte[] digits = text.getBytes(ISO_8859_1);
        int count = 0;
        for (int i = 0; i < digits.length && digits[i] != '='; i++) {
            int digit = digits[i] == '-' ? '+' : digits[i] == '_' ? '/' : digits[i];
            if (digit == '+' || (digit >= '/' && digit <= '9') || ((digit | 0x20) >= 'a' && (digit | 0x20) <= 'z')) {
                digits[count++] = (byte) digit;
            }
        }
        return Base64.getDecoder().decode(Arrays.copyOf(digits, count % 4 == 1 ? count - 1 : count));
    }

    private static byte[] fromHex(String text) {
        int count = 0;
        while (count < text.length() && HexFormat.isHexDigit(text.charAt(count))) {
            count++;
        }
        return HexFormat.of().parseHex(text, 0, count - count % 2);
    }
}
