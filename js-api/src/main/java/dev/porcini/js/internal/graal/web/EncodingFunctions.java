package dev.porcini.js.internal.graal.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.url.ForgivingBase64;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text encodings and Base64, for scripts. */
final class EncodingFunctions {
    private EncodingFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "encode" -> call -> call.string(0).getBytes(UTF_8);
            case "encodePrefix" -> EncodingFunctions::encodePrefix;
            case "decoder" -> EncodingFunctions::decoder;
            case "decode" -> EncodingFunctions::decode;
            case "atob" -> EncodingFunctions::atob;
            case "btoa" -> EncodingFunctions::btoa;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** {@code (wellFormedText, room) => [unitsRead, bytes]}: as many whole characters as fit. */
    private static Object encodePrefix(NativeCall call) {
        String text = call.string(0);
        double room = call.number(1);
        int read = 0;
        while (read < text.length()) {
            int character = text.codePointAt(read);
            room -= character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
            if (room < 0) {
                break;
            }
            read += Character.charCount(character);
        }
        return List.of(read, text.substring(0, read).getBytes(UTF_8));
    }

    /** {@code (label, fatal, ignoreBom) => [decoder, name]} */
    private static Object decoder(NativeCall call) {
        String encoding = Encodings.nameOf(call.string(0));
        if (encoding == null) {
            throw JsValues.rangeError("The encoding '" + call.string(0) + "' is not supported");
        }
        return List.of(new Handle(new StreamDecoder(encoding, call.truthy(1), call.truthy(2))), encoding);
    }

    /** {@code (decoder, bytes, stream) => text} */
    private static Object decode(NativeCall call) {
        StreamDecoder decoder = call.handle(0, StreamDecoder.class);
        try {
            return decoder.decode(call.bytes(1), call.truthy(2));
        } catch (CharacterCodingException _) {
            throw JsValues.typeError("The encoded data was not valid for encoding " + decoder.encoding());
        }
    }

    private static @Nullable Object atob(NativeCall call) {
        byte[] bytes = ForgivingBase64.decode(call.string(0).getBytes(ISO_8859_1));
        return bytes == null ? null : new String(bytes, ISO_8859_1);
    }

    private static @Nullable Object btoa(NativeCall call) {
        String text = call.string(0);
        byte[] bytes = text.getBytes(ISO_8859_1);
        return new String(bytes, ISO_8859_1).equals(text) ? Base64.getEncoder().encodeToString(bytes) : null;
    }
}
