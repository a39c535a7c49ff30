package dev.porcini.shell.testing;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.web.WebLibrary;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Testing functions for the two halves of structured cloning, and for detaching buffers. */
final class SerializationFunctions {
    private SerializationFunctions() {}

    /** A serialized value, which any realm on any thread may read. */
    static final class Clone {
        private final boolean hasTransfers;
        private @Nullable List<Object> contents;

        private Clone(NativeCall call, Object value, List<Object> transfers) {
            hasTransfers = !transfers.isEmpty();
            contents = write(call, value, transfers);
        }

        /** A reader takes the buffers over, so the next one needs new copies of them. */
        private synchronized Object read(NativeCall call) {
            if (contents == null) {
                throw JsValues.typeError("deserialize: a clone with transferred objects can be read only once");
            }
            Object value = JsValues.get(JsValues.invoke(algorithm(call), "deserialize", contents), "data");
            contents = hasTransfers ? null : write(call, value, List.of());
            return value;
        }
    }

    static NativeFunction named(String name) {
        return switch (name) {
            case "serialize" -> SerializationFunctions::serialize;
            case "deserialize" -> SerializationFunctions::deserialize;
            case "setSharedObject" ->
                NativeFunction.action(
                        call -> ShellState.of(call).main.sharedObject = new Clone(call, call.get(0), List.of()));
            case "getSharedObject" -> SerializationFunctions::sharedObject;
            case "detachArrayBuffer" -> NativeFunction.action(SerializationFunctions::detach);
            default -> CollectorFunctions.named(name);
        };
    }

    private static Object serialize(NativeCall call) {
        List<Object> transfers = call.isMissing(1) ? List.of() : JsValues.elements(call.get(1));
        if (transfers == null || !transfers.stream().allMatch(JsValues::isObject)) {
            throw call.wrongArgument(1, "an array of objects");
        }
        return new Handle(new Clone(call, call.get(0), transfers));
    }

    private static Object deserialize(NativeCall call) {
        if (call.get(0) instanceof Handle handle && handle.value() instanceof Clone clone) {
            return clone.read(call);
        }
        throw call.wrongArgument(0, "what serialize gives");
    }

    private static Object sharedObject(NativeCall call) {
        Clone shared = ShellState.of(call).main.sharedObject;
        return shared == null ? JsValues.NULL : shared.read(call);
    }

    private static void detach(NativeCall call) {
        if (!JsValues.isBufferSource(call.get(0)) || !JsValues.isObject(JsValues.get(call.get(0), "transfer"))) {
            throw call.wrongArgument(0, "an ArrayBuffer");
        }
        if (!JsValues.get(call.get(0), "detached").equals(true)) {
            JsValues.invoke(call.get(0), "transfer", 0);
        }
    }

    /** What cannot be cloned is a {@code TypeError}, as in a shell that has no {@code DOMException}. */
    private static List<Object> write(NativeCall call, Object value, List<Object> transfers) {
        try {
            List<Object> list = JsValues.elements(JsValues.invoke(algorithm(call), "serialize", value, transfers));
            Objects.requireNonNull(list).replaceAll(item -> JsValues.isString(item) ? JsValues.string(item) : item);
            return list;
        } catch (AbstractTruffleException e) {
            Object error = JsValues.caught(e);
            if (JsValues.stringOf(JsValues.get(error, "name")).equals("DataCloneError")) {
                throw JsValues.typeError(JsValues.string(JsValues.get(error, "message")));
            }
            throw e;
        }
    }

    private static Object algorithm(NativeCall call) {
        return WebLibrary.INSTANCE.require(call.host(), "html/structured-clone");
    }
}
