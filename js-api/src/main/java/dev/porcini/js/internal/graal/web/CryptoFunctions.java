package dev.porcini.js.internal.graal.web;

import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;

/** Random bytes and digests, for scripts. */
final class CryptoFunctions {
    private CryptoFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "random" -> call -> random((int) call.number(0));
            case "digest" -> CryptoFunctions::digest;
            default -> throw new IllegalArgumentException(name);
        };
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

    private static Object digest(NativeCall call) {
        try {
            return MessageDigest.getInstance(call.string(0)).digest(call.bytes(1));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has the digests of Web Crypto", e);
        }
    }

    private static final class Fallback {
        static final SecureRandom RANDOM = new SecureRandom();
    }
}
