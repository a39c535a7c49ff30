package dev.porcini.js.internal.graal.host;

import java.nio.charset.StandardCharsets;

/** The content at a URL. Nobody changes the bytes. */
@SuppressWarnings("ArrayRecordComponent") // Modules are large, and a resource is never compared.
public record Resource(String mimeType, byte[] bytes) {
    /** The content as UTF-8, without a byte-order mark. */
    public String text() {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
