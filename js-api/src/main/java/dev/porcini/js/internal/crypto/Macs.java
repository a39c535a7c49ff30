package dev.porcini.js.internal.crypto;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.KDF;
import javax.crypto.Mac;
import javax.crypto.spec.HKDFParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** HMAC, and the two derivations of keys that are built on it. */
public final class Macs {
    private static final int ITERATIONS_PER_CHECKPOINT = 1024;

    private Macs() {}

    public static Mac hmac(String hash, byte[] key) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("Hmac" + jdkName(hash));
        // The JDK refuses an empty key. HMAC pads keys with zeros, so one zero is the same key.
        mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, mac.getAlgorithm()));
        return mac;
    }

    public static byte[] hkdf(String hash, byte[] secret, byte[] salt, byte[] info, int length)
            throws GeneralSecurityException {
        if (length == 0) {
            return new byte[0];
        }
        var parameters =
                HKDFParameterSpec.ofExtract().addIKM(secret).addSalt(salt).thenExpand(info, length);
        return KDF.getInstance("HKDF-" + jdkName(hash)).deriveData(parameters);
    }

    /** RFC 8018, section 5.2. The JDK's own takes only text as a password, and cannot be stopped. */
    public static byte[] pbkdf2(Mac keyed, byte[] salt, long iterations, int length, Runnable checkpoint) {
        ByteBuffer result = ByteBuffer.allocate(length);
        for (int index = 1; result.hasRemaining(); index++) {
            keyed.update(salt);
            byte[] round = ByteBuffer.allocate(Integer.BYTES).putInt(index).array();
            byte[] block = new byte[keyed.getMacLength()];
            for (long i = 0; i < iterations; i++) {
                if (i % ITERATIONS_PER_CHECKPOINT == 0) {
                    checkpoint.run();
                }
                round = keyed.doFinal(round);
                for (int j = 0; j < block.length; j++) {
                    block[j] ^= round[j];
                }
            }
            result.put(block, 0, Math.min(block.length, result.remaining()));
        }
        return result.array();
    }

    /** A hash as the JDK spells it within the name of another algorithm. */
    static String jdkName(String hash) {
        return hash.replace("-", "");
    }
}
