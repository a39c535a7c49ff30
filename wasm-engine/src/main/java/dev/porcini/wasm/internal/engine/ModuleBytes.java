package dev.porcini.wasm.internal.engine;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A module's binary on its way through the {@link CodeStore}s, which digest it at most once. */
public final class ModuleBytes {
    private final byte[] bytes;
    private @Nullable String digest;

    public ModuleBytes(byte[] bytes) {
        this.bytes = bytes;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** The SHA-256, in hexadecimal. */
    public String digest() {
        if (digest == null) {
            digest = digestOf(bytes);
        }
        return digest;
    }

    public static String digestOf(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new LinkageError("every JDK has SHA-256", impossible);
        }
    }
}
