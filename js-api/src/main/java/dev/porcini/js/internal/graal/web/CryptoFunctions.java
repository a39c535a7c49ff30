package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.api.TruffleSafepoint;
import dev.porcini.js.internal.crypto.Aes;
import dev.porcini.js.internal.crypto.Curves;
import dev.porcini.js.internal.crypto.KeyPairs;
import dev.porcini.js.internal.crypto.Macs;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.util.Objects;
import javax.crypto.Mac;

/** Random bytes and the primitives of Web Crypto, for scripts. */
final class CryptoFunctions {
    private CryptoFunctions() {}

    private interface Primitive {
        Object apply(NativeCall call) throws GeneralSecurityException;
    }

    static NativeFunction named(String name) {
        return switch (name) {
            case "random" -> call -> random((int) call.number(0));
            case "isEqual" -> call -> MessageDigest.isEqual(call.bytes(0), call.bytes(1));
            case "conceal" -> call -> new Handle(call.bytes(0));
            case "reveal" -> call -> key(call, 0).clone();
            default -> givingCauses(primitive(name));
        };
    }

    private static Primitive primitive(String name) {
        return switch (name) {
            case "digest" -> call -> MessageDigest.getInstance(call.string(0)).digest(call.bytes(1));
            case "aes" -> CryptoFunctions::aes;
            case "hmac" -> call -> hmac(call).doFinal(call.bytes(2));
            case "hkdf" ->
                call -> Macs.hkdf(call.string(0), key(call, 1), call.bytes(2), call.bytes(3), (int) call.number(4));
            case "pbkdf2" ->
                call -> Macs.pbkdf2(
                        hmac(call), call.bytes(2), (long) call.number(3), (int) call.number(4), CryptoFunctions::poll);
            case "sign" -> call -> scheme(call).sign(key(call, 3), call.bytes(4));
            case "verify" -> call -> scheme(call).verify(key(call, 3), call.bytes(4), call.bytes(5));
            case "oaep" ->
                call -> KeyPairs.oaep(call.truthy(0), call.string(1), key(call, 2), call.bytes(3), call.bytes(4));
            case "agree" -> call -> KeyPairs.agree(call.string(0), key(call, 1), key(call, 2));
            case "checkKey" -> CryptoFunctions::checkKey;
            case "generateRsa" ->
                call -> KeyPairs.generateRsa((int) call.number(0), call.bytes(1), CryptoFunctions::poll);
            case "generateOnCurve" -> call -> Curves.generate(call.string(0));
            case "publicKeyOf" -> call -> Curves.publicKeyOf(call.string(0), call.bytes(1));
            case "uncompressedPoint" -> call -> Curves.uncompressedPoint(call.string(0), call.bytes(1));
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** A failure comes back as its message. Providers refuse some inputs with unchecked exceptions. */
    private static NativeFunction givingCauses(Primitive primitive) {
        return call -> {
            try {
                return primitive.apply(call);
            } catch (GeneralSecurityException | ProviderException | IllegalArgumentException | ArithmeticException e) {
                return Objects.requireNonNullElse(e.getMessage(), "The operation failed");
            }
        };
    }

    /** Lets an interrupt, or the closing of the context, stop a long computation. */
    private static void poll() {
        TruffleSafepoint.poll(null);
    }

    private static byte[] key(NativeCall call, int index) {
        return call.handle(index, byte[].class);
    }

    private static Mac hmac(NativeCall call) throws GeneralSecurityException {
        return Macs.hmac(call.string(0), key(call, 1));
    }

    private static KeyPairs.Scheme scheme(NativeCall call) {
        return new KeyPairs.Scheme(call.string(0), call.string(1), (int) call.number(2));
    }

    private static Object aes(NativeCall call) throws GeneralSecurityException {
        var aes = new Aes(key(call, 2), call.truthy(1));
        byte[] data = call.bytes(3);
        return switch (call.string(0)) {
            case "CBC" -> aes.cbc(call.bytes(4), data);
            case "CTR" -> aes.ctr(call.bytes(4), (int) call.number(5), data);
            case "GCM" -> aes.gcm(call.bytes(4), (int) call.number(5) / Byte.SIZE, call.bytes(6), data);
            default -> aes.keyWrap(data);
        };
    }

    private static Object checkKey(NativeCall call) throws GeneralSecurityException {
        var _ = call.truthy(1)
                ? KeyPairs.privateKey(call.string(0), call.bytes(2))
                : KeyPairs.publicKey(call.string(0), call.bytes(2));
        return true;
    }

    /** Many runtimes seed themselves as they start, and the device spares them the loading of Java's providers. */
    private static byte[] random(int count) {
        byte[] bytes = new byte[count];
        if (File.separatorChar == '/') {
            try (var device = new FileInputStream("/dev/urandom")) {
                if (device.readNBytes(bytes, 0, count) == count) {
                    return bytes;
                }
            } catch (IOException _) {
                // No such device here, so Java finds another source.
            }
        }
        Fallback.RANDOM.nextBytes(bytes);
        return bytes;
    }

    private static final class Fallback {
        static final SecureRandom RANDOM = new SecureRandom();
    }
}
