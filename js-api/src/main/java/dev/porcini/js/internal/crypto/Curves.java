package dev.porcini.js.internal.crypto;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECFieldFp;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.EllipticCurve;
import java.security.spec.NamedParameterSpec;
import java.security.spec.XECPrivateKeySpec;
import java.security.spec.XECPublicKeySpec;
import java.util.Arrays;

/**
 * Keys on elliptic curves. The JDK neither reads compressed points nor tells the public key of a private one. Both are
 * done here so that all arithmetic on a secret is still the JDK's, whose time does not depend on the secret.
 */
public final class Curves {
    private static final int UNCOMPRESSED = 4;
    private static final int EVEN_Y = 2;
    private static final int ODD_Y = 3;
    private static final BigInteger X25519_BASE_POINT = BigInteger.valueOf(9);

    private Curves() {}

    /** Returns the private key. */
    public static byte[] generate(String curve) throws GeneralSecurityException {
        boolean isNist = curve.startsWith("P-");
        return generate(isNist ? "EC" : curve, isNist ? nist(curve) : new NamedParameterSpec(curve), new SecureRandom())
                .getPrivate()
                .getEncoded();
    }

    /** Both keys are raw. */
    public static byte[] publicKeyOf(String curve, byte[] secret) throws GeneralSecurityException {
        return switch (curve) {
            case "X25519" -> {
                KeyFactory keys = KeyPairs.keyFactory(curve);
                yield KeyPairs.agree(
                        curve,
                        keys.generatePrivate(new XECPrivateKeySpec(NamedParameterSpec.X25519, secret)),
                        keys.generatePublic(new XECPublicKeySpec(NamedParameterSpec.X25519, X25519_BASE_POINT)));
            }
            case "Ed25519" -> ed25519PublicKey(secret);
            default -> nistPublicKey(nist(curve), new BigInteger(1, secret));
        };
    }

    /** Reads a point in either of the forms of SEC 1, and checks that it is on the curve. */
    public static byte[] uncompressedPoint(String curve, byte[] encoded) throws GeneralSecurityException {
        EllipticCurve shape = nist(curve).getCurve();
        int size = sizeOf(shape);
        int form = encoded.length == 0 ? 0 : encoded[0];
        boolean isCompressed = (form == EVEN_Y || form == ODD_Y) && encoded.length == 1 + size;
        if (!isCompressed && (form != UNCOMPRESSED || encoded.length != 1 + 2 * size)) {
            throw new InvalidKeyException("The bytes are not a point of the curve " + curve);
        }
        boolean isOdd = ((isCompressed ? form : encoded[encoded.length - 1]) & 1) != 0;
        byte[] point = encode(shape, pointAt(shape, new BigInteger(1, encoded, 1, size), isOdd));
        if (!isCompressed && !Arrays.equals(point, encoded)) {
            throw new InvalidKeyException("The point is not on the curve");
        }
        return point;
    }

    /** An unsigned number in so many bytes, the highest first. */
    static byte[] toBytes(BigInteger value, int size) {
        byte[] signed = value.toByteArray();
        int count = Math.min(signed.length, size);
        byte[] bytes = new byte[size];
        System.arraycopy(signed, signed.length - count, bytes, size - count, count);
        return bytes;
    }

    /** The private key is just the random bytes that the generator draws. */
    private static byte[] ed25519PublicKey(byte[] secret) throws GeneralSecurityException {
        KeyPair pair = generate("Ed25519", NamedParameterSpec.ED25519, new SecureRandom() {
            private static final long serialVersionUID = 1;

            @Override
            public void nextBytes(byte[] bytes) {
                System.arraycopy(secret, 0, bytes, 0, Math.min(secret.length, bytes.length));
            }
        });
        if (!MessageDigest.isEqual(secret, lastBytes(pair.getPrivate(), secret.length))) {
            throw new InvalidKeyException("This JVM's provider of Ed25519 cannot import private keys");
        }
        return lastBytes(pair.getPublic(), secret.length);
    }

    private static byte[] lastBytes(Key key, int count) {
        byte[] encoded = key.getEncoded();
        return Arrays.copyOfRange(encoded, encoded.length - count, encoded.length);
    }

    /** Agreeing with the generator gives x, and a signature tells which of the two points at that x is the key. */
    private static byte[] nistPublicKey(ECParameterSpec curve, BigInteger secret) throws GeneralSecurityException {
        if (secret.signum() == 0 || secret.compareTo(curve.getOrder()) >= 0) {
            throw new InvalidKeyException("The private key is not in the range of its curve");
        }
        KeyFactory keys = KeyPairs.keyFactory("EC");
        PrivateKey own = keys.generatePrivate(new ECPrivateKeySpec(secret, curve));
        PublicKey generator = keys.generatePublic(new ECPublicKeySpec(curve.getGenerator(), curve));
        var x = new BigInteger(1, KeyPairs.agree("ECDH", own, generator));
        PublicKey odd = keys.generatePublic(new ECPublicKeySpec(pointAt(curve.getCurve(), x, true), curve));
        var ecdsa = new KeyPairs.Scheme("ECDSA", "SHA-256", 0);
        byte[] message = {};
        boolean isOdd = ecdsa.verify(odd.getEncoded(), message, ecdsa.sign(own.getEncoded(), message));
        return encode(curve.getCurve(), pointAt(curve.getCurve(), x, isOdd));
    }

    private static ECPoint pointAt(EllipticCurve curve, BigInteger x, boolean isOdd) throws InvalidKeyException {
        BigInteger p = ((ECFieldFp) curve.getField()).getP();
        BigInteger square =
                x.pow(3).add(curve.getA().multiply(x)).add(curve.getB()).mod(p);
        // Each of these primes is 3 modulo 4, where this power is a square root if there is one.
        BigInteger y = square.modPow(p.add(BigInteger.ONE).shiftRight(2), p);
        if (x.compareTo(p) >= 0 || !y.pow(2).mod(p).equals(square)) {
            throw new InvalidKeyException("The point is not on the curve");
        }
        return new ECPoint(x, y.testBit(0) == isOdd ? y : p.subtract(y));
    }

    private static byte[] encode(EllipticCurve curve, ECPoint point) {
        int size = sizeOf(curve);
        return ByteBuffer.allocate(1 + 2 * size)
                .put((byte) UNCOMPRESSED)
                .put(toBytes(point.getAffineX(), size))
                .put(toBytes(point.getAffineY(), size))
                .array();
    }

    private static int sizeOf(EllipticCurve curve) {
        return Math.ceilDiv(curve.getField().getFieldSize(), Byte.SIZE);
    }

    private static ECParameterSpec nist(String curve) throws GeneralSecurityException {
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("EC");
        parameters.init(new ECGenParameterSpec("secp" + curve.substring("P-".length()) + "r1"));
        return parameters.getParameterSpec(ECParameterSpec.class);
    }

    @SuppressWarnings("InsecureCryptoUsage") // It is EC, Ed25519 or X25519.
    private static KeyPair generate(String family, AlgorithmParameterSpec curve, SecureRandom random)
            throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(family);
        generator.initialize(curve, random);
        return generator.generateKeyPair();
    }
}
