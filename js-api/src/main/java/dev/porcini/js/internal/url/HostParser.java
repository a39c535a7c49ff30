package dev.porcini.js.internal.url;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Parses a URL's host, a domain or an IP address, to its canonical text. Null means that it is not valid. */
final class HostParser {
    private static final String FORBIDDEN = "\0\t\n\r #/:<>?@[\\]^|";

    private HostParser() {}

    static @Nullable String parse(String text, boolean special) {
        if (text.startsWith("[")) {
            return text.endsWith("]") ? ipv6(text.substring(1, text.length() - 1)) : null;
        }
        if (!special) {
            return hasForbidden(text) ? null : PercentSet.CONTROL.encode(text);
        }
        String domain = Idna.toAscii(PercentSet.decode(text));
        if (domain == null
                || domain.isEmpty()
                || hasForbidden(domain)
                || domain.contains("%")
                || !PercentSet.CONTROL.encode(domain).equals(domain)) {
            return null;
        }
        String[] labels = (domain.endsWith(".") ? domain.substring(0, domain.length() - 1) : domain).split("\\.", -1);
        String last = labels[labels.length - 1];
        return (!last.isEmpty() && isDecimal(last)) || number(last) >= 0 ? ipv4(labels) : domain;
    }

    private static boolean hasForbidden(String text) {
        return UrlParser.indexOrEnd(text, FORBIDDEN, 0) < text.length();
    }

    private static boolean isDecimal(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!UrlParser.isDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** A decimal, octal or hexadecimal number, capped just above 32 bits, or -1. */
    private static long number(String text) {
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0") ? 8 : 10;
        long value = text.isEmpty() ? -1 : 0;
        for (int i = radix == 16 ? 2 : 0; i < text.length(); i++) {
            int digit = Character.digit(text.charAt(i), radix);
            if (digit < 0) {
                return -1;
            }
            value = Math.min(value * radix + digit, 1L << 32);
        }
        return value;
    }

    private static @Nullable String ipv4(String[] parts) {
        if (parts.length > 4) {
            return null;
        }
        long address = 0;
        for (int i = 0; i < parts.length; i++) {
            int bits = i == parts.length - 1 ? 32 - 8 * i : 8;
            long value = number(parts[i]);
            if (value < 0 || value >= 1L << bits) {
                return null;
            }
            address = (address << bits) | value;
        }
        return (address >> 24) + "." + ((address >> 16) & 255) + "." + ((address >> 8) & 255) + "." + (address & 255);
    }

    /** The 16-bit pieces on one side of a "::". Only the end of the whole address may be written as IPv4. */
    private static int @Nullable [] pieces(String text, boolean isLast) {
        String[] parts = text.isEmpty() ? new String[0] : text.split(":", -1);
        int[] pieces = new int[parts.length];
        for (int i = 0; i < parts.length; i++) {
            String part = parts[i];
            if (isLast && i == parts.length - 1 && part.contains(".")) {
                String[] numbers = part.split("\\.", -1);
                // Only the canonical form is allowed here.
                if (!part.equals(ipv4(numbers))) {
                    return null;
                }
                pieces = Arrays.copyOf(pieces, i + 2);
                for (int j = 0; j < numbers.length; j++) {
                    pieces[i + j / 2] = (pieces[i + j / 2] << 8) | Integer.parseInt(numbers[j]);
                }
            } else if (part.isEmpty() || part.length() > 4 || !part.chars().allMatch(HexFormat::isHexDigit)) {
                return null;
            } else {
                pieces[i] = HexFormat.fromHexDigits(part);
            }
        }
        return pieces;
    }

    private static @Nullable String ipv6(String text) {
        int gap = text.indexOf("::");
        int[] head = pieces(gap < 0 ? text : text.substring(0, gap), gap < 0);
        int[] tail = pieces(gap < 0 ? "" : text.substring(gap + 2), true);
        if (head == null || tail == null || (gap < 0 ? head.length != 8 : head.length + tail.length > 7)) {
            return null;
        }
        int[] pieces = Arrays.copyOf(head, 8);
        System.arraycopy(tail, 0, pieces, 8 - tail.length, tail.length);
        int zerosStart = -1;
        int zerosLength = 1;
        int run = 0;
        for (int i = 0; i < 8; i++) {
            run = pieces[i] == 0 ? run + 1 : 0;
            if (run > zerosLength) {
                zerosStart = i + 1 - run;
                zerosLength = run;
            }
        }
        var out = new StringBuilder("[");
        for (int i = 0; i < 8; i++) {
            if (i == zerosStart) {
                out.append(i == 0 ? "::" : ":");
            } else if (i < zerosStart || i >= zerosStart + zerosLength) {
                out.append(Integer.toHexString(pieces[i])).append(i < 7 ? ":" : "");
            }
        }
        return out.append(']').toString();
    }
}
