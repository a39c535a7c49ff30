package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.IntFunction;

/** Writes binary modules for tests, also those that no text can stand for. */
public final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /**
     * Joins parts. An {@code Integer} is an unsigned LEB128 number, a {@code String} is a name, and an opcode, a number
     * type, a byte array or other {@code Bytes} stand for themselves.
     */
    public static Bytes of(Object... parts) {
        return new Bytes().add(parts);
    }

    public static Bytes hex(String digits) {
        return of((Object) HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    public static Bytes sized(Object... parts) {
        Bytes contents = of(parts);
        return of(contents.size(), contents);
    }

    public static Bytes repeat(int count, Object... parts) {
        byte[] item = of(parts).toArray();
        byte[] all = new byte[count * item.length];
        for (int i = 0; i < count; i++) {
            System.arraycopy(item, 0, all, i * item.length, item.length);
        }
        return of((Object) all);
    }

    public static Bytes each(int count, IntFunction<Object> item) {
        Bytes all = new Bytes();
        for (int i = 0; i < count; i++) {
            all.add(item.apply(i));
        }
        return all;
    }

    /** A count, and that many copies of the parts. */
    public static Bytes vector(int count, Object... parts) {
        return of(count, repeat(count, parts));
    }

    public static Bytes section(SectionKind kind, Object... parts) {
        return of(kind.id(), sized(parts));
    }

    public static Bytes custom(String name, Object... parts) {
        return section(SectionKind.CUSTOM, name, of(parts));
    }

    /** The type of a function from {@code i32}s to {@code i32}s. */
    public static Bytes funcType(int params, int results) {
        return of(0x60, vector(params, NumType.I32), vector(results, NumType.I32));
    }

    public static Bytes i32(int value) {
        Bytes constant = of(Opcode.I32_CONST);
        int rest = value;
        while (rest < -64 || rest > 63) {
            constant.out.write((rest & 0x7F) | 0x80);
            rest >>= 7;
        }
        constant.out.write(rest & 0x7F);
        return constant;
    }

    public static byte[] module(Object... sections) {
        return hex("0061736d 01000000").add(sections).toArray();
    }

    /** A module whose one function, exported as {@code main}, has type 0 and a body that {@code end} completes. */
    public static byte[] function(Bytes types, Object... body) {
        return module(
                section(SectionKind.TYPE, types),
                section(SectionKind.FUNCTION, 1, 0),
                section(SectionKind.EXPORT, 1, "main", 0, 0),
                section(SectionKind.CODE, 1, sized(of(body), Opcode.END)));
    }

    public Bytes add(Object... parts) {
        for (Object part : parts) {
            switch (part) {
                case Integer number -> unsigned(Integer.toUnsignedLong(number));
                case Long number -> unsigned(number);
                case String name -> add(sized((Object) name.getBytes(StandardCharsets.UTF_8)));
                case NumType type -> out.write(type.code());
                case Opcode opcode when opcode.prefix() == 0 -> out.write(opcode.number());
                case Opcode opcode -> add(new byte[] {(byte) opcode.prefix()}, opcode.number());
                case Bytes bytes -> out.writeBytes(bytes.toArray());
                case byte[] bytes -> out.writeBytes(bytes);
                default -> throw new IllegalArgumentException("no encoding for " + part);
            }
        }
        return this;
    }

    private void unsigned(long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.write((int) (rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }

    public int size() {
        return out.size();
    }

    public byte[] toArray() {
        return out.toByteArray();
    }
}
