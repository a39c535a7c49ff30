package dev.porcini.js.internal.crypto;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** AES with one key, in one direction. */
public final class Aes {
    private static final int BLOCK_BYTES = 16;
    private static final int SHORTEST_JDK_TAG_BYTES = 12;

    private final SecretKeySpec key;
    private final boolean encrypts;

    public Aes(byte[] key, boolean encrypts) {
        this.key = new SecretKeySpec(key, "AES");
        this.encrypts = encrypts;
    }

    public byte[] cbc(byte[] iv, byte[] data) throws GeneralSecurityException {
        if (!encrypts && data.length == 0) {
            throw new GeneralSecurityException("There is no block to decrypt");
        }
        return cipher("CBC/PKCS5Padding", encrypts, new IvParameterSpec(iv)).doFinal(data);
    }

    public byte[] keyWrap(byte[] data) throws GeneralSecurityException {
        return cipher("KW/NoPadding", encrypts, null).doFinal(data);
    }

    /** Only the last bits of the block count, and they wrap round, where the JDK would carry into the others. */
    public byte[] ctr(byte[] block, int counterBits, byte[] data) throws GeneralSecurityException {
        BigInteger period = BigInteger.ONE.shiftLeft(counterBits);
        BigInteger blockBytes = BigInteger.valueOf(BLOCK_BYTES);
        BigInteger length = BigInteger.valueOf(data.length);
        if (length.compareTo(period.multiply(blockBytes)) > 0) {
            throw new GeneralSecurityException("The counter is too short for the data, and would repeat");
        }
        var start = new BigInteger(1, block);
        BigInteger counter = start.mod(period);
        int split = period.subtract(counter).multiply(blockBytes).min(length).intValue();
        byte[] wrapped = Curves.toBytes(start.subtract(counter), BLOCK_BYTES);
        byte[] result = new byte[data.length];
        cipher("CTR/NoPadding", true, new IvParameterSpec(block)).doFinal(data, 0, split, result, 0);
        cipher("CTR/NoPadding", true, new IvParameterSpec(wrapped))
                .doFinal(data, split, data.length - split, result, split);
        return result;
    }

    /** The JDK has no short tags, but a short tag is the start of the long one. */
    public byte[] gcm(byte[] iv, int tagBytes, byte[] additionalData, byte[] data) throws GeneralSecurityException {
        if (encrypts) {
            return Arrays.copyOf(gcm(true, iv, BLOCK_BYTES, additionalData, data), data.length + tagBytes);
        } else if (data.length < tagBytes) {
            throw new AEADBadTagException("The data is shorter than its tag");
        } else if (tagBytes >= SHORTEST_JDK_TAG_BYTES) {
            return gcm(false, iv, tagBytes, additionalData, data);
        }
        // Encrypting is its own inverse but for the tag, which a second pass then gives.
        byte[] plain = Arrays.copyOf(gcm(true, iv, BLOCK_BYTES, additionalData, data), data.length - tagBytes);
        if (!MessageDigest.isEqual(
                data, Arrays.copyOf(gcm(true, iv, BLOCK_BYTES, additionalData, plain), data.length))) {
            throw new AEADBadTagException("Tag mismatch");
        }
        return plain;
    }

    private byte[] gcm(boolean forward, byte[] iv, int tagBytes, byte[] additionalData, byte[] data)
            throws GeneralSecurityException {
        Cipher cipher = cipher("GCM/NoPadding", forward, new GCMParameterSpec(tagBytes * Byte.SIZE, iv));
        cipher.updateAAD(additionalData);
        return cipher.doFinal(data);
    }

    @SuppressWarnings("InsecureCryptoUsage") // The script chooses among the standard's modes.
    private Cipher cipher(String mode, boolean forward, @Nullable AlgorithmParameterSpec parameters)
            throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/" + mode);
        cipher.init(forward ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE, key, parameters);
        return cipher;
    }
}
