package dev.porcini.js.internal.graal.node;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Hashes and HMACs that take their input in pieces. */
final class DigestFunctions {
    private record State(Consumer<byte[]> update, Supplier<byte[]> finish) {}

    private DigestFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "hash" -> call -> hash(call.string(0));
            case "hmac" -> call -> hmac(call.string(0), call.bytes(1));
            case "update" -> action(call -> call.handle(0, State.class).update().accept(call.bytes(1)));
            case "finish" -> call -> call.handle(0, State.class).finish().get();
            case "isEqual" -> call -> MessageDigest.isEqual(call.bytes(0), call.bytes(1));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Handle hash(String algorithm) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            return new Handle(new State(digest::update, digest::digest));
        } catch (GeneralSecurityException _) {
            throw missing(algorithm);
        }
    }

    private static Handle hmac(String digest, byte[] key) {
        String algorithm = "Hmac" + digest.replace("SHA-", "SHA");
        try {
            Mac mac = Mac.getInstance(algorithm);
            // Java refuses an empty key. A key is padded with zeros, so one zero is the same key.
            mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, algorithm));
            return new Handle(new State(mac::update, mac::doFinal));
        } catch (GeneralSecurityException _) {
            throw missing(algorithm);
        }
    }

    private static RuntimeException missing(String algorithm) {
        return JsValues.error("This JVM's security providers do not have " + algorithm);
    }
}
