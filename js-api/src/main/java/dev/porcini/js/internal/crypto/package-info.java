/**
 * The primitives of <a href="https://w3c.github.io/webcrypto/">Web Crypto</a>, on the JDK's providers. Keys come as
 * bytes: raw if they are secret, SPKI if public and PKCS #8 if private. Hashes, curves and algorithms have the web's
 * names. What can run long takes a {@code checkpoint}, which it calls now and then, and which throws to stop it.
 */
@NullMarked
package dev.porcini.js.internal.crypto;

import org.jspecify.annotations.NullMarked;
