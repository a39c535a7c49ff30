package dev.porcini.js.internal.graal.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.oracle.truffle.js.runtime.array.TypedArrayFactory;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import dev.porcini.js.internal.encoding.EncodingLabels;
import dev.porcini.js.internal.encoding.StreamDecoder;
import dev.porcini.js.internal.encoding.WebUtf8;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.url.ForgivingBase64;
import java.nio.charset.UnsupportedCharsetException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text encodings and Base64, for scripts. */
final class EncodingFunctions {
    private EncodingFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "encode" -> call -> WebUtf8.encode(call.string(0));
            case "encodeInto" -> EncodingFunctions::encodeInto;
            case "decoder" -> EncodingFunctions::decoder;
            case "decode" -> EncodingFunctions::decode;
            case "decodeUtf8" ->
                call -> new StreamDecoder(EncodingLabels.UTF_8, false, call.truthy(1)).decode(call.bytes(0), false);
            case "decodeLatin1" -> call -> new String(call.bytes(0), ISO_8859_1);
            case "sniffAndDecode" -> EncodingFunctions::sniffAndDecode;
            case "lineSeparator" -> _ -> System.lineSeparator();
            case "atob" -> EncodingFunctions::atob;
            case "btoa" -> EncodingFunctions::btoa;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Writes as many whole characters as fit. */
    private static Object encodeInto(NativeCall call) {
        if (!(call.get(1) instanceof JSTypedArrayObject destination)
                || destination.getArrayType().getFactory() != TypedArrayFactory.Uint8Array) {
            throw JsValues.typeError("encodeInto: the destination must be a Uint8Array");
        }
        String text = call.string(0);
        int room =
                JSArrayBufferView.isOutOfBounds(destination, destination.getJSContext()) ? 0 : destination.getLength();
        int read = 0;
        while (read < text.length()) {
            int character = text.codePointAt(read);
            room -= character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
            if (room < 0) {
                break;
            }
            read += Character.charCount(character);
        }
        byte[] bytes = WebUtf8.encode(text.substring(0, read));
        if (bytes.length > 0) {
            JsValues.invoke(destination, "set", bytes);
        }
        return List.of(read, bytes.length);
    }

    private static Object decoder(NativeCall call) {
        String encoding = EncodingLabels.encodingOf(call.string(0));
        if (encoding == null || encoding.equals(EncodingLabels.REPLACEMENT)) {
            throw JsValues.rangeError("The encoding '" + call.string(0) + "' is not supported");
        }
        try {
            return List.of(new Handle(new StreamDecoder(encoding, call.truthy(1), call.truthy(2))), encoding);
        } catch (UnsupportedCharsetException _) {
            throw lacksCharsets(encoding);
        }
    }

    private static Object decode(NativeCall call) {
        StreamDecoder decoder = call.handle(0, StreamDecoder.class);
        if (!JsValues.isBufferSource(call.get(1))) {
            throw JsValues.typeError("The input of a decoder must be an ArrayBuffer or a view of one");
        }
        String text = decoder.decode(call.bytes(1), call.truthy(2));
        if (text == null) {
            throw JsValues.typeError("The encoded data was not valid for encoding " + decoder.encoding());
        }
        return text;
    }

    private static Object sniffAndDecode(NativeCall call) {
        String encoding = null;
        for (int i = 1; i < call.count() && encoding == null; i++) {
            encoding = call.isMissing(i) ? null : EncodingLabels.encodingOf(call.string(i));
        }
        try {
            return StreamDecoder.sniffAndDecode(call.bytes(0), encoding == null ? EncodingLabels.UTF_8 : encoding);
        } catch (UnsupportedCharsetException _) {
            throw lacksCharsets(encoding);
        }
    }

    private static RuntimeException lacksCharsets(@Nullable String encoding) {
        return JsValues.rangeError("The encoding '" + encoding + "' needs a Java runtime with the module jdk.charsets");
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
