package dev.porcini.js.internal.graal.node;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Compresses and decompresses whole buffers. Unlike the web's streams, {@code zlib} has levels, joins the members of a
 * gzip file, and overlooks bytes after the end.
 */
final class ZlibFunctions {
    private ZlibFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "compress" -> call -> compress(call.string(0), call.bytes(1), (int) call.number(2));
            case "decompress" -> call -> decompress(call.string(0), call.bytes(1), (int) call.number(2));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static byte[] compress(String format, byte[] bytes, int level) {
        var result = new ByteArrayOutputStream();
        try (var deflater = new Deflater(level, format.equals("raw"));
                OutputStream out = format.equals("gzip")
                        ? new LeveledGzipStream(result, level)
                        : new DeflaterOutputStream(result, deflater)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return result.toByteArray();
    }

    /** Returns null if the result is larger than the limit or than the heap allows. */
    private static byte @Nullable [] decompress(String format, byte[] bytes, int limit) {
        var source = new ByteArrayInputStream(bytes);
        try (var inflater = new Inflater(format.equals("raw"));
                InputStream in = format.equals("gzip")
                        ? new GZIPInputStream(source)
                        : new InflaterInputStream(source, inflater)) {
            byte[] result = in.readNBytes(limit);
            if (inflater.needsDictionary()) {
                throw new ZipException("it needs a preset dictionary");
            }
            return in.read() < 0 ? result : null;
        } catch (EOFException _) {
            throw JsValues.withCode(JsValues.error("unexpected end of file"), "Z_BUF_ERROR");
        } catch (IOException e) {
            throw JsValues.withCode(
                    JsValues.error("The compressed data is not valid: " + e.getMessage()), "Z_DATA_ERROR");
        } catch (OutOfMemoryError _) {
            return null;
        }
    }

    private static final class LeveledGzipStream extends GZIPOutputStream {
        LeveledGzipStream(OutputStream out, int level) throws IOException {
            super(out);
            def.setLevel(level);
        }
    }
}
