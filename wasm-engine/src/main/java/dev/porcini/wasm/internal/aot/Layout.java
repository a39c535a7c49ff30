package dev.porcini.wasm.internal.aot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Properties;
import java.util.zip.CRC32;

/** Where a jar keeps what. */
final class Layout {
    /**
     * The version of what every engine reads: the manifest's name of the module, the description and the binary. Jars that
     * users have stored must go on opening, so a reader of each version stays for ever.
     */
    static final String FORMAT = "1";

    static final String MODULE_ATTRIBUTE = "Porcini-Module";
    static final String DESCRIPTION = "module.properties";
    static final String BINARY = "module.wasm";

    // Only the build that wrote these reads them, so they can change freely.
    static final String CODE = "code/";
    static final String INTRINSIC_CODE = CODE + "intrinsic/";
    static final String GATED_CODE = CODE + "gated/";
    static final String BODY_TRAITS = CODE + "traits";
    static final String COUNTS = CODE + "counts";

    static final String DIGEST = CODE + "digest";

    /** Has a file for each stored module, named by its binary's SHA-256, that holds the module's name. */
    static final String INDEX = "META-INF/porcini-index/";

    /** Is in each index, so that a class path with none is known at one look. */
    static final String INDEX_MARKER = INDEX + "index";

    private Layout() {}

    static String folderOf(String module) {
        return "META-INF/porcini/" + module + "/";
    }

    /** What code counts under some options, in words. */
    static byte[] countsOf(EngineOptions options) {
        boolean fuel = options.fuel() != Meter.UNLIMITED;
        boolean allocation = options.allocation() != Meter.UNLIMITED;
        return (fuel && allocation ? "fuel and allocation" : fuel ? "fuel" : allocation ? "allocation" : "nothing")
                .getBytes(UTF_8);
    }

    static int checksumOf(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }

    /**
     * What a jar says about its module.
     *
     * @param checksum the binary's CRC-32
     * @param engine the {@link RuntimeClasses#fingerprint} of the build that generated the code
     */
    record Description(String format, String checksum, String engine) {
        static Description of(byte[] binary, String engine) {
            return new Description(FORMAT, HexFormat.of().toHexDigits(checksumOf(binary)), engine);
        }

        static Description read(byte[] file) throws IOException {
            Properties values = new Properties();
            try {
                values.load(new ByteArrayInputStream(file));
            } catch (IllegalArgumentException malformed) {
                throw new IOException(DESCRIPTION + " is malformed", malformed);
            }
            return new Description(
                    values.getProperty("format", "").strip(),
                    values.getProperty("checksum", "").strip(),
                    values.getProperty("engine", "").strip());
        }

        boolean fits(byte[] binary) {
            return checksum.equals(of(binary, engine).checksum);
        }

        byte[] toBytes() {
            return ("format=" + format + "\nchecksum=" + checksum + "\nengine=" + engine + "\n").getBytes(UTF_8);
        }
    }
}
