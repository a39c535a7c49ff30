package dev.porcini.js.internal.graal.web;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import dev.porcini.js.internal.compression.Codec;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** Compression, for scripts. */
final class CompressionFunctions {
    private CompressionFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "open" -> call -> new Handle(Codec.open(call.string(0), call.truthy(1)));
            case "write" -> action(call -> call.handle(0, Codec.class).write(call.bytes(1)));
            case "end" -> action(call -> call.handle(0, Codec.class).end());
            case "read" -> CompressionFunctions::read;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static @Nullable Object read(NativeCall call) {
        try {
            return call.handle(0, Codec.class).read();
        } catch (DataFormatException e) {
            throw JsValues.typeError("The compressed data is not valid: " + e.getMessage());
        }
    }
}
