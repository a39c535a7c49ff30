package dev.porcini.js.internal.crypto;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;

/** What is done with public and private keys: signing, encrypting with RSA, and agreeing on a secret. */
public final class KeyPairs {
    private KeyPairs() {}

    /** A way to sign. Ed25519 has no use for the hash, and only RSA-PSS has one for the length of the salt. */
    public record Scheme(String algorithm, String hash, int saltLength) {
        public byte[] sign(byte[] privateKey, byte[] data) throws GeneralSecurityException {
            Signature signer = newSignature();
            signer.initSign(privateKey(familyOf(algorithm), privateKey));
            signer.update(data);
            return signer.sign();
        }

        public boolean verify(byte[] publicKey, byte[] data, byte[] signature) throws GeneralSecurityException {
            Signature verifier = newSignature();
            try {
                verifier.initVerify(publicKey(familyOf(algorithm), publicKey));
                verifier.update(data);
                return verifier.verify(signature);
            } catch (SignatureException | InvalidKeyException _) {
                // It has the wrong form, or this key could never have made it.
                return false;
            }
        }

        private Signature newSignature() throws GeneralSecurityException {
            Signature signature = Signature.getInstance(
                    switch (algorithm) {
                        case "RSASSA-PKCS1-v1_5" -> Macs.jdkName(hash) + "withRSA";
                        case "RSA-PSS" -> "RSASSA-PSS";
                        case "ECDSA" -> Macs.jdkName(hash) + "withECDSAinP1363Format";
                        default -> algorithm;
                    });
            if (algorithm.equals("RSA-PSS")) {
                signature.setParameter(new PSSParameterSpec(
                        hash, "MGF1", new MGF1ParameterSpec(hash), saltLength, PSSParameterSpec.TRAILER_FIELD_BC));
            }
            return signature;
        }
    }

    public static PrivateKey privateKey(String family, byte[] pkcs8) throws GeneralSecurityException {
        return keyFactory(family).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
    }

    public static PublicKey publicKey(String family, byte[] spki) throws GeneralSecurityException {
        return keyFactory(family).generatePublic(new X509EncodedKeySpec(spki));
    }

    /** Returns the private key, which holds the public one. */
    public static byte[] generateRsa(int modulusBits, byte[] exponent, Runnable checkpoint)
            throws GeneralSecurityException {
        var publicExponent = new BigInteger(1, exponent);
        if (!publicExponent.testBit(0)) {
            throw new GeneralSecurityException("The public exponent must be odd");
        }
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        // The search for primes can take minutes, and asks for random bytes all along.
        generator.initialize(new RSAKeyGenParameterSpec(modulusBits, publicExponent), new SecureRandom() {
            private static final long serialVersionUID = 1;

            @Override
            public void nextBytes(byte[] bytes) {
                checkpoint.run();
                super.nextBytes(bytes);
            }
        });
        return generator.generateKeyPair().getPrivate().getEncoded();
    }

    @SuppressWarnings("InsecureCryptoUsage") // "ECB" means nothing to RSA.
    public static byte[] oaep(boolean encrypts, String hash, byte[] key, byte[] label, byte[] data)
            throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
        cipher.init(
                encrypts ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE,
                encrypts ? publicKey("RSA", key) : privateKey("RSA", key),
                new OAEPParameterSpec(hash, "MGF1", new MGF1ParameterSpec(hash), new PSource.PSpecified(label)));
        return cipher.doFinal(data);
    }

    public static byte[] agree(String algorithm, byte[] privateKey, byte[] publicKey) throws GeneralSecurityException {
        String family = familyOf(algorithm);
        return agree(algorithm, privateKey(family, privateKey), publicKey(family, publicKey));
    }

    @SuppressWarnings("InsecureCryptoUsage") // It is ECDH or X25519.
    static byte[] agree(String algorithm, PrivateKey own, PublicKey peer) throws GeneralSecurityException {
        KeyAgreement agreement = KeyAgreement.getInstance(algorithm);
        agreement.init(own);
        agreement.doPhase(peer, true);
        return agreement.generateSecret();
    }

    @SuppressWarnings("InsecureCryptoUsage") // It is one of those of familyOf.
    static KeyFactory keyFactory(String family) throws GeneralSecurityException {
        return KeyFactory.getInstance(family);
    }

    private static String familyOf(String algorithm) {
        return algorithm.startsWith("RSA") ? "RSA" : algorithm.startsWith("EC") ? "EC" : algorithm;
    }
}
